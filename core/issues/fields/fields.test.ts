import { describe, expect, test } from "vitest";
import { topicEvents } from "@/core/bcf/api/event-json";
import { fieldsFromJson, topicBodySchema, topicJson } from "@/core/bcf/api/topic-json";
import { BCF_FIELDS } from "@/core/bcf/fields";
import { issueFromTopic } from "@/core/bcf/issue-from-topic";
import { mergeIssue } from "@/core/bcf/merge";
import { topicFromIssue } from "@/core/bcf/topic-from-issue";
import { clockIn } from "@/core/reports/clock";
import { describeFilter } from "@/core/reports/describe-filter";
import { fieldTexts, headingOf } from "@/core/reports/fields";
import { tableColumns } from "@/core/reports/table";
import { issueFacts } from "@/core/reports/wording";
import { describeEvent } from "../describe-event";
import { compileFilter, selectIssues } from "../filter";
import { filterFromQuery, filterToQuery } from "../filter-query";
import { issueEditSchema } from "../inputs";
import { statusOf } from "../lists";
import { issueSortSchema, sortIssues } from "../sort";
import { ADA, EXAMPLE_FIELDS, exampleOf, EXAMPLE_LISTS as lists } from "../testing/examples";
import { BLANK, MODEL, summary } from "../testing/logs";
import { filterOf } from "./filters";
import { FIELDS } from "./registry";
import { fieldsOfType, hasType, ISSUE_FIELDS } from "./select";

const people = [ADA];
const clock = clockIn("UTC");
const authorship = { author: null, createdAt: 0, modifiedBy: null, modifiedAt: null, imported: false };
const parts = { viewpoints: [], comments: [], attachments: [], storeys: [] };
const issueWith = (fields) => ({ ...BLANK, ...authorship, ...parts, id: MODEL, guid: MODEL, number: 1, ...fields });
const changeOf = (field) => ({ kind: "changed", field, from: BLANK[field], to: EXAMPLE_FIELDS[field] });

function reported(fields) {
  const issue = issueWith(fields);
  const status = statusOf(lists, issue.status);
  return { issue, status, texts: fieldTexts(issue, people), relatedNumbers: [], author: null, overdue: false };
}

test.each(ISSUE_FIELDS)("%s is checked as an input, and a change to it has words", (field) => {
  const edit = (value) => issueEditSchema.safeParse({ issueId: MODEL, changes: { [field]: value } });
  expect(edit(EXAMPLE_FIELDS[field]).data.changes).toEqual({ [field]: EXAMPLE_FIELDS[field] });
  expect(edit({ wrong: true }).success).toBe(false);
  const words = field === "description" ? "edited the description" : exampleOf(field).text;
  expect(describeEvent(changeOf(field), { people })).toContain(words);
});

describe.each(fieldsOfType("choice", "choices", "person", "day"))("%s", (field) => {
  const { value, text } = exampleOf(field);
  const issues = [summary(1), summary(2, { [field]: value })];
  const select = (filter) => selectIssues(issues, compileFilter(filter, { lists, userId: "" }), null);

  test("can be filtered by in a link, and a report names that filter", () => {
    const { key } = filterOf(field);
    const query = new URLSearchParams(hasType(field, "day") ? { [`${key}From`]: "2031-03-05" } : { [key]: `${value}` });
    const filter = filterFromQuery(query);
    expect(filterToQuery(filter)).toBe(`${query}`);
    expect(select(filter).map(({ issue }) => issue.number)).toEqual([2]);
    expect(describeFilter(filter, { person: () => ADA.name })).toContain(text);
  });

  if (!hasType(field, "choices")) {
    test("can be sorted by", () => {
      const sort = issueSortSchema.parse({ by: field, descending: true });
      expect(sortIssues(select({}), sort, { lists, people }).map(({ issue }) => issue.number)).toEqual([2, 1]);
    });
  }

  test("is in spreadsheets and documents", () => {
    const issue = reported({ [field]: value });
    const columns = tableColumns({ clock }).filter(({ heading }) => heading === headingOf(field));
    expect(columns.map(({ cell }) => cell(issue))).toEqual([hasType(field, "day") ? new Date("2031-03-05") : text]);
    if (field !== "status") expect(issueFacts(issue, clock)).toContainEqual([headingOf(field), text]);
  });
});

describe.each(BCF_FIELDS)("%s in BCF", (field) => {
  const value = EXAMPLE_FIELDS[field];
  const issue = issueWith({ [field]: value });

  test("goes out in a topic, and is merged when it comes back", () => {
    const context = {
      people,
      lists,
      modelFiles: new Map(),
      idOfIssue: () => MODEL,
      objectsOf: () => [],
      pinOf: () => null,
    };
    const incoming = issueFromTopic(topicFromIssue(issue, context), context, expect.unreachable);
    const known = { issue: issueWith({}), log: [], partGuids: new Set() };
    expect(mergeIssue(incoming, known, { people, exportTimes: [], canClear: true }).changes).toEqual({
      [field]: value,
    });
  });

  test("is read and written by the API, and is in its events", () => {
    const body = topicBodySchema.parse(JSON.parse(JSON.stringify(topicJson(issue, people, "3.0"))));
    expect(fieldsFromJson(body, people)[field]).toEqual(value);
    const event = { ...changeOf(field), issueId: MODEL, actor: null, happenedAt: 0, recordedAt: 0 };
    const { added, updated } = FIELDS[field].bcf.actions;
    expect(topicEvents([event], new Map([[MODEL, MODEL]]), people)[0].actions).toEqual([
      { type: added ?? updated, value: expect.any(String) },
    ]);
  });
});

test("a saved filter keeps the text that it was stored as", () => {
  const query =
    "text=a&status=b&meaning=open&type=c&priority=d&assignee=e&author=f&watcher=g&label=h&milestone=i&storey=j&relatedTo=k&dueTo=2031-03-05&createdFrom=2031-03-05";
  expect(filterToQuery(filterFromQuery(query))).toBe(query);
});
