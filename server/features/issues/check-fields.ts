import { UserError } from "@/core/errors";
import { FIELD_LABELS, type IssueFields } from "@/core/issues/issue";
import { findValue, type ListField } from "@/core/issues/lists";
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
    const list = field === "labels" ? "label" : FIELD_LABELS[field].toLowerCase();
    throw new UserError("invalid", `This project has no ${list} “${name}”.`, field);
  }
  const members = new Set(membersAmong(write.people).map(({ id }) => id));
  const { assignee } = fields;
  if (assignee !== null && assignee !== before?.assignee && isUser(assignee) && !members.has(assignee)) {
    throw new UserError("invalid", "The assignee is not a member of this project.", "assignee");
  }
  if (fields.watchers.some((id) => !members.has(id) && !before?.watchers.includes(id))) {
    throw new UserError("invalid", "Only members of this project can watch its issues.", "watchers");
  }
  await checkModels(write, fields, before);

  return {
    ...fields,
    status: listed("status", fields.status),
    type: fields.type && listed("type", fields.type),
    priority: fields.priority && listed("priority", fields.priority),
    milestone: fields.milestone && listed("milestone", fields.milestone),
    labels: distinct(fields.labels.map((label) => listed("labels", label))),
    dueDate: toSeconds(toDate(fields.dueDate)),
    watchers: distinct(fields.watchers),
    related: distinct(fields.related),
    objects: [...new Map(fields.objects.map((object) => [objectRefId(object), object])).values()],
  };
}

async function checkModels(write: MemberWrite, fields: IssueFields, before?: IssueFields): Promise<void> {
  const modelsOf = ({ objects, pin }: IssueFields): string[] =>
    distinct([...objects, ...(pin?.object ? [pin.object] : [])].map(({ modelId }) => modelId));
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
