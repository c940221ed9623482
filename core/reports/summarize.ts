import { priorityColor } from "@/core/issues/coloring";
import type { IssueSummary } from "@/core/issues/issue";
import { type IssueLists, MEANING_COLORS, statusOf } from "@/core/issues/lists";
import { openOverTime, type TimeSpan } from "@/core/issues/statistics";
import type { Breakdown, Count, ReportIssue, Summary } from "./report";

const MAX_BARS = 8;
const TREND_SAMPLES = 120;

function tally(labels: readonly string[]): Count[] {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts].map(([label, count]) => ({ label, count })).sort((a, b) => b.count - a.count);
}

function inListOrder(counts: Count[], list: readonly { name: string }[]): Count[] {
  const place = ({ label }: Count): number => list.findIndex(({ name }) => name === label) + 1 || list.length + 1;
  return counts.sort((a, b) => place(a) - place(b));
}

function breakdown(title: string, counts: readonly Count[]): Breakdown {
  if (counts.length <= MAX_BARS) return { title, bars: counts };
  const rest = counts.slice(MAX_BARS - 1);
  const others = { label: `${rest.length} others`, count: rest.reduce((sum, { count }) => sum + count, 0) };
  return { title, bars: [...counts.slice(0, MAX_BARS - 1), others] };
}

export function summarize(
  issues: readonly ReportIssue[],
  { histories, lists, span }: { histories: readonly IssueSummary[]; lists: IssueLists; span: TimeSpan },
): Summary {
  const count = (test: (issue: ReportIssue) => boolean): number => issues.filter(test).length;
  const statuses = inListOrder(tally(issues.map(({ status }) => status.name)), lists.status);
  const priorities = inListOrder(tally(issues.map(({ issue }) => issue.priority ?? "No priority")), lists.priority);
  const storeys = issues.flatMap(({ issue }) => (issue.storeys.length > 0 ? issue.storeys : ["No storey"]));
  return {
    totals: [
      { label: "Issues", count: issues.length },
      { label: "Open", count: count(({ status }) => status.meaning === "open"), color: MEANING_COLORS.open },
      { label: "Overdue", count: count(({ overdue }) => overdue) },
      {
        label: "Resolved",
        count: count(({ status }) => status.meaning === "resolved"),
        color: MEANING_COLORS.resolved,
      },
      { label: "Closed", count: count(({ status }) => status.meaning === "closed"), color: MEANING_COLORS.closed },
    ],
    breakdowns: [
      breakdown(
        "By status",
        statuses.map((bar) => ({ ...bar, color: statusOf(lists, bar.label).color })),
      ),
      breakdown(
        "By priority",
        priorities.map((bar) => ({ ...bar, color: priorityColor(lists, bar.label) })),
      ),
      breakdown("By assignee", tally(issues.map(({ assignee }) => assignee ?? "Unassigned"))),
      breakdown("By storey", tally(storeys)),
    ],
    trend: {
      ...span,
      counts: [...openOverTime(histories, { lists, passes: ({ state }) => !state.deleted }, span, TREND_SAMPLES)],
    },
  };
}
