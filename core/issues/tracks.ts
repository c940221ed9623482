import { constant, type StepFunction, valueAt } from "@/core/variants/variant";
import { type Categorize, type Category, pressingRank } from "./coloring";
import type { IssuePredicate } from "./filter";
import { overdueHistoryOf } from "./history";
import type { IssueAt, IssueSummary } from "./issue";
import type { IssueLists } from "./lists";
import type { Seconds } from "./time";

export interface ShownIssue extends IssueAt {
  readonly category: Category;
  /** Lower is more pressing. */
  readonly rank: number;
}

/** How an issue is shown over time; null while the filter leaves it out. Scrubbing only looks values up in these. */
export type Track = StepFunction<ShownIssue | null>;

export interface TrackRules {
  readonly lists: IssueLists;
  readonly passes: IssuePredicate;
  readonly categorize: Categorize;
}

function show(at: IssueAt, date: Seconds, { lists, passes, categorize }: TrackRules): ShownIssue | null {
  if (!passes(at, date)) return null;
  const { issue, state } = at;
  return { issue, state, category: categorize(state, date), rank: pressingRank(state, lists, date) };
}

export function trackOf(issue: IssueSummary, rules: TrackRules, present: Seconds): Track {
  const { keys, values } = overdueHistoryOf(issue, present);
  return { keys, values: values.map((at, step) => show(at, keys[step], rules)) };
}

/** Stands in for `trackOf` while nobody looks at the past, and costs far less. */
export function presentTrackOf(issue: IssueSummary, rules: TrackRules, present: Seconds): Track {
  return constant(show({ issue, state: issue.state }, present, rules));
}

// The pins, the legend and the list all ask for the same date in turn.
const lastShown = new WeakMap<readonly Track[], { date: Seconds | null; shown: ShownIssue[] }>();

/** A null date is the present. */
export function shownAt(tracks: readonly Track[], date: Seconds | null): readonly ShownIssue[] {
  const last = lastShown.get(tracks);
  if (last && last.date === date) return last.shown;
  const shown: ShownIssue[] = [];
  for (const track of tracks) {
    const value = valueAt(track, date ?? Infinity);
    if (value) shown.push(value);
  }
  lastShown.set(tracks, { date, shown });
  return shown;
}

export function isMorePressing(a: ShownIssue, b: ShownIssue): boolean {
  return a.rank < b.rank || (a.rank === b.rank && a.issue.number < b.issue.number);
}

export function countByCategory(shown: readonly ShownIssue[]): [Category, number][] {
  const counts = new Map<Category, number>();
  for (const { category } of shown) counts.set(category, (counts.get(category) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => a.order - b.order);
}
