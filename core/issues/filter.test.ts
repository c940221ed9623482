import fc from "fast-check";
import { expect, test } from "vitest";
import { compileFilter, type IssueFilter, selectIssues } from "./filter";
import { filterFromQuery, filterToQuery } from "./filter-query";
import { DEFAULT_LISTS as lists } from "./lists";
import { SORT_KEYS, sortIssues } from "./sort";
import { anyChanges, MODEL, summary } from "./testing/logs";
import { dueDateOn, startOfDay } from "./time";

const ISSUES = [
  summary(1, { title: "Duct through beam", priority: "Low", assignee: "user", dueDate: dueDateOn("2020-03-05") }),
  summary(
    2,
    {
      status: "Closed",
      priority: "Critical",
      labels: ["Structure", "Mechanical"],
      objects: [{ modelId: MODEL, key: "a" }],
    },
    { storeys: ["Level 1"], past: [[startOfDay("2020-04-01"), "status", "Open"]] },
  ),
  summary(3, { type: "Clash", watchers: ["user"], needsVerification: true, related: ["id1"] }, { author: "user" }),
  summary(4, { deleted: true }),
];

function numbers(filter: IssueFilter, date: number | null = null) {
  return selectIssues(ISSUES, compileFilter(filter, { lists, userId: "user" }), date).map(({ issue }) => issue.number);
}

test.each<[IssueFilter, number[]]>([
  [{}, [1, 2, 3]],
  [{ deleted: true }, [4]],
  [{ text: "BEAM duct" }, [1]],
  [{ text: "#3" }, [3]],
  [{ meaning: ["open"], type: ["Clash"] }, [3]],
  [{ priority: ["Low", ""] }, [1, 3]],
  [{ assignee: ["me"] }, [1]],
  [{ author: ["me"], watcher: ["me"], relatedTo: ["id1"], needsVerification: true }, [3]],
  [{ label: ["Mechanical"], storey: ["Level 1"], model: [MODEL], object: [`${MODEL}/a`] }, [2]],
  [{ storey: [""] }, [1, 3]],
  [{ dueFrom: "2020-03-05", dueTo: "2020-03-05" }, [1]],
  [{ dueTo: "2020-03-04" }, []],
  [{ closedFrom: "2020-04-01", closedTo: "2020-04-01" }, [2]],
])("the filter %j finds %j, also after a trip through the URL", (filter, expected) => {
  expect(numbers(filter)).toEqual(expected);
  expect(filterFromQuery(filterToQuery(filter))).toEqual(filter);
});

test("an issue is overdue once its due day has ended", () => {
  expect(numbers({ overdue: true }, startOfDay("2020-03-06") - 1)).toEqual([]);
  expect(numbers({ overdue: true }, startOfDay("2020-03-06"))).toEqual([1]);
});

test("any text survives the URL, and spoilt or foreign parameters are left out", () => {
  const filter = { text: "1", status: ["A, b & c=d", "完了"] };
  expect(filterFromQuery(`${filterToQuery(filter)}&issue=4&dueTo=soon&meaning=maybe&overdue=0`)).toEqual(filter);
});

test("list values sort in their list's order, with unset ones last in both directions", () => {
  const shown = ISSUES.slice(0, 3).map((issue) => ({ issue, state: issue.state }));
  const order = (descending: boolean) =>
    sortIssues(shown, { by: "priority", descending }, { lists, people: [] }).map(({ issue }) => issue.number);
  expect([order(false), order(true)]).toEqual([
    [2, 1, 3],
    [1, 2, 3],
  ]);
});

test("a page of issues is the start of the whole sorted list", () => {
  const anySort = fc.record({ by: fc.constantFrom(...SORT_KEYS), descending: fc.boolean() });
  fc.assert(
    fc.property(
      fc.array(anyChanges, { minLength: 20 }),
      anySort,
      fc.integer({ min: 1, max: 12 }),
      (states, sort, count) => {
        const shown = states
          .map((state, index) => summary(index, state))
          .map((issue) => ({ issue, state: issue.state }));
        const sorted = (first?: number) =>
          sortIssues(shown, sort, { lists, people: [] }, first).map(({ issue }) => issue.number);
        expect(sorted(count)).toEqual(sorted().slice(0, count));
      },
    ),
    { seed: 5 },
  );
});
