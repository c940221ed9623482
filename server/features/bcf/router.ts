import { z } from "zod";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { confirmImport, getImport } from "./imports";

const importRef = inProject.extend({ importId: z.uuid() });

export const bcfRouter = router({
  getImport: procedure.input(importRef).query(({ ctx, input }) => getImport(ctx.caller, input)),
  confirmImport: procedure
    .input(importRef.extend({ overruled: z.array(z.guid()).default([]) }))
    .mutation(({ ctx, input }) => confirmImport(ctx.caller, input)),
});
