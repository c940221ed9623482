import { z } from "zod";
import { nameSchema } from "@/core/projects/accounts";
import { tilesRequestSchema } from "@/core/schedule/exported-tiles";
import { readOptionsSchema } from "@/core/schedule/read/reading";
import { linkRuleSchema, motionSchema } from "@/core/schedule/schedule";
import { MAX_TASKS, taskChangesSchema } from "@/core/schedule/task";
import { inModel } from "@/server/features/models/router";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { confirmSchedule, getPreview, importFromModel, readAgain } from "./imports";
import { deleteSchedule, getSchedule, listSchedules, setMotion, updateSchedule, updateTask } from "./schedules";
import { startTilesExport } from "./tiles-export";
import { previewUpdates } from "./updates";

const inSchedule = inProject.extend({ scheduleId: z.uuid() });

export const schedulesRouter = router({
  list: procedure.input(inProject).query(({ ctx, input }) => listSchedules(ctx.caller, input.projectId)),
  get: procedure.input(inSchedule).query(({ ctx, input }) => getSchedule(ctx.caller, input)),
  importFromModel: procedure.input(inModel).mutation(({ ctx, input }) => importFromModel(ctx.caller, input)),
  preview: procedure.input(inSchedule).query(({ ctx, input }) => getPreview(ctx.caller, input)),
  readAgain: procedure
    .input(inSchedule.extend({ options: readOptionsSchema }))
    .mutation(({ ctx, input }) => readAgain(ctx.caller, input)),
  previewUpdates: procedure.input(inSchedule).query(({ ctx, input }) => previewUpdates(ctx.caller, input)),
  confirm: procedure
    .input(inSchedule.extend({ updates: z.uuid().optional() }))
    .mutation(({ ctx, input }) => confirmSchedule(ctx.caller, input)),
  update: procedure
    .input(inSchedule.extend({ name: nameSchema.optional(), rule: linkRuleSchema.nullish() }))
    .mutation(({ ctx, input }) => updateSchedule(ctx.caller, input)),
  updateTask: procedure
    .input(
      inSchedule.extend({
        index: z.int().min(0).max(MAX_TASKS),
        changes: taskChangesSchema.partial(),
        expected: z.object({ code: z.string(), name: z.string() }).optional(),
      }),
    )
    .mutation(({ ctx, input }) => updateTask(ctx.caller, input)),
  setMotion: procedure
    .input(inSchedule.extend({ motion: motionSchema }))
    .mutation(({ ctx, input }) => setMotion(ctx.caller, input)),
  exportTiles: procedure.input(tilesRequestSchema).mutation(({ ctx, input }) => startTilesExport(ctx.caller, input)),
  delete: procedure.input(inSchedule).mutation(({ ctx, input }) => deleteSchedule(ctx.caller, input)),
});
