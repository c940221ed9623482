import type { Shape } from "@/core/markup/shapes";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import { ISSUE_FIELDS, type IssueField, type IssueFields } from "./fields/select";
import { mapFields } from "./fields/values";
import type { PersonRef } from "./people";
import type { Seconds } from "./time";

export { FIELD_LABELS, type IssueField, type IssueFields } from "./fields/select";
export { sameValue } from "./fields/values";

/** The description is too large to keep for every issue. */
export type StateField = Exclude<IssueField, "description">;
export const STATE_FIELDS = ISSUE_FIELDS.filter((field) => field !== "description");

/** What the list, the pins and the colours show, on any date. */
export type IssueState = Pick<IssueFields, StateField>;

/** What an import does not say stays null. */
export interface Authorship {
  readonly author: PersonRef | null;
  readonly createdAt: Seconds | null;
  /** Null until the first change. */
  readonly modifiedBy: PersonRef | null;
  readonly modifiedAt: Seconds | null;
  readonly imported: boolean;
}

export interface Attachment {
  readonly id: string;
  readonly name: string;
  readonly hash: string;
  readonly contentType: string;
  readonly size: number;
  readonly bcf?: unknown;
}

export interface IssueViewpoint {
  readonly id: string;
  readonly guid: string;
  readonly view: Viewpoint;
  /** The hash of the picture's blob. */
  readonly snapshot: string | null;
  /** As it was when those who drew it last paused. */
  readonly markup: readonly Shape[];
  readonly bcf?: unknown;
}

export interface IssueComment extends Authorship {
  readonly id: string;
  readonly guid: string;
  readonly text: string;
  /** User ids. */
  readonly mentions: readonly string[];
  readonly viewpointId: string | null;
  readonly attachments: readonly Attachment[];
  /** A deleted comment keeps its place in the thread, without its content. */
  readonly deleted: boolean;
  readonly bcf?: unknown;
}

/** An issue without its viewpoints, comments and attachments. */
export interface IssueHead extends IssueFields, Authorship {
  readonly id: string;
  readonly projectId: string;
  readonly guid: string;
  readonly number: number;
  readonly storeys: readonly string[];
  /** The revision that each model had when the issue was raised, by model id. */
  readonly raisedOn: Readonly<Record<string, string>>;
  /** What only BCF carries. The BCF code gives it its shape. */
  readonly bcf?: unknown;
}

export interface Issue extends IssueHead {
  readonly viewpoints: readonly IssueViewpoint[];
  readonly comments: readonly IssueComment[];
  /** Those of its comments are not among them. */
  readonly attachments: readonly Attachment[];
}

/** At this time, this field lost this value. */
export type PastValue = { [Field in StateField]: readonly [Seconds, Field, IssueState[Field]] }[StateField];

/** Enough to list, filter, pin and colour an issue on any date. Browsers hold one for every issue of a project. */
export interface IssueSummary extends Authorship {
  readonly id: string;
  readonly number: number;
  readonly state: IssueState;
  /** In the order of the log. */
  readonly past: readonly PastValue[];
  readonly storeys: readonly string[];
  /** Of its first viewpoint that has one. */
  readonly snapshot: string | null;
  readonly commentCount: number;
}

/** An issue as it stood on some date. */
export interface IssueAt {
  readonly issue: IssueSummary;
  readonly state: IssueState;
}

/** Leaves out whatever else the object holds. */
export const stateOf = (fields: IssueState): IssueState => mapFields(STATE_FIELDS, (field) => fields[field]);
