import { z } from "zod";
import { editSchema } from "@/core/edits/edit";
import { inModel } from "@/server/features/models/router";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { carryOver, compareRevisions } from "./compare";
import { prepareDownload } from "./downloads";
import { applyEdit, decideEdits, listEdits, revertEdit } from "./edits";
import { listRevisions } from "./history";
import { withdrawRevision } from "./withdraw";

const ofAnyModel = inProject.extend({ modelId: z.uuid().optional() });
const inRevision = inProject.extend({ revisionId: z.uuid() });
const editIds = z.array(z.uuid()).max(10_000).default([]);

export const revisionsRouter = router({
  list: procedure
    .input(ofAnyModel)
    .query(({ ctx, input }) => listRevisions(ctx.caller, input.projectId, input.modelId)),
  compare: procedure
    .input(inProject.extend({ fromId: z.uuid(), toId: z.uuid() }))
    .query(({ ctx, input }) => compareRevisions(ctx.caller, input)),
  carryOver: procedure.input(inRevision).mutation(({ ctx, input }) => carryOver(ctx.caller, input)),
  withdraw: procedure.input(inRevision).mutation(({ ctx, input }) => withdrawRevision(ctx.caller, input)),
  prepareDownload: procedure.input(inRevision).mutation(({ ctx, input }) => prepareDownload(ctx.caller, input)),
  edits: procedure
    .input(ofAnyModel.extend({ issueId: z.uuid().optional() }))
    .query(({ ctx, input }) => listEdits(ctx.caller, input)),
  applyEdit: procedure
    .input(inModel.extend({ id: z.uuid(), edit: editSchema, issueId: z.uuid().optional() }))
    .mutation(({ ctx, input }) => applyEdit(ctx.caller, input)),
  revertEdit: procedure
    .input(inModel.extend({ editId: z.uuid() }))
    .mutation(({ ctx, input }) => revertEdit(ctx.caller, input)),
  decideEdits: procedure
    .input(inModel.extend({ keep: editIds, drop: editIds }))
    .mutation(({ ctx, input }) => decideEdits(ctx.caller, input)),
});
