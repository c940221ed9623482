import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { FieldControl } from "@/app/features/issues/fields/field-control";
import { FACETS, RANGES } from "@/app/features/issues/filter/facets";
import { filterOf } from "@/core/issues/fields/filters";
import { FIELD_LABELS, fieldsOfType } from "@/core/issues/fields/select";
import { ADA, EXAMPLE_FIELDS, EXAMPLE_LISTS, exampleOf } from "@/core/issues/testing/examples";
import { summary } from "@/core/issues/testing/logs";
import { BulkBar } from "./bulk-bar";
import { COLUMNS } from "./columns";
import { editsThatChange } from "./use-bulk-edit";

vi.mock("@/app/features/issues/issues-provider", () => ({
  useIssues: () => ({ lists: EXAMPLE_LISTS, people: [ADA], issues: [], filter: {} }),
}));
vi.mock("@/app/features/project/store", () => ({
  useProjectId: () => "project",
  useHasRole: () => true,
  useWorkspace: (select) => select({ date: null }),
}));
vi.mock("@/app/features/project/navigation", () => ({ ScreenLink: "a" }));
vi.mock("./use-bulk-edit", async (original) => ({ ...(await original()), useBulkEdit: () => ({}) }));

const at = (issue) => ({ issue, state: issue.state });
const example = at(summary(1, EXAMPLE_FIELDS));

test.each(fieldsOfType("choice", "choices", "person", "day"))(
  "%s has a column, a control, a bulk edit and a filter",
  (field) => {
    const label = FIELD_LABELS[field];
    const { text } = exampleOf(field);
    expect(renderToStaticMarkup(COLUMNS.find((column) => column.label === label).cell(example))).toContain(text);
    const control = renderToStaticMarkup(createElement(FieldControl, { field, values: example.state }));
    expect(control).toContain(text.replace("5 Mar 2031", "2031-03-05"));
    expect(renderToStaticMarkup(createElement(BulkBar, { ticked: [example] }))).toContain(`>${label} <`);
    expect([...FACETS, ...RANGES.map(({ from }) => from.replace(/From$/, ""))]).toContain(filterOf(field).key);
  },
);

test("a bulk edit leaves out the issues that it would not change", () => {
  const issues = [summary(1, { labels: ["A", "B"] }), summary(2, { labels: ["B"] })].map(at);
  expect(editsThatChange(issues, () => ({ labels: ["B", "A"] }))).toEqual([
    { issueId: "id2", changes: { labels: ["B", "A"] }, seen: { labels: ["B"] } },
  ]);
});
