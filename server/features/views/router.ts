import { z } from "zod";
import { nameSchema } from "@/core/projects/accounts";
import { viewpointSchema } from "@/core/viewpoints/viewpoint";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { deleteView, listViews, readView, renameView, saveView } from "./views";

const inView = inProject.extend({ viewId: z.uuid("The link to this view is not complete.") });

export const viewsRouter = router({
  list: procedure.input(inProject).query(({ ctx, input }) => listViews(ctx.caller, input.projectId)),
  get: procedure.input(inView).query(({ ctx, input }) => readView(ctx.caller, input)),
  save: procedure
    .input(inProject.extend({ name: nameSchema.optional(), viewpoint: viewpointSchema }))
    .mutation(({ ctx, input }) => saveView(ctx.caller, input)),
  rename: procedure
    .input(inView.extend({ name: nameSchema }))
    .mutation(({ ctx, input }) => renameView(ctx.caller, input)),
  delete: procedure.input(inView).mutation(({ ctx, input }) => deleteView(ctx.caller, input)),
});
