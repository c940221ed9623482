import fc from "fast-check";
import { expect, test } from "vitest";
import { valueAt } from "@/core/variants/variant";
import { COLOR_BY, categorizer, pressingRank } from "./coloring";
import { replay } from "./events";
import { compileFilter, type IssueFilter, selectIssues } from "./filter";
import { issueAt } from "./history";
import { stateOf } from "./issue";
import { issueVariant } from "./issue-variant";
import { DEFAULT_LISTS as lists } from "./lists";
import { dashboardOf, openOverTime } from "./statistics";
import { anyLog, MODEL, OBJECT_KEYS, PRESENT, summary, summaryOfLog } from "./testing/logs";
import { DAY } from "./time";
import { presentTrackOf, shownAt, trackOf } from "./tracks";

const SEEDED = { seed: 5, numRuns: 150 };
const anyDate = fc.integer({ min: -2, max: 199 }).map((halfDays) => (halfDays * DAY) / 2);
const anyLogs = fc.array(anyLog, { maxLength: 6 });
const FILTERS: IssueFilter[] = [{}, { meaning: ["open"] }, { overdue: true }, { priority: ["High", ""] }];

function rulesFor(filter: IssueFilter, colorBy = COLOR_BY[0]) {
  return { lists, passes: compileFilter(filter, { lists, userId: "" }), categorize: categorizer(colorBy, lists, []) };
}

test("the state on any date equals a replay of the log", () => {
  fc.assert(
    fc.property(anyLog, (log) => {
      const issue = summaryOfLog(log);
      for (let date = -DAY; date < PRESENT + 20 * DAY; date += DAY) {
        const replayed = replay(log, date);
        expect(issueAt(issue, date)?.state).toEqual(replayed && stateOf(replayed));
      }
    }),
    SEEDED,
  );
});

test("on any date, an object has the colour of the most pressing issue that a replay puts on it", () => {
  const choices = fc.tuple(fc.constantFrom(...FILTERS), fc.constantFrom(...COLOR_BY), fc.boolean());
  fc.assert(
    fc.property(anyLogs, choices, fc.array(anyDate, { minLength: 10 }), (logs, [filter, colorBy, ghostRest], dates) => {
      const rules = rulesFor(filter, colorBy);
      const issues = logs.map((log, index) => summaryOfLog(log, index + 1));
      const tracks = issues.map((issue) => trackOf(issue, rules, PRESENT));
      const variant = issueVariant(tracks, { ghostRest });
      for (const date of dates) {
        const states = logs
          .map((log) => replay(log, date))
          .filter((state, index) => state && rules.passes({ issue: issues[index], state }, date))
          .sort((a, b) => pressingRank(a, lists, date) - pressingRank(b, lists, date));
        expect(shownAt(tracks, date)).toHaveLength(states.length);
        for (const key of OBJECT_KEYS) {
          const winner = states.find(({ objects }) => objects.some((object) => object.key === key));
          const steps = variant.models.get(MODEL)?.objects.get(key);
          const style = (steps && valueAt(steps, date)) ?? variant.rest ?? {};
          const rest = ghostRest ? { opacity: 0.1 } : {};
          expect(style).toEqual(winner ? { color: rules.categorize(winner, date).color } : rest);
        }
      }
    }),
    SEEDED,
  );
});

test("the short cut for the present agrees with the end of the history", () => {
  fc.assert(
    fc.property(anyLog, fc.constantFrom(...FILTERS), (log, filter) => {
      const [issue, rules, present] = [summaryOfLog(log), rulesFor(filter), PRESENT + DAY / 3];
      expect(shownAt([presentTrackOf(issue, rules, present)], null)).toEqual(
        shownAt([trackOf(issue, rules, present)], null),
      );
    }),
    SEEDED,
  );
});

test("open is more pressing than closed, overdue than on time, and then priority decides", () => {
  const ranked = [
    { priority: "Low", dueDate: 0 },
    { priority: "Critical", status: "In progress" },
    { priority: "High" },
    { priority: "High", status: "In progress" },
    { priority: null },
    { priority: "Low", status: "Resolved" },
    { priority: "Critical", status: "Closed", dueDate: 0 },
  ].map((state) => pressingRank(summary(1, state).state, lists, PRESENT));
  expect(ranked).toEqual([...new Set(ranked)].sort((a, b) => a - b));
});

test("the timeline's chart counts the issues that the list shows as open on each date", () => {
  fc.assert(
    fc.property(anyLogs, fc.constantFrom(...FILTERS), (logs, filter) => {
      const issues = logs.map((log) => summaryOfLog(log));
      const counts = openOverTime(issues, rulesFor(filter), { start: 0, end: PRESENT }, 51);
      const { passes } = rulesFor({ ...filter, meaning: ["open"] });
      expect(counts).toEqual(counts.map((_, step) => selectIssues(issues, passes, step * 2 * DAY).length));
    }),
    SEEDED,
  );
});

test("each figure of the dashboard counts exactly the issues that its link lists, under any filter and on any date", () => {
  const anyScope = fc.constantFrom<IssueFilter>(
    {},
    { meaning: ["closed"] },
    { storey: ["Two"] },
    { deleted: true },
    { createdFrom: "1970-01-09" },
  );
  fc.assert(
    fc.property(anyLogs, anyScope, fc.integer({ min: 0, max: PRESENT }), (logs, scope, date) => {
      const issues = logs.map((log, index) => ({ ...summaryOfLog(log), storeys: ["One", "Two"].slice(index % 3) }));
      const listed = (filter) => (filter ? selectIssues(issues, rulesFor(filter).passes, date) : []);
      const { totals, periods, byStatus, byAssignee, byStorey } = dashboardOf(listed(scope), {
        lists,
        filter: scope,
        date,
      });
      const overTime = periods.flatMap(({ opened, closed }) => [opened, closed]);
      for (const { count, filter } of [
        ...Object.values(totals),
        ...overTime,
        ...byStatus,
        ...byAssignee,
        ...byStorey,
      ]) {
        expect(listed(filter)).toHaveLength(count);
      }
      const dated = listed(scope).filter(({ issue }) => issue.createdAt !== null);
      expect(periods.reduce((sum, { opened }) => sum + opened.count, 0)).toBe(dated.length);
    }),
    SEEDED,
  );
});
