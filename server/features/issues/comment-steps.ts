import { UserError } from "@/core/errors";
import type { IssueComment } from "@/core/issues/issue";
import { membersAmong, mentionedIds } from "@/core/issues/people";
import { mayDeleteComment, mayEditComment } from "@/core/issues/permissions";
import { addToThreads, replaceInThread } from "@/server/features/documents/threads";
import { asJson } from "@/server/platform/db/json";
import { checkOrigin, type MemberWrite, type Origin } from "./issue-write";
import { type AttachmentRecord, insertAttachments } from "./parts";
import { removePartsOfComment } from "./remove-parts";
import { authorshipRow, toComment } from "./rows";
import { byIds, inBatches } from "./store";

export interface NewCommentRecord {
  readonly id: string;
  readonly issueId: string;
  /** The id, if left out. */
  readonly guid?: string;
  readonly text: string;
  /** Of one of the issue's viewpoints. */
  readonly viewpointId?: string | null;
  readonly attachments?: readonly AttachmentRecord[];
  readonly origin?: Origin;
  /** An imported comment's last change. */
  readonly modified?: Origin;
  readonly bcf?: unknown;
}

export interface CommentChanges {
  readonly text?: string;
  readonly viewpointId?: string | null;
  readonly bcf?: unknown;
}

export const noSuchComment = (): UserError => new UserError("not-found", "This comment does not exist.");

const forThread = ({ bcf: _bcf, ...comment }: IssueComment): IssueComment => comment;

function checkContent({ text, viewpointId, attachments }: IssueComment, origin?: Origin): void {
  if (!origin && !text.trim() && !viewpointId && attachments.length === 0) {
    throw new UserError("invalid", "Write something first.", "text");
  }
}

async function checkViewpoints(
  write: MemberWrite,
  comments: readonly Pick<NewCommentRecord, "issueId" | "viewpointId">[],
): Promise<void> {
  const ids = comments.flatMap(({ viewpointId }) => viewpointId ?? []);
  if (ids.length === 0) return;
  const rows = await byIds(ids, (some) =>
    write.tables.viewpoints.findMany({ where: { id: { in: some } }, select: { id: true, issueId: true } }),
  );
  const issueIds = new Map(rows.map(({ id, issueId }) => [id, issueId]));
  if (comments.some(({ issueId, viewpointId }) => viewpointId && issueIds.get(viewpointId) !== issueId)) {
    throw new UserError("invalid", "The comment's viewpoint is not one of this issue's.", "viewpoint");
  }
}

function toNewComment(write: MemberWrite, record: NewCommentRecord): IssueComment {
  const { author, at, imported } = write.stamp(record.origin);
  return {
    id: record.id,
    guid: record.guid ?? record.id,
    text: record.text,
    mentions: mentionedIds(record.text, membersAmong(write.people)),
    viewpointId: record.viewpointId ?? null,
    attachments: record.attachments ?? [],
    author,
    createdAt: at,
    modifiedBy: record.modified?.author ?? null,
    modifiedAt: record.modified?.at ?? null,
    imported,
    deleted: false,
    bcf: record.bcf,
  };
}

