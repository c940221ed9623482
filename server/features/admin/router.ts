import { z } from "zod";
import { UserError } from "@/core/errors";
import { procedure, router } from "@/server/platform/http/trpc";
import { listJobs, measureProjects, measureStorage, retryJob } from "./status";
import { changeUser, listUsers } from "./users";

const adminProcedure = procedure.use(({ ctx, next }) => {
  if (!ctx.caller.user.isAdmin) throw new UserError("forbidden", "This is for administrators.");
  return next({ ctx: { db: ctx.caller.db } });
});

export const adminRouter = router({
  users: adminProcedure.query(({ ctx }) => listUsers(ctx.db)),
  changeUser: adminProcedure
    .input(
      z.object({ email: z.string().max(254), isAdmin: z.boolean().optional(), isDisabled: z.boolean().optional() }),
    )
    .mutation(({ ctx, input: { email, ...changes } }) => changeUser(ctx.db, email, changes)),
  jobs: adminProcedure.query(({ ctx }) => listJobs(ctx.db)),
  retryJob: adminProcedure
    .input(z.object({ id: z.string().regex(/^\d{1,18}$/) }))
    .mutation(({ ctx, input }) => retryJob(ctx.db, input.id)),
  storage: adminProcedure.query(async ({ ctx }) => ({
    ...(await measureStorage(ctx.db)),
    projects: await measureProjects(ctx.db),
  })),
});
