import type { ObjectKey } from "@/core/models/object-ref";
import type { IssueField, IssueFields } from "./issue";
import type { PersonRef } from "./people";
import type { Seconds } from "./time";

export type FieldChange = {
  [Field in IssueField]: {
    readonly kind: "changed";
    readonly field: Field;
    readonly from: IssueFields[Field];
    readonly to: IssueFields[Field];
  };
}[IssueField];

/** What one revision did to an issue's objects. */
export interface ObjectsRevised {
  readonly modelId: string;
  readonly modelName: string;
  readonly revisionId: string;
  readonly moved: readonly ObjectKey[];
  readonly reshaped: readonly ObjectKey[];
  readonly removed: readonly ObjectKey[];
}

/** A check has stopped finding an issue's cause, or has found it again. */
export interface Checked {
  readonly isFound: boolean;
  /** What was new to it: "revision 2 of Ducts". */
  readonly revisions: readonly string[];
}

type PartEventKind =
  "comment-added" | "comment-edited" | "comment-deleted" | "viewpoint-added" | "viewpoint-removed" | "markup-changed";

export type Happening =
  | { readonly kind: "created"; readonly to: IssueFields }
  | FieldChange
  | { readonly kind: PartEventKind; readonly to: { readonly id: string } }
  | {
      readonly kind: "attachment-added" | "attachment-removed";
      readonly to: { readonly id: string; readonly name: string };
    }
  | { readonly kind: "objects-revised"; readonly to: ObjectsRevised }
  | { readonly kind: "checked"; readonly to: Checked };

export type IssueEvent = Happening & {
  /** Rises along the log. */
  readonly id: number;
  readonly issueId: string;
  readonly actor: PersonRef | null;
  /** Null where an import gave no date. */
  readonly happenedAt: Seconds | null;
  readonly recordedAt: Seconds;
  readonly imported: boolean;
};

/** Where an event lies on the timeline. An undated issue has always been there, and nothing lies in the future. */
export function eventTime(event: Pick<IssueEvent, "kind" | "happenedAt" | "recordedAt">): Seconds {
  if (event.happenedAt === null) return event.kind === "created" ? -Infinity : event.recordedAt;
  return Math.min(event.happenedAt, event.recordedAt);
}

/** One issue's fields on a date, or undefined before it was raised. `log` is in the order it was recorded. */
export function replay(log: readonly IssueEvent[], date: Seconds): IssueFields | undefined {
  let fields: IssueFields | undefined;
  for (const event of log) {
    if (eventTime(event) > date) continue;
    if (event.kind === "created") fields = event.to;
    else if (event.kind === "changed" && fields) fields = { ...fields, [event.field]: event.to };
  }
  return fields;
}
