import { z } from "zod";
import { procedure, router } from "@/server/platform/http/trpc";
import { listNotifications, markRead } from "./notifications";

export const notificationsRouter = router({
  list: procedure.query(({ ctx }) => listNotifications(ctx.caller)),
  markRead: procedure
    .input(z.object({ issueId: z.uuid().optional() }))
    .mutation(({ ctx, input }) => markRead(ctx.caller, input)),
});
