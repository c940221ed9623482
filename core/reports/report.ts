import type { Issue } from "@/core/issues/issue";
import type { Status } from "@/core/issues/lists";
import type { Seconds } from "@/core/issues/time";
import type { FieldTexts } from "./fields";

/** A comment, or a change in words that follow its author's name. */
export interface Entry {
  readonly author: string;
  readonly at: Seconds | null;
  readonly text: string;
  readonly imported: boolean;
}

export interface ReportObject {
  readonly name: string;
  readonly type: string;
  readonly model: string;
  readonly globalId: string;
}

export interface ReportIssue {
  /** As it stood on the report's date. */
  readonly issue: Issue;
  /** Its fields in words. */
  readonly texts: FieldTexts;
  readonly status: Status;
  readonly overdue: boolean;
  readonly assignee: string | null;
  readonly author: string | null;
  readonly relatedNumbers: readonly number[];
  readonly objects: readonly ReportObject[];
  readonly comments: readonly Entry[];
  /** Empty unless the report is of changes or of a review. */
  readonly changes: readonly Entry[];
  /** What the period or the review did with it: "New", "Discussed". */
  readonly note: string | null;
  readonly url: string;
}

export interface Count {
  readonly label: string;
  readonly count: number;
  /** 0xRRGGBB. */
  readonly color?: number;
}

export interface Breakdown {
  readonly title: string;
  readonly bars: readonly Count[];
}

export interface Trend {
  readonly start: Seconds;
  readonly end: Seconds;
  /** Open issues at evenly spaced times, both ends included. */
  readonly counts: readonly number[];
}

export interface Summary {
  readonly totals: readonly Count[];
  readonly breakdowns: readonly Breakdown[];
  readonly trend: Trend;
}

export type Fact = readonly [label: string, value: string];

/** What every format shows. It holds no pictures: they are fetched an issue at a time. */
export interface Report {
  readonly title: string;
  readonly projectName: string;
  /** For the cover: the date, the filter, who attended. */
  readonly facts: readonly Fact[];
  readonly summary: Summary;
  readonly issues: readonly ReportIssue[];
  readonly showsChanges: boolean;
  readonly clock: Clock;
}

/** Writes times as the person who asked for the report reads them. */
export interface Clock {
  day(time: Seconds): string;
  dayAndTime(time: Seconds): string;
  /** The date whose UTC fields read as the local time, for formats that know no zones. */
  wallClock(time: Seconds): Date;
}

export const REPORT_COLORS = {
  ink: "#171a21",
  muted: "#5a6270",
  line: "#d9dee5",
  subtle: "#f3f5f8",
  accent: "#2456d6",
  danger: "#b42318",
} as const;
