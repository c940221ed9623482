import { z } from "zod";
import { exportRequestSchema } from "@/core/reports/export-request";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { dismissExport, listExports, startExport } from "./exports";
import { getLogo, setLogo } from "./logo";

export const reportsRouter = router({
  start: procedure.input(exportRequestSchema).mutation(({ ctx, input }) => startExport(ctx.caller, input)),
  list: procedure.input(inProject).query(({ ctx, input }) => listExports(ctx.caller, input.projectId)),
  dismiss: procedure
    .input(inProject.extend({ exportId: z.uuid() }))
    .mutation(({ ctx, input }) => dismissExport(ctx.caller, input)),
  logo: procedure.input(inProject).query(({ ctx, input }) => getLogo(ctx.caller, input.projectId)),
  setLogo: procedure
    .input(inProject.extend({ image: z.string().nullable() }))
    .mutation(({ ctx, input }) => setLogo(ctx.caller, input)),
});