export async function addComments(write: MemberWrite, records: readonly NewCommentRecord[]): Promise<void> {
  await write.preload(records.map(({ issueId }) => issueId));
  await checkViewpoints(write, records);
  const added: { issueId: string; comment: IssueComment }[] = [];
  for (const record of records) {
    const { id, issueId, origin } = record;
    checkOrigin(write, origin ?? record.modified);
    await write.liveIssue(issueId);
    const comment = toNewComment(write, record);
    checkContent(comment, origin);
    added.push({ issueId, comment });
    write.record(issueId, { kind: "comment-added", to: { id } }, origin);
    if (!origin)
      write.remarks.push({ commentId: id, issueId, text: comment.text, mentions: comment.mentions, isNew: true });
  }
  await inBatches(
    added.map(({ issueId, comment }) => ({ ...comment, ...authorshipRow(comment), issueId })),
    (json) => write.tx.$executeRaw`
      INSERT INTO "IssueComment" (id, "issueId", guid, text, mentions, "viewpointId", author, "createdAt",
        "modifiedBy", "modifiedAt", imported, bcf)
      SELECT id, "issueId", guid, text, mentions, "viewpointId", author, "createdAt",
        "modifiedBy", "modifiedAt", imported, bcf
      FROM jsonb_populate_recordset(NULL::"IssueComment", ${json}::jsonb) WITH ORDINALITY ORDER BY ordinality`,
  );
  await insertAttachments(
    write,
    added.flatMap(({ issueId, comment }) =>
      comment.attachments.map((each) => ({ ...each, issueId, commentId: comment.id })),
    ),
  );
  await addToThreads(
    write.tx,
    added.map(({ issueId, comment }) => ({ issueId, comment: forThread(comment) })),
  );
}

async function findComment(write: MemberWrite, id: string): Promise<{ issueId: string; comment: IssueComment }> {
  const row = await write.tables.comments.findFirst({
    where: { id, deleted: false, issue: { projectId: write.projectId } },
    include: { attachments: { orderBy: { sequence: "asc" } } },
  });
  if (!row) throw noSuchComment();
  await write.liveIssue(row.issueId);
  return { issueId: row.issueId, comment: toComment(row, row.attachments) };
}

async function saveComment(write: MemberWrite, issueId: string, comment: IssueComment): Promise<void> {
  const { id, text, mentions, viewpointId, deleted, bcf } = comment;
  await write.tx.issueComment.update({
    where: { id },
    data: {
      text,
      mentions: [...mentions],
      viewpointId,
      deleted,
      bcf: bcf == null ? undefined : asJson(bcf),
      ...authorshipRow(comment),
    },
  });
  await replaceInThread(write.tx, issueId, forThread(comment));
}

/** With an origin, it brings in an edit made elsewhere, and so may change anyone's comment. */
export async function changeComment(
  write: MemberWrite,
  commentId: string,
  changes: CommentChanges,
  origin?: Origin,
): Promise<void> {
  checkOrigin(write, origin);
  const { issueId, comment: before } = await findComment(write, commentId);
  if (!origin && !mayEditComment(write.actor, before)) {
    throw new UserError("forbidden", "Only its author can edit a comment.");
  }
  const { text = before.text, viewpointId = before.viewpointId, bcf = before.bcf } = changes;
  if (text === before.text && viewpointId === before.viewpointId) return;
  await checkViewpoints(write, [{ issueId, viewpointId }]);

  const { author, at } = write.stamp(origin);
  const mentions = mentionedIds(text, membersAmong(write.people));
  const after = { ...before, text, viewpointId, mentions, bcf, modifiedBy: author, modifiedAt: at };
  checkContent(after, origin);
  await saveComment(write, issueId, after);
  write.record(issueId, { kind: "comment-edited", to: { id: commentId } }, origin);
  const newlyMentioned = mentions.filter((id) => !before.mentions.includes(id));
  if (!origin) write.remarks.push({ commentId, issueId, text, mentions: newlyMentioned, isNew: false });
}

export async function removeComment(write: MemberWrite, commentId: string): Promise<void> {
  const { issueId, comment } = await findComment(write, commentId);
  if (!mayDeleteComment(write.actor, comment)) {
    throw new UserError("forbidden", "Only its author or an owner can delete a comment.");
  }
  const emptied = { text: "", mentions: [], viewpointId: null, attachments: [], deleted: true };
  await saveComment(write, issueId, { ...comment, ...emptied, modifiedBy: write.userId, modifiedAt: write.now });
  await removePartsOfComment(write, comment);
  write.record(issueId, { kind: "comment-deleted", to: { id: commentId } });
}
