import type { Happening, IssueEvent } from "@/core/issues/events";
import type { IssueHead } from "@/core/issues/issue";
import type { Person } from "@/core/issues/people";
import { defineEvent } from "@/server/platform/events";

/** A comment that was just written or edited. */
export interface Remark {
  readonly commentId: string;
  readonly issueId: string;
  readonly text: string;
  /** Those whom it had not mentioned before. */
  readonly mentions: readonly string[];
  readonly isNew: boolean;
}

export type NewEvent = Happening & Pick<IssueEvent, "issueId" | "actor" | "happenedAt" | "imported">;

/** What one person has just done. */
export interface News {
  readonly issues: ReadonlyMap<string, IssueHead>;
  readonly events: readonly NewEvent[];
  readonly remarks: readonly Remark[];
  readonly people: readonly Person[];
  /** A listener adds the users whom it notifies, so that only their browsers fetch their notifications. */
  readonly notified: Set<string>;
}

export const ISSUES_CHANGED = defineEvent<News>("issues-changed");
