import type { CommentEdit, NewComment } from "@/core/issues/inputs";
import { isUuid } from "@/server/features/projects/access";
import type { Caller } from "@/server/platform/services";
import { addComments, type CommentChanges, changeComment, noSuchComment, removeComment } from "./comment-steps";
import { storeAttachments, storeViewpoints } from "./files";
import { writeIssues } from "./issue-write";
import { type BcfExtras, idTaken } from "./issues";
import { insertViewpoints } from "./parts";
import { requireIssueRole } from "./read-issues";
import { readAs, readAsServer } from "./reading/tables";

/** Sending the same comment again changes nothing. It brings a new `viewpoint`, or names one of the issue's. */
export async function addComment(
  caller: Caller,
  input: NewComment & BcfExtras & Pick<CommentChanges, "viewpointId">,
): Promise<void> {
  const { id, issueId, guid = id } = input;
  const projectId = await requireIssueRole(caller, issueId, "commenter");
  const viewpoints = await storeViewpoints(caller, projectId, input.viewpoint && [input.viewpoint]);
  const attachments = await storeAttachments(caller, projectId, input.attachments);
  await writeIssues(caller, projectId, "commenter", async (write) => {
    const known = await readAsServer(write.tx).comments.findFirst({ where: { OR: [{ id }, { issueId, guid }] } });
    if (known && (known.id !== id || known.issueId !== issueId || known.author !== caller.user.id)) throw idTaken();
    if (known) return;
    write.isNewComment = viewpoints.length === 0;
    await insertViewpoints(
      write,
      viewpoints.map((viewpoint) => ({ ...viewpoint, issueId, isOfComment: true })),
    );
    await addComments(write, [{ ...input, viewpointId: input.viewpoint?.id ?? input.viewpointId, attachments }]);
  });
}

async function projectOfComment(caller: Caller, id: string): Promise<string> {
  const comment = isUuid(id) && (await readAs(caller).comments.findFirst({ where: { id }, select: { issueId: true } }));
  if (!comment) throw noSuchComment();
  return requireIssueRole(caller, comment.issueId, "commenter");
}

export async function editComment(
  caller: Caller,
  { commentId, ...changes }: CommentEdit & CommentChanges,
): Promise<void> {
  const projectId = await projectOfComment(caller, commentId);
  await writeIssues(caller, projectId, "commenter", (write) => changeComment(write, commentId, changes));
}

export async function deleteComment(caller: Caller, { commentId }: { commentId: string }): Promise<void> {
  const projectId = await projectOfComment(caller, commentId);
  await writeIssues(caller, projectId, "commenter", (write) => removeComment(write, commentId));
}
