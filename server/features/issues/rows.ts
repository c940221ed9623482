import type { IssueEvent } from "@/core/issues/events";
import type { Attachment, Authorship, IssueComment, IssueHead, IssueViewpoint, Pin } from "@/core/issues/issue";
import { toDate, toSeconds } from "@/core/issues/time";
import type { Shape } from "@/core/markup/shapes";
import type { ObjectRef } from "@/core/models/object-ref";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import type * as Row from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";

type AuthorshipRow = Pick<Row.Issue, keyof Authorship>;

export function toAuthorship({ author, createdAt, modifiedBy, modifiedAt, imported }: AuthorshipRow): Authorship {
  return { author, createdAt: toSeconds(createdAt), modifiedBy, modifiedAt: toSeconds(modifiedAt), imported };
}

export function authorshipRow({ author, createdAt, modifiedBy, modifiedAt, imported }: Authorship): AuthorshipRow {
  return { author, createdAt: toDate(createdAt), modifiedBy, modifiedAt: toDate(modifiedAt), imported };
}

export function toHead({ version: _version, ...row }: Row.Issue): IssueHead {
  return {
    ...row,
    ...toAuthorship(row),
    dueDate: toSeconds(row.dueDate),
    objects: storedJson<ObjectRef[]>(row.objects),
    pin: storedJson<Pin | null>(row.pin),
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

export function toEvent(row: Row.IssueEvent): IssueEvent {
  const times = { happenedAt: toSeconds(row.happenedAt), recordedAt: toSeconds(row.recordedAt) };
  return storedJson<IssueEvent>({ ...row, ...times, id: Number(row.id) });
}
