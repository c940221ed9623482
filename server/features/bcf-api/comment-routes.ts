import { randomUUID } from "node:crypto";
import { applyOData, fieldProperties } from "@/core/bcf/api/odata";
import { type CommentJson, commentBodySchema, commentJson } from "@/core/bcf/api/topic-json";
import { UserError } from "@/core/errors";
import { commentEditSchema } from "@/core/issues/inputs";
import type { Issue, IssueComment } from "@/core/issues/issue";
import { mayDeleteComment, mayEditComment } from "@/core/issues/permissions";
import { addComment, deleteComment, editComment } from "@/server/features/issues/comments";
import { type ApiContext, bodyOf, createApiRoutes, named, notFound, topicOf, wantsAuthorization } from "./request";

const COMMENT_PROPERTIES = fieldProperties<CommentJson>(
  "guid",
  "comment",
  "author",
  "date",
  "modified_date",
  "modified_author",
  "viewpoint_guid",
);

const liveComments = ({ comments }: Issue): IssueComment[] => comments.filter(({ deleted }) => !deleted);

async function commentsJson(context: ApiContext): Promise<CommentJson[]> {
  const { actor } = context.var;
  const { issue, topic } = await topicOf(context);
  return liveComments(issue).map((comment, index) => {
    const actions = [
      mayEditComment(actor, comment) ? "update" : [],
      mayDeleteComment(actor, comment) ? "delete" : [],
    ].flat();
    const authorization = wantsAuthorization(context) ? { comment_actions: actions } : undefined;
    return { ...commentJson(topic.comments[index], topic.guid), authorization };
  });
}

async function readComment(
  context: ApiContext,
): Promise<{ issue: Issue; guid: string | null; text: string; viewpointId: string | null }> {
  const { guid, comment, viewpoint_guid: viewpointGuid } = await bodyOf(context, commentBodySchema);
  const { issue, topic } = await topicOf(context);
  if (viewpointGuid && !topic.viewpoints.some((viewpoint) => viewpoint.guid === viewpointGuid)) {
    throw new UserError("invalid", "viewpoint_guid: This topic has no such viewpoint.");
  }
  const viewpointId = issue.viewpoints.find((viewpoint) => viewpoint.guid === viewpointGuid)?.id ?? null;
  return { issue, guid, viewpointId, text: commentEditSchema.shape.text.parse(comment ?? "") };
}

export const commentRoutes = createApiRoutes()
  .basePath("/topics/:topic/comments")
  .get("/", async (context) =>
    context.json(applyOData(await commentsJson(context), context.req.query(), COMMENT_PROPERTIES)),
  )
  .post("/", async (context) => {
    const { issue, guid, ...content } = await readComment(context);
    const id = randomUUID();
    await addComment(context.var.caller, { id, guid: guid ?? id, issueId: issue.id, ...content });
    const added = (await commentsJson(context)).find((comment) => comment.guid === (guid ?? id));
    if (!added) throw notFound("comment");
    return context.json(added, 201);
  })
  .get("/:comment", async (context) => context.json(named(context, "comment", await commentsJson(context))))
  .put("/:comment", async (context) => {
    const { issue, text, viewpointId } = await readComment(context);
    await editComment(context.var.caller, {
      commentId: named(context, "comment", liveComments(issue)).id,
      text,
      viewpointId,
    });
    return context.json(named(context, "comment", await commentsJson(context)));
  })
  .delete("/:comment", async (context) => {
    const { issue } = await topicOf(context);
    await deleteComment(context.var.caller, { commentId: named(context, "comment", liveComments(issue)).id });
    return context.body(null, 200);
  });
