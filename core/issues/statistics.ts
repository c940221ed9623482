import { closedAt, compileFilter, type IssueFilter, type IssuePredicate, NONE } from "./filter";
import { overdueHistoryOf } from "./history";
import type { IssueAt, IssueSummary } from "./issue";
import { type IssueLists, statusOf } from "./lists";
import { DAY, isoDay, type Seconds } from "./time";

export interface TimeSpan {
  readonly start: Seconds;
  readonly end: Seconds;
}

const SHORTEST_SPAN = DAY / 24;

/** To the present from a little before the project or its first dated issue, so that it starts on a clean model. */
export function lifeSpan(issues: Iterable<IssueSummary>, projectStart: Seconds, present: Seconds): TimeSpan {
  let first = Math.min(projectStart, present - SHORTEST_SPAN);
  for (const { createdAt } of issues) first = Math.min(first, createdAt ?? first);
  return { start: first - (present - first) / 50, end: present };
}

/** How many issues that pass the filter were open at each of `samples` evenly spaced times, both ends included. */
export function openOverTime(
  issues: Iterable<IssueSummary>,
  { lists, passes }: { readonly lists: IssueLists; readonly passes: IssuePredicate },
  { start, end }: TimeSpan,
  samples: number,
): number[] {
  const step = (end - start) / (samples - 1);
  const steps = new Array<number>(samples).fill(0);
  for (const issue of issues) {
    const { keys, values } = overdueHistoryOf(issue, end);
    let counted = 0;
    values.forEach((at, index) => {
      const counts = Number(statusOf(lists, at.state.status).meaning === "open" && passes(at, keys[index]));
      steps[Math.min(Math.max(Math.ceil((keys[index] - start) / step), 0), samples - 1)] += counts - counted;
      counted = counts;
    });
  }
  let open = 0;
  return steps.map((change) => {
    open += change;
    return open;
  });
}

/** A count, and the filter that lists exactly the issues that were counted. */
export interface Figure {
  readonly count: number;
  /** Null where the dashboard's own filter rules them all out. */
  readonly filter: IssueFilter | null;
}

export interface Period {
  readonly firstDay: string;
  readonly lastDay: string;
  readonly opened: Figure;
  /** Of the issues that are closed on the date. */
  readonly closed: Figure;
}

export type Breakdown = readonly (Figure & { readonly value: string })[];

export interface Dashboard {
  readonly totals: Readonly<Record<"open" | "overdue" | "resolved" | "closed" | "needsVerification", Figure>>;
  readonly periods: readonly Period[];
  readonly byStatus: Breakdown;
  /** Open issues only, as is `byStorey`. */
  readonly byAssignee: Breakdown;
  readonly byStorey: Breakdown;
}

const OPEN: IssueFilter = { meaning: ["open"] };
const MOST_PERIODS = 14;
const WEEK = 7 * DAY;
const FIRST_MONDAY = 4 * DAY;

/** What the issues on a dashboard were chosen by. */
export interface DashboardScope {
  readonly lists: IssueLists;
  readonly filter: IssueFilter;
  readonly date: Seconds;
}

/** `all` are the issues that pass the scope's filter, as they stood on its date. */
export function dashboardOf(all: readonly IssueAt[], scope: DashboardScope): Dashboard {
  const { lists, filter, date } = scope;
  function select(part: IssueFilter): IssueAt[] {
    const passes = compileFilter({ ...part, deleted: filter.deleted }, { lists, userId: "" });
    return all.filter((at) => passes(at, date));
  }
  const figure = (part: IssueFilter): Figure => ({
    count: select(part).length,
    filter: part.meaning?.some((meaning) => isRuledOut(meaning, filter.meaning)) ? null : { ...filter, ...part },
  });
  const open = select(OPEN);
  const openFilter = { ...filter, ...OPEN };
  const placeOf = (status: string): number => lists.status.indexOf(statusOf(lists, status));
  const storeysOf = ({ issue }: IssueAt): readonly string[] =>
    issue.storeys.length > 0 ? issue.storeys.filter((storey) => !isRuledOut(storey, filter.storey)) : [NONE];
  return {
    totals: {
      open: figure(OPEN),
      overdue: figure({ overdue: true }),
      resolved: figure({ meaning: ["resolved"] }),
      closed: figure({ meaning: ["closed"] }),
      needsVerification: figure({ needsVerification: true }),
    },
    periods: periodsOf(all, scope),
    byStatus: tally(all, "status", filter, ({ state }) => [state.status]).toSorted(
      (a, b) => placeOf(a.value) - placeOf(b.value),
    ),
    byAssignee: tally(open, "assignee", openFilter, ({ state }) => [state.assignee ?? NONE]),
    byStorey: tally(open, "storey", openFilter, storeysOf),
  };
}

function isRuledOut(value: string, wanted: readonly string[] = []): boolean {
  return wanted.length > 0 && !wanted.includes(value);
}

function tally(
  issues: readonly IssueAt[],
  key: "status" | "assignee" | "storey",
  base: IssueFilter,
  read: (at: IssueAt) => readonly string[],
): Breakdown {
  const counts = new Map<string, number>();
  for (const value of issues.flatMap(read)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts]
    .map(([value, count]) => ({ value, count, filter: { ...base, [key]: [value] } }))
    .sort((a, b) => b.count - a.count || a.value.localeCompare(b.value));
}

const later = (day: string, other = day): string => (other > day ? other : day);
const earlier = (day: string, other = day): string => (other < day ? other : day);

/** Whole weeks from a Monday, as many to a period as keep the chart readable. */
function periodsOf(issues: readonly IssueAt[], { lists, filter, date: present }: DashboardScope): Period[] {
  const opened = issues.map(({ issue }) => issue.createdAt).filter((time) => time !== null);
  const closed = issues.map((at) => closedAt(at, lists, present)).filter((time) => time !== null);
  const first = opened.reduce((earliest, time) => Math.min(earliest, time), present);
  const start = Math.floor((first - FIRST_MONDAY) / WEEK) * WEEK + FIRST_MONDAY;
  const weeks = Math.floor((present - start) / WEEK) + 1;
  const length = Math.ceil(weeks / MOST_PERIODS) * WEEK;
  return Array.from({ length: Math.ceil((weeks * WEEK) / length) }, (_, index) => {
    const from = start + index * length;
    const count = (times: Seconds[]): number => times.filter((time) => time >= from && time < from + length).length;
    const firstDay = isoDay(from);
    const lastDay = isoDay(from + length - DAY);
    return {
      firstDay,
      lastDay,
      opened: {
        count: count(opened),
        filter: {
          ...filter,
          createdFrom: later(firstDay, filter.createdFrom),
          createdTo: earlier(lastDay, filter.createdTo),
        },
      },
      closed: {
        count: count(closed),
        filter: {
          ...filter,
          closedFrom: later(firstDay, filter.closedFrom),
          closedTo: earlier(lastDay, filter.closedTo),
        },
      },
    };
  });
}
