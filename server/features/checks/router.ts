import { z } from "zod";
import { clashSettingsSchema, modelIdsSchema } from "@/core/checks/check";
import { MAX_STORED_RESULTS } from "@/core/checks/stored-results";
import { nameSchema } from "@/core/projects/accounts";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { checkRevision, deleteCheck, listChecks, runAgain, saveClashCheck } from "./checks";
import { chooseIdsModels, getIds, saveIds } from "./ids-files";
import { listMarks, setDismissed } from "./marks";
import { listTypes } from "./object-sets";
import { raiseIssue } from "./raise-issue";

const inCheck = inProject.extend({ checkId: z.uuid() });
const inRun = inProject.extend({ runId: z.uuid() });
const inResults = inRun.extend({ resultIds: z.array(z.string()).min(1).max(MAX_STORED_RESULTS) });

export const checksRouter = router({
  list: procedure.input(inProject).query(({ ctx, input }) => listChecks(ctx.caller, input.projectId)),
  marks: procedure.input(inProject).query(({ ctx, input }) => listMarks(ctx.caller, input.projectId)),
  ids: procedure.input(inCheck).query(({ ctx, input }) => getIds(ctx.caller, input)),
  types: procedure
    .input(inProject.extend({ modelIds: modelIdsSchema }))
    .query(({ ctx, input }) => listTypes(ctx.caller, input)),
  saveClash: procedure
    .input(inCheck.extend({ name: nameSchema, ...clashSettingsSchema.shape }))
    .mutation(({ ctx, input }) => saveClashCheck(ctx.caller, input)),
  saveIds: procedure
    .input(inCheck.extend({ ids: z.unknown(), modelIds: modelIdsSchema.optional() }))
    .mutation(({ ctx, input }) => saveIds(ctx.caller, input)),
  chooseModels: procedure
    .input(inCheck.extend({ modelIds: modelIdsSchema }))
    .mutation(({ ctx, input }) => chooseIdsModels(ctx.caller, input)),
  checkRevision: procedure
    .input(inCheck.extend({ revisionId: z.uuid() }))
    .mutation(({ ctx, input }) => checkRevision(ctx.caller, input)),
  runAgain: procedure.input(inRun).mutation(({ ctx, input }) => runAgain(ctx.caller, input)),
  raise: procedure.input(inResults).mutation(({ ctx, input }) => raiseIssue(ctx.caller, input)),
  setDismissed: procedure
    .input(inResults.extend({ dismissed: z.boolean() }))
    .mutation(({ ctx, input }) => setDismissed(ctx.caller, input)),
  delete: procedure.input(inCheck).mutation(({ ctx, input }) => deleteCheck(ctx.caller, input)),
});
