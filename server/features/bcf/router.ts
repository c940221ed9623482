import { z } from "zod";
import { BCF_FRAMES } from "@/core/bcf/topic";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { getFrame, setFrame } from "./frame-setting";
import { confirmImport, getImport } from "./imports";

const importRef = inProject.extend({ importId: z.uuid() });

export const bcfRouter = router({
  getFrame: procedure.input(inProject).query(({ ctx, input }) => getFrame(ctx.caller, input.projectId)),
  setFrame: procedure
    .input(inProject.extend({ frame: z.enum(BCF_FRAMES) }))
    .mutation(({ ctx, input }) => setFrame(ctx.caller, input)),
  getImport: procedure.input(importRef).query(({ ctx, input }) => getImport(ctx.caller, input)),
  confirmImport: procedure
    .input(importRef.extend({ overruled: z.array(z.guid()).default([]) }))
    .mutation(({ ctx, input }) => confirmImport(ctx.caller, input)),
});
