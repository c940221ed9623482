import { formatDay } from "@/core/issues/time";
import type { Clock, Entry, Fact, ReportIssue } from "./report";

/** More would bury the rest of an issue. Tables list every GlobalId. */
export const MAX_LISTED_OBJECTS = 20;

export const NO_ISSUES = "No issue matches.";

/** The fields that have a value, as documents show them under an issue's title. */
export function issueFacts({ issue, assignee, author, overdue, relatedNumbers }: ReportIssue, clock: Clock): Fact[] {
  const due = issue.dueDate === null ? null : formatDay(issue.dueDate) + (overdue ? " (overdue)" : "");
  const facts: (readonly [string, string | null])[] = [
    ["Type", issue.type],
    ["Priority", issue.priority],
    ["Assignee", assignee ?? "Unassigned"],
    ["Due", due],
    ["Raised by", author && issue.imported ? `${author} (imported)` : author],
    ["Raised", issue.createdAt === null ? null : clock.day(issue.createdAt)],
    ["Milestone", issue.milestone],
    ["Storey", issue.storeys.join(", ")],
    ["Labels", issue.labels.join(", ")],
    ["Related", relatedNumbers.map((number) => `#${number}`).join(", ")],
    ["Check", issue.needsVerification ? "Its objects have changed" : null],
  ];
  return facts.filter((fact): fact is Fact => Boolean(fact[1]));
}

/** "5 Mar 2026, 14:02 · imported". */
export function entryStamp({ at, imported }: Entry, clock: Clock): string {
  return [at === null ? "undated" : clock.dayAndTime(at), imported && "imported"].filter(Boolean).join(" · ");
}

export const changeSentence = ({ author, text }: Entry): string => `${author} ${text}`;
