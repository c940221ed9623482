import { z } from "zod";
import { issueFilterSchema } from "@/core/issues/filter";
import {
  commentEditSchema,
  issueEditSchema,
  listEditSchema,
  MAX_BULK_ISSUES,
  newAttachmentSchema,
  newCommentSchema,
  newIssueSchema,
  newViewpointSchema,
} from "@/core/issues/inputs";
import { issueSortSchema } from "@/core/issues/sort";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { addComment, deleteComment, editComment } from "./comments";
import { listIssues, readIssueChanges, searchIssues } from "./find-issues";
import {
  addAttachment,
  addViewpoint,
  createIssue,
  removeAttachment,
  removeViewpoint,
  setWatching,
  updateIssue,
  updateIssues,
} from "./issues";
import { setClosingReserved, updateList } from "./lists";
import { INVOLVEMENTS, listMyIssues } from "./my-issues";
import { getIssue } from "./read-issues";
import { deleteSavedFilter, listSavedFilters, savedFilterSchema, saveFilter } from "./saved-filters";
import { getSettings } from "./settings";

const onIssue = z.object({ issueId: z.uuid() });

const listSchema = inProject.extend({
  filter: issueFilterSchema.optional(),
  date: z.number().nullish(),
  sort: issueSortSchema.optional(),
  offset: z.int().min(0).default(0),
  limit: z.int().min(1).max(500).default(50),
});

export const issuesRouter = router({
  list: procedure.input(listSchema).query(({ ctx, input }) => listIssues(ctx.caller, input)),
  changes: procedure
    .input(inProject.extend({ since: z.int().min(0).default(0) }))
    .query(({ ctx, input }) => readIssueChanges(ctx.caller, input.projectId, input.since)),
  search: procedure
    .input(inProject.extend({ text: issueFilterSchema.shape.text.unwrap() }))
    .query(({ ctx, input }) => searchIssues(ctx.caller, input.projectId, input.text)),
  get: procedure.input(onIssue).query(({ ctx, input }) => getIssue(ctx.caller, input.issueId)),
  mine: procedure
    .input(z.object({ involvement: z.enum(INVOLVEMENTS) }))
    .query(({ ctx, input }) => listMyIssues(ctx.caller, input.involvement)),

  create: procedure.input(newIssueSchema).mutation(({ ctx, input }) => createIssue(ctx.caller, input)),
  update: procedure.input(issueEditSchema).mutation(({ ctx, input }) => updateIssue(ctx.caller, input)),
  updateMany: procedure
    .input(inProject.extend({ edits: z.array(issueEditSchema).max(MAX_BULK_ISSUES) }))
    .mutation(({ ctx, input }) => updateIssues(ctx.caller, input.projectId, input.edits)),
  setWatching: procedure
    .input(onIssue.extend({ watching: z.boolean() }))
    .mutation(({ ctx, input }) => setWatching(ctx.caller, input)),
  addViewpoint: procedure
    .input(onIssue.extend(newViewpointSchema.shape))
    .mutation(({ ctx, input }) => addViewpoint(ctx.caller, input)),
  removeViewpoint: procedure
    .input(onIssue.extend({ viewpointId: z.uuid() }))
    .mutation(({ ctx, input }) => removeViewpoint(ctx.caller, input)),
  addAttachment: procedure
    .input(onIssue.extend(newAttachmentSchema.shape))
    .mutation(({ ctx, input }) => addAttachment(ctx.caller, input)),
  removeAttachment: procedure
    .input(onIssue.extend({ attachmentId: z.uuid() }))
    .mutation(({ ctx, input }) => removeAttachment(ctx.caller, input)),

  addComment: procedure.input(newCommentSchema).mutation(({ ctx, input }) => addComment(ctx.caller, input)),
  editComment: procedure.input(commentEditSchema).mutation(({ ctx, input }) => editComment(ctx.caller, input)),
  deleteComment: procedure
    .input(z.object({ commentId: z.uuid() }))
    .mutation(({ ctx, input }) => deleteComment(ctx.caller, input)),

  settings: procedure.input(inProject).query(({ ctx, input }) => getSettings(ctx.caller, input.projectId)),
  updateList: procedure.input(listEditSchema).mutation(({ ctx, input }) => updateList(ctx.caller, input)),
  setClosingReserved: procedure
    .input(inProject.extend({ reserved: z.boolean() }))
    .mutation(({ ctx, input }) => setClosingReserved(ctx.caller, input)),

  savedFilters: procedure.input(inProject).query(({ ctx, input }) => listSavedFilters(ctx.caller, input.projectId)),
  saveFilter: procedure.input(savedFilterSchema).mutation(({ ctx, input }) => saveFilter(ctx.caller, input)),
  deleteSavedFilter: procedure
    .input(inProject.extend({ id: z.uuid() }))
    .mutation(({ ctx, input }) => deleteSavedFilter(ctx.caller, input)),
});
