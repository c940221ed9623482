import type { ModelPoint, ProjectPoint } from "@/core/geometry/frames";
import type { Shape } from "@/core/markup/shapes";
import type { ObjectRef } from "@/core/models/object-ref";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import type { PersonRef } from "./people";
import type { Seconds } from "./time";

/** On an object, it is in that model's frame and so moves with the model. */
export type Pin =
  { readonly object: ObjectRef; readonly point: ModelPoint } | { readonly object: null; readonly point: ProjectPoint };

/** What the list, the pins and the colours show, on any date. List values are held by name. */
export interface IssueState {
  readonly title: string;
  readonly type: string | null;
  readonly status: string;
  readonly priority: string | null;
  readonly assignee: PersonRef | null;
  readonly dueDate: Seconds | null;
  readonly labels: readonly string[];
  readonly milestone: string | null;
  /** User ids. */
  readonly watchers: readonly string[];
  /** Issue ids. */
  readonly related: readonly string[];
  readonly objects: readonly ObjectRef[];
  readonly pin: Pin | null;
  /** A revision has moved, reshaped or removed its objects, and nobody has looked yet. */
  readonly needsVerification: boolean;
  readonly deleted: boolean;
}

/** Every change to one of these is an event. */
export interface IssueFields extends IssueState {
  readonly description: string;
}

export type IssueField = keyof IssueFields;
export type StateField = keyof IssueState;

export const FIELD_LABELS: Record<IssueField, string> = {
  title: "Title",
  description: "Description",
  type: "Type",
  status: "Status",
  priority: "Priority",
  assignee: "Assignee",
  dueDate: "Due date",
  labels: "Labels",
  milestone: "Milestone",
  watchers: "Watchers",
  related: "Related issues",
  objects: "Objects",
  pin: "Pin",
  needsVerification: "Needs verifying",
  deleted: "Deleted",
};

export const ISSUE_FIELDS = Object.keys(FIELD_LABELS) as IssueField[];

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

/** Leaves out whatever else the object holds, such as the description, which is too large to keep for every issue. */
export function stateOf(fields: IssueState): IssueState {
  const { title, type, status, priority, assignee, dueDate, labels, milestone } = fields;
  const { watchers, related, objects, pin, needsVerification, deleted } = fields;
  const links = { watchers, related, objects, pin };
  return { title, type, status, priority, assignee, dueDate, labels, milestone, ...links, needsVerification, deleted };
}

/** Compares field values, which are JSON. PostgreSQL does not keep the order of an object's keys. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length && entries.every(([key, value]) => sameValue(value, Reflect.get(b, key)))
  );
}
