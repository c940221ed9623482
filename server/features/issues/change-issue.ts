import { UserError } from "@/core/errors";
import { describeEvent } from "@/core/issues/describe-event";
import type { FieldChange } from "@/core/issues/events";
import { definitionOf } from "@/core/issues/fields/select";
import { changedFields, sameFieldValue } from "@/core/issues/fields/values";
import type { IssueEdit } from "@/core/issues/inputs";
import { FIELD_LABELS, type IssueField, type IssueFields, type IssueHead, sameValue } from "@/core/issues/issue";
import { personName } from "@/core/issues/people";
import { mayChangeField, mayGiveStatus } from "@/core/issues/permissions";
import { writeDescription } from "@/server/features/documents/drafts";
import { checkFields, checkRelated } from "./check-fields";
import { checkOrigin, type IssueWrite, type MemberWrite, type Origin } from "./issue-write";
import { locateObjects } from "./project-models";
import { toEvent } from "./rows";

export interface ChangeOptions {
  readonly seen?: IssueEdit["seen"];
  readonly origin?: Origin;
  /** Replaces what only BCF carries. */
  readonly bcf?: unknown;
}

const pick = (fields: Partial<IssueFields>, names: readonly IssueField[]): Partial<IssueFields> =>
  Object.fromEntries(names.map((name) => [name, fields[name]]));

/** Logs and keeps the changes that make a difference. It checks nothing. */
export function applyChanges(
  write: IssueWrite,
  before: IssueHead,
  changes: Partial<IssueFields>,
  origin?: Origin,
): IssueHead {
  const fields = changedFields(before, changes);
  if (fields.length === 0) return before;
  for (const field of fields) {
    write.record(before.id, { kind: "changed", field, from: before[field], to: changes[field] } as FieldChange, origin);
  }
  const { author, at } = write.stamp(origin);
  const modified = fields.some((field) => !definitionOf(field).isBookkeeping) && {
    modifiedBy: author,
    modifiedAt: at === null ? before.modifiedAt : Math.max(at, before.modifiedAt ?? at),
  };
  const after = { ...before, ...pick(changes, fields), ...modified };
  write.put(after);
  return after;
}

/** Either makes all the changes, or throws before it has made any. */
export async function changeIssue(
  write: MemberWrite,
  issueId: string,
  changes: Partial<IssueFields>,
  { seen = {}, origin, bcf }: ChangeOptions = {},
): Promise<IssueHead> {
  checkOrigin(write, origin);
  const before = changes.deleted === undefined ? await write.liveIssue(issueId) : await write.issue(issueId);
  const wanted = await checkFields(write, { ...before, ...pick(changes, changedFields(before, changes)) }, before);
  const fields = changedFields(before, wanted);

  const forbidden = fields.find((field) => !mayChangeField(write.actor, before, field));
  if (
    forbidden ||
    (bcf !== undefined && !sameValue(bcf, before.bcf) && !mayChangeField(write.actor, before, "title"))
  ) {
    throw new UserError("forbidden", "Only its author or an editor can change this issue.", forbidden);
  }
  if (fields.includes("status") && !mayGiveStatus(write.actor, before, wanted.status, write.settings)) {
    throw new UserError("forbidden", "In this project, only an issue's author or an owner can close it.", "status");
  }
  const overtaken = fields.find(
    (field) => seen[field] !== undefined && !sameFieldValue(field, seen[field], before[field]),
  );
  if (overtaken) throw await conflictOn(write, issueId, overtaken);
  if (fields.includes("related")) await checkRelated(write, issueId, wanted.related);

  if (fields.includes("description")) await writeDescription(write.tx, issueId, wanted.description);
  let after = applyChanges(write, before, wanted, origin);
  if (fields.includes("objects")) {
    after = { ...after, storeys: (await locateObjects(await write.models(), after.objects)).storeys };
  }
  if (bcf !== undefined && !sameValue(bcf, before.bcf)) after = { ...after, bcf };
  if (after !== before) write.put(after);
  return after;
}

async function conflictOn(write: IssueWrite, issueId: string, field: IssueField): Promise<UserError> {
  const row = await write.tables.events.findFirst({ where: { issueId, field }, orderBy: { id: "desc" } });
  const news = row
    ? `${personName(row.actor, write.people)} ${describeEvent(toEvent(row), write)}`
    : `“${FIELD_LABELS[field]}” was changed`;
  return new UserError("conflict", `${news} in the meantime. Your change was not saved.`, field);
}
