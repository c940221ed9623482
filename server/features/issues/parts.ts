import { UserError } from "@/core/errors";
import type { Attachment } from "@/core/issues/issue";
import { mayEditIssue } from "@/core/issues/permissions";
import type { Shape } from "@/core/markup/shapes";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import { createDrafts } from "@/server/features/documents/drafts";
import { requireProjectFiles } from "@/server/features/projects/project-files";
import { checkOrigin, type MemberWrite, type Origin } from "./issue-write";
import { inBatches } from "./store";

// The files that these records name must be the project's already.

export interface ViewpointRecord {
  readonly id: string;
  /** The id, if left out. */
  readonly guid?: string;
  readonly view: Viewpoint;
  readonly snapshot: string | null;
  readonly isOfComment?: boolean;
  readonly markup?: readonly Shape[];
  readonly bcf?: unknown;
}

export type AttachmentRecord = Attachment;

export type OnIssue<Part> = Part & { readonly issueId: string; readonly origin?: Origin };

export async function insertViewpoints(
  write: MemberWrite,
  records: readonly OnIssue<ViewpointRecord>[],
): Promise<void> {
  const hashes = records.flatMap(({ snapshot, view }) =>
    [snapshot ?? [], view.bitmaps.map(({ image }) => image)].flat(),
  );
  await requireProjectFiles(write.tx, write.projectId, hashes);
  await inBatches(
    records,
    (json) => write.tx.$executeRaw`
      INSERT INTO "IssueViewpoint" (id, "issueId", guid, view, snapshot, markup, bcf, "isOfComment")
      SELECT id, "issueId", coalesce(guid, id::text), view, snapshot, markup, bcf, coalesce("isOfComment", false)
      FROM jsonb_populate_recordset(NULL::"IssueViewpoint", ${json}::jsonb) WITH ORDINALITY ORDER BY ordinality`,
  );
  // New shapes conflict with nothing, so they can be added to a draft that others are editing.
  const drafts = records.flatMap(({ id, issueId, markup }) =>
    markup?.length ? [{ issueId, description: "", markup: [{ viewpointId: id, shapes: markup }] }] : [],
  );
  await createDrafts(write.tx, drafts);
}

export async function insertAttachments(
  write: MemberWrite,
  records: readonly OnIssue<AttachmentRecord & { readonly commentId?: string }>[],
): Promise<void> {
  await requireProjectFiles(
    write.tx,
    write.projectId,
    records.map(({ hash }) => hash),
  );
  await inBatches(
    records,
    (json) => write.tx.$executeRaw`
      INSERT INTO "IssueAttachment" (id, "issueId", "commentId", name, hash, "contentType", size, bcf)
      SELECT id, "issueId", "commentId", name, hash, "contentType", size, bcf
      FROM jsonb_populate_recordset(NULL::"IssueAttachment", ${json}::jsonb) WITH ORDINALITY ORDER BY ordinality`,
  );
}

export async function requireEditable(write: MemberWrite, issueId: string): Promise<void> {
  if (!mayEditIssue(write.actor, await write.liveIssue(issueId))) {
    throw new UserError("forbidden", "Only its author or an editor can change this issue.");
  }
}

/** Whoever may comment may add a viewpoint, since a comment can bring one. */
export async function addViewpoints(write: MemberWrite, records: readonly OnIssue<ViewpointRecord>[]): Promise<void> {
  await write.preload(records.map(({ issueId }) => issueId));
  for (const { id, issueId, origin } of records) {
    checkOrigin(write, origin);
    await write.liveIssue(issueId);
    write.record(issueId, { kind: "viewpoint-added", to: { id } }, origin);
  }
  await insertViewpoints(write, records);
}

export async function addAttachments(write: MemberWrite, records: readonly OnIssue<AttachmentRecord>[]): Promise<void> {
  await write.preload(records.map(({ issueId }) => issueId));
  for (const { id, name, issueId, origin } of records) {
    checkOrigin(write, origin);
    await requireEditable(write, issueId);
    write.record(issueId, { kind: "attachment-added", to: { id, name } }, origin);
  }
  await insertAttachments(write, records);
}
