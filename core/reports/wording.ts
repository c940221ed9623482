import { definitionOf, laidOut, OTHERS, PLAIN_FIELDS, recordOf } from "@/core/issues/fields/select";
import { headingOf } from "./fields";
import type { Clock, Entry, Fact, ReportIssue } from "./report";

/** More would bury the rest of an issue. Tables list every GlobalId. */
export const MAX_LISTED_OBJECTS = 20;

export const NO_ISSUES = "No issue matches.";

/** The status stands beside the title. */
const FACT_FIELDS = PLAIN_FIELDS.filter((field) => field !== "status");

const FACT_ORDER = laidOut(
  [...FACT_FIELDS, "author", "createdAt", "storeys", "related", "check"],
  ["type", "priority", "assignee", "dueDate", "author", "createdAt", OTHERS, "storeys", "labels", "related", "check"],
);

type MaybeFact = readonly [label: string, value: string | null | undefined];

/** The fields that have a value, as documents show them under an issue's title. */
export function issueFacts({ issue, texts, author, overdue, relatedNumbers }: ReportIssue, clock: Clock): Fact[] {
  const facts: Record<(typeof FACT_ORDER)[number], MaybeFact> = {
    ...recordOf(FACT_FIELDS, (field): MaybeFact => [headingOf(field), texts[field] ?? definitionOf(field).blankLabel]),
    dueDate: [headingOf("dueDate"), overdue ? `${texts.dueDate} (overdue)` : texts.dueDate],
    author: ["Raised by", author && issue.imported ? `${author} (imported)` : author],
    createdAt: ["Raised", issue.createdAt === null ? null : clock.day(issue.createdAt)],
    storeys: ["Storey", issue.storeys.join(", ")],
    related: ["Related", relatedNumbers.map((number) => `#${number}`).join(", ")],
    check: ["Check", issue.needsVerification ? "Its objects have changed" : null],
  };
  return FACT_ORDER.map((key) => facts[key]).filter((fact): fact is Fact => Boolean(fact[1]));
}

/** "5 Mar 2026, 14:02 · imported". */
export function entryStamp({ at, imported }: Entry, clock: Clock): string {
  return [at === null ? "undated" : clock.dayAndTime(at), imported && "imported"].filter(Boolean).join(" · ");
}

export const changeSentence = ({ author, text }: Entry): string => `${author} ${text}`;
