import { procedure, router } from "@/server/platform/http/trpc";
import { createSampleProject } from "./sample-project";

export const sampleRouter = router({
  createSample: procedure.mutation(({ ctx }) => createSampleProject(ctx.caller)),
});
