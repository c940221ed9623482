import { UserError } from "@/core/errors";
import { anchoredObject } from "@/core/issues/anchor";
import { fieldsOfType, hasType, ISSUE_FIELDS, type IssueField } from "@/core/issues/fields/select";
import { mapFields } from "@/core/issues/fields/values";
import { FIELD_LABELS, type IssueFields } from "@/core/issues/issue";
import { findValue, type ListField, listOf } from "@/core/issues/lists";
import { isUser, membersAmong } from "@/core/issues/people";
import { toDate, toSeconds } from "@/core/issues/time";
import { objectRefId } from "@/core/models/object-ref";
import type { MemberWrite } from "./issue-write";

const distinct = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

/**
 * Gives the fields as they are stored: spelt as the project's lists spell them, and without repeats.
 * What `before` already holds is not checked again, so an assignee who has left does not block other edits.
 */
export async function checkFields(write: MemberWrite, fields: IssueFields, before?: IssueFields): Promise<IssueFields> {
  function listed(field: ListField, name: string): string {
    const value = findValue(write.settings.lists[field], name);
    if (value) return value.name;
    throw new UserError("invalid", `This project has no ${listOf(field).noun} “${name}”.`, field);
  }
  const members = new Set(membersAmong(write.people).map(({ id }) => id));
  for (const field of fieldsOfType("person")) {
    const person = fields[field];
    if (person !== null && person !== before?.[field] && isUser(person) && !members.has(person)) {
      throw new UserError(
        "invalid",
        `The ${FIELD_LABELS[field].toLowerCase()} is not a member of this project.`,
        field,
      );
    }
  }
  if (fields.watchers.some((id) => !members.has(id) && !before?.watchers.includes(id))) {
    throw new UserError("invalid", "Only members of this project can watch its issues.", "watchers");
  }
  await checkModels(write, fields, before);

  function stored(field: IssueField): unknown {
    if (hasType(field, "choice")) {
      const name = fields[field];
      return name === null ? null : listed(field, name);
    }
    if (hasType(field, "choices")) return distinct(fields[field].map((name) => listed(field, name)));
    if (hasType(field, "day")) return toSeconds(toDate(fields[field]));
    if (hasType(field, "people", "issues")) return distinct(fields[field]);
    if (hasType(field, "objects")) return [...new Map(fields[field].map((each) => [objectRefId(each), each])).values()];
    return fields[field];
  }
  return mapFields(ISSUE_FIELDS, stored);
}

async function checkModels(write: MemberWrite, fields: IssueFields, before?: IssueFields): Promise<void> {
  const modelsOf = ({ objects, pin }: IssueFields): string[] =>
    distinct([...objects, anchoredObject(pin)].flatMap((object) => object?.modelId ?? []));
  const known = before ? modelsOf(before) : [];
  for (const modelId of modelsOf(fields).filter((id) => !known.includes(id))) {
    if (!(await write.models()).has(modelId)) {
      throw new UserError("invalid", "One of the objects is not in a model of this project.", "objects");
    }
  }
}

export async function checkRelated(write: MemberWrite, issueId: string, related: readonly string[]): Promise<void> {
  for (const id of related) {
    if (id === issueId) throw new UserError("invalid", "An issue cannot be related to itself.", "related");
    if (!(await write.findIssue(id)))
      throw new UserError("invalid", "A related issue is not in this project.", "related");
  }
}
