import { projectPoint } from "@/core/geometry/frames";
import { atPoint } from "../anchor";
import { FIELDS } from "../fields/registry";
import { ISSUE_FIELDS, type IssueField, recordOf } from "../fields/select";
import { mapFields } from "../fields/values";
import { withMissingValues } from "../list-edit";
import { DEFAULT_LISTS, LIST_FIELDS } from "../lists";
import { dueDateOn } from "../time";
import { MODEL } from "./logs";

export const ADA = { id: "ada", name: "Ada", email: "ada@example.com" };

/** A value for a field of any type, and how it reads where it is shown as text. */
export function exampleOf(field: IssueField, { userId = ADA.id, issueId = MODEL, modelId = MODEL } = {}) {
  const name = `Some ${field}`;
  return {
    text: { value: name, text: name },
    choice: { value: name, text: name },
    choices: { value: [name], text: name },
    person: { value: userId, text: ADA.name },
    people: { value: [userId], text: ADA.name },
    day: { value: dueDateOn("2031-03-05"), text: "5 Mar 2031" },
    issues: { value: [issueId], text: "1 related issue" },
    objects: { value: [{ modelId, key: "a" }], text: "1 object" },
    anchor: { value: atPoint(projectPoint([1, 2, 3])), text: "pin" },
    flag: { value: true, text: "issue" },
  }[FIELDS[field].type];
}

export const EXAMPLE_FIELDS = mapFields(ISSUE_FIELDS, (field) => exampleOf(field).value);
export const EXAMPLE_LISTS = withMissingValues(
  DEFAULT_LISTS,
  recordOf(LIST_FIELDS, (field) => [exampleOf(field).text]),
);
