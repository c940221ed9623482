import { z } from "zod";
import { objectRefId } from "@/core/models/object-ref";
import { byValueFilter, RANGE_FILTER_KEYS, RANGE_FILTERS, VALUE_FILTERS } from "./fields/filters";
import { hasType, recordOf } from "./fields/select";
import { issueAt } from "./history";
import type { IssueAt, IssueState, IssueSummary } from "./issue";
import { type IssueLists, MEANINGS, statusOf } from "./lists";
import { DAY, now, overdueFrom, type Seconds, startOfDay } from "./time";

/** In a filter's list, stands for "not set". */
export const NONE = "";
/** In a filter's list of people, stands for whoever is looking, so that a saved filter suits everyone. */
export const ME = "me";

const anyOf = z.array(z.string().max(1000)).max(50_000).readonly();
const day = z.iso.date();

/** An issue must pass every part that is given. A list passes if any of its values does. Days are UTC, inclusive. */
export const issueFilterSchema = z
  .object({
    /** Every word must occur in the number, title, description or comments. */
    text: z.string().max(200),
    meaning: z.array(z.enum(MEANINGS)).readonly(),
    author: anyOf,
    ...byValueFilter(() => anyOf),
    storey: anyOf,
    model: anyOf,
    /** As `objectRefId` writes them. */
    object: anyOf,
    id: anyOf,
    relatedTo: anyOf,
    ...recordOf(RANGE_FILTER_KEYS, () => day),
    createdFrom: day,
    createdTo: day,
    closedFrom: day,
    closedTo: day,
    modifiedFrom: day,
    modifiedTo: day,
    overdue: z.boolean(),
    needsVerification: z.boolean(),
    /** Shows the deleted issues instead of the others. */
    deleted: z.boolean(),
  })
  .partial();

export type IssueFilter = z.infer<typeof issueFilterSchema>;

export interface FilterContext {
  readonly lists: IssueLists;
  readonly userId: string;
  /** The issues that the server found for the filter's text. Until it answers, numbers and titles are searched. */
  readonly textMatches?: ReadonlySet<string>;
}

export type IssuePredicate = (at: IssueAt, date: Seconds) => boolean;

export function isOverdue({ status, dueDate }: IssueState, lists: IssueLists, date: Seconds): boolean {
  return dueDate !== null && date >= overdueFrom(dueDate) && statusOf(lists, status).meaning === "open";
}

/** When the issue, which is closed on the date, was last closed. */
export function closedAt({ issue, state }: IssueAt, lists: IssueLists, date: Seconds): Seconds | null {
  const isClosed = (status: string): boolean => statusOf(lists, status).meaning === "closed";
  if (!isClosed(state.status)) return null;
  const closing = issue.past.findLast(([time, field, from]) => field === "status" && time <= date && !isClosed(from));
  return closing ? closing[0] : issue.createdAt;
}

export const searchWords = (text: string): string[] => text.toLowerCase().split(/\s+/).filter(Boolean);

export function compileFilter(filter: IssueFilter, { lists, userId, textMatches }: FilterContext): IssuePredicate {
  const tests: IssuePredicate[] = [({ state }) => state.deleted === Boolean(filter.deleted)];

  function oneOf(wanted: readonly string[] | undefined, read: (at: IssueAt) => string | null): void {
    const set = new Set(wanted);
    if (set.size > 0) tests.push((at) => set.has(read(at) ?? NONE));
  }
  function someOf(wanted: readonly string[] | undefined, read: (at: IssueAt) => readonly string[]): void {
    const set = new Set(wanted);
    const passes = (values: readonly string[]): boolean =>
      values.length === 0 ? set.has(NONE) : values.some((value) => set.has(value));
    if (set.size > 0) tests.push((at) => passes(read(at)));
  }
  function between(
    from: string | undefined,
    to: string | undefined,
    read: (at: IssueAt, date: Seconds) => Seconds | null,
  ): void {
    const start = from ? startOfDay(from) : -Infinity;
    const end = to ? startOfDay(to) + DAY : Infinity;
    const passes = (time: Seconds | null): boolean => time !== null && time >= start && time < end;
    if (from || to) tests.push((at, date) => passes(read(at, date)));
  }
  const people = (wanted?: readonly string[]): string[] | undefined => wanted?.map((id) => (id === ME ? userId : id));

  for (const { field, key } of VALUE_FILTERS) {
    const wanted = hasType(field, "person", "people") ? people(filter[key]) : filter[key];
    if (hasType(field, "choice", "person")) oneOf(wanted, ({ state }) => state[field]);
    else someOf(wanted, ({ state }) => state[field]);
  }
  for (const { field, from, to } of RANGE_FILTERS) between(filter[from], filter[to], ({ state }) => state[field]);
  oneOf(filter.id, ({ issue }) => issue.id);
  oneOf(filter.meaning, ({ state }) => statusOf(lists, state.status).meaning);
  oneOf(people(filter.author), ({ issue }) => issue.author);
  someOf(filter.relatedTo, ({ state }) => state.related);
  someOf(filter.storey, ({ issue }) => issue.storeys);
  someOf(filter.model, ({ state }) => state.objects.map(({ modelId }) => modelId));
  someOf(filter.object, ({ state }) => state.objects.map(objectRefId));
  between(filter.createdFrom, filter.createdTo, ({ issue }) => issue.createdAt);
  between(filter.closedFrom, filter.closedTo, (at, date) => closedAt(at, lists, date));
  between(filter.modifiedFrom, filter.modifiedTo, ({ issue }) => issue.modifiedAt ?? issue.createdAt);
  if (filter.overdue) tests.push(({ state }, date) => isOverdue(state, lists, date));
  if (filter.needsVerification) tests.push(({ state }) => state.needsVerification);

  const words = searchWords(filter.text ?? "");
  if (words.length > 0) {
    tests.push(({ issue, state }) => {
      if (textMatches?.has(issue.id)) return true;
      const heading = `#${issue.number} ${state.title}`.toLowerCase();
      return words.every((word) => heading.includes(word));
    });
  }
  return (at, date) => tests.every((test) => test(at, date));
}

/** The issues that pass, as they stood on the date. A null date is the present. */
export function selectIssues(issues: Iterable<IssueSummary>, passes: IssuePredicate, date: Seconds | null): IssueAt[] {
  const time = date ?? now();
  const selected: IssueAt[] = [];
  for (const issue of issues) {
    const at = issueAt(issue, date);
    if (at && passes(at, time)) selected.push(at);
  }
  return selected;
}
