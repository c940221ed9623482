import { z } from "zod";
import { fieldsOfType, hasType, laidOut, OTHERS } from "./fields/select";
import { FIELD_LABELS, type IssueAt } from "./issue";
import type { IssueLists, ListValue } from "./lists";
import { type Person, personName } from "./people";

export const SORT_KEYS = laidOut(
  ["number", "title", ...fieldsOfType("choice", "person", "day"), "modifiedAt"],
  ["number", "title", "status", "priority", OTHERS, "modifiedAt"],
);

export const issueSortSchema = z.object({ by: z.enum(SORT_KEYS), descending: z.boolean() });

export type SortKey = (typeof SORT_KEYS)[number];
export type IssueSort = z.infer<typeof issueSortSchema>;

export const SORT_LABELS: Record<SortKey, string> = { ...FIELD_LABELS, number: "Number", modifiedAt: "Modified" };

export const NEWEST_FIRST: IssueSort = { by: "number", descending: true };
export const OLDEST_FIRST: IssueSort = { by: "number", descending: false };

export interface SortContext {
  readonly lists: IssueLists;
  readonly people: readonly Person[];
}

const collator = new Intl.Collator(undefined, { numeric: true });

function placeIn(values: readonly ListValue[], name: string | null): number | null {
  return name === null ? null : values.findIndex((value) => value.name === name);
}

function sortValue({ issue, state }: IssueAt, by: SortKey, { lists, people }: SortContext): string | number | null {
  if (by === "number") return issue.number;
  if (by === "modifiedAt") return issue.modifiedAt ?? issue.createdAt;
  if (hasType(by, "choice")) return placeIn(lists[by], state[by]);
  if (hasType(by, "person")) return state[by] && personName(state[by], people);
  return state[by];
}

/** Sorts only as much as it takes to find the first few of many. */
function firstInOrder<Item>(items: Item[], count: number, compare: (a: Item, b: Item) => number): Item[] {
  if (items.length <= 2 * count) return items.sort(compare).slice(0, count);
  const best: Item[] = [];
  let last: Item | undefined;
  for (const item of items) {
    if (last !== undefined && compare(item, last) > 0) continue;
    if (best.push(item) < 2 * count) continue;
    best.sort(compare).length = count;
    last = best.at(-1);
  }
  return best.sort(compare).slice(0, count);
}

/** List values sort in their list's order. Issues without the value come last, whichever the direction. */
export function sortIssues<At extends IssueAt>(
  issues: readonly At[],
  { by, descending }: IssueSort,
  context: SortContext,
  count = Infinity,
): At[] {
  const sign = descending ? -1 : 1;
  function compare(a: string | number | null, b: string | number | null): number {
    if (a === b) return 0;
    if (a === null || b === null) return a === null ? 1 : -1;
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`));
  }
  const keyed = issues.map((at) => ({ at, value: sortValue(at, by, context) }));
  const first = firstInOrder(
    keyed,
    count,
    (a, b) => compare(a.value, b.value) || a.at.issue.number - b.at.issue.number,
  );
  return first.map(({ at }) => at);
}
