import type { IssueEvent } from "@/core/issues/events";
import { fieldsOfType, ISSUE_FIELDS, type IssueField, type IssueFields, recordOf } from "@/core/issues/fields/select";
import { mapFields, storedValue } from "@/core/issues/fields/values";
import type { Attachment, Authorship, IssueComment, IssueHead, IssueViewpoint } from "@/core/issues/issue";
import { type IssueLists, withAllLists } from "@/core/issues/lists";
import { toDate, toSeconds } from "@/core/issues/time";
import type { Shape } from "@/core/markup/shapes";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import type * as Row from "@/server/platform/db/generated/client";
import { Prisma } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";

type AuthorshipRow = Pick<Row.Issue, keyof Authorship>;

export function toAuthorship({ author, createdAt, modifiedBy, modifiedAt, imported }: AuthorshipRow): Authorship {
  return { author, createdAt: toSeconds(createdAt), modifiedBy, modifiedAt: toSeconds(modifiedAt), imported };
}

export function authorshipRow({ author, createdAt, modifiedBy, modifiedAt, imported }: Authorship): AuthorshipRow {
  return { author, createdAt: toDate(createdAt), modifiedBy, modifiedAt: toDate(modifiedAt), imported };
}

/** A field's column has the field's name. A day is a timestamp there, and all else is as in JSON. */
export function toFields<Field extends IssueField>(
  fields: readonly Field[],
  row: Pick<Row.Issue, NoInfer<Field>>,
): Pick<IssueFields, Field> {
  return mapFields(fields, (field) => {
    const value: unknown = row[field];
    return value instanceof Date ? toSeconds(value) : storedValue(field, value);
  });
}

const DAY_FIELDS = fieldsOfType("day");

export function headRow(head: IssueHead, version: number): object {
  return { ...head, ...authorshipRow(head), ...recordOf(DAY_FIELDS, (field) => toDate(head[field])), version };
}

/** For raw SQL. The names come from the code, never from a request. */
export function columnList(names: readonly (keyof Row.Issue)[], table?: string): Prisma.Sql {
  return Prisma.raw(names.map((name) => (table ? `${table}."${name}"` : `"${name}"`)).join(", "));
}

export const toLists = (stored: unknown): IssueLists => withAllLists(storedJson<Partial<IssueLists>>(stored));

export function toHead({ version: _version, ...row }: Row.Issue): IssueHead {
  return {
    ...row,
    ...toAuthorship(row),
    ...toFields(ISSUE_FIELDS, row),
    raisedOn: storedJson<Record<string, string>>(row.raisedOn),
    bcf: row.bcf ?? undefined,
  };
}

export function toViewpoint({ id, guid, view, snapshot, markup, bcf }: Row.IssueViewpoint): IssueViewpoint {
  const shapes = storedJson<Shape[] | null>(markup) ?? [];
  return { id, guid, view: storedJson<Viewpoint>(view), snapshot, markup: shapes, bcf: bcf ?? undefined };
}

export function toAttachment({ id, name, hash, contentType, size, bcf }: Row.IssueAttachment): Attachment {
  return { id, name, hash, contentType, size, bcf: bcf ?? undefined };
}

export function toComment(row: Row.IssueComment, attachments: readonly Row.IssueAttachment[]): IssueComment {
  const { id, guid, text, mentions, viewpointId, deleted, bcf } = row;
  const content = { text, mentions, viewpointId, attachments: attachments.map(toAttachment) };
  return { id, guid, ...content, ...toAuthorship(row), deleted, bcf: bcf ?? undefined };
}

function eventValues({ kind, field: name, from, to }: Row.IssueEvent): { from?: unknown; to?: unknown } {
  if (kind === "created") {
    const stored = storedJson<Partial<IssueFields>>(to);
    // The BCF API lists a new topic's values in the order that they are stored in.
    return { to: { ...stored, ...mapFields(ISSUE_FIELDS, (field) => storedValue(field, stored[field])) } };
  }
  const field = ISSUE_FIELDS.find((known) => known === name);
  return field ? { from: storedValue(field, from), to: storedValue(field, to) } : {};
}

export function toEvent(row: Row.IssueEvent): IssueEvent {
  const times = { happenedAt: toSeconds(row.happenedAt), recordedAt: toSeconds(row.recordedAt) };
  return storedJson<IssueEvent>({ ...row, ...eventValues(row), ...times, id: Number(row.id) });
}
