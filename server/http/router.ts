import { adminRouter } from "@/server/admin/router";
import { accountRouter } from "@/server/auth/router";
import { bcfRouter } from "@/server/bcf/router";
import { apiAccessRouter } from "@/server/bcf-api/router";
import { checksRouter } from "@/server/checks/router";
import { issuesRouter } from "@/server/issues/router";
import { modelsRouter } from "@/server/models/router";
import { notificationsRouter } from "@/server/notifications/router";
import { objectsRouter } from "@/server/objects/router";
import { invitationsRouter, membersRouter, projectsRouter } from "@/server/projects/router";
import { reportsRouter } from "@/server/reports/router";
import { reviewsRouter } from "@/server/reviews/router";
import { revisionsRouter } from "@/server/revisions/router";
import { schedulesRouter } from "@/server/schedules/router";
import { viewsRouter } from "@/server/views/router";
import { router } from "./trpc";

export const appRouter = router({
  account: accountRouter,
  admin: adminRouter,
  projects: projectsRouter,
  members: membersRouter,
  invitations: invitationsRouter,
  models: modelsRouter,
  revisions: revisionsRouter,
  objects: objectsRouter,
  schedules: schedulesRouter,
  checks: checksRouter,
  views: viewsRouter,
  issues: issuesRouter,
  notifications: notificationsRouter,
  reviews: reviewsRouter,
  reports: reportsRouter,
  bcf: bcfRouter,
  apiAccess: apiAccessRouter,
});

export type AppRouter = typeof appRouter;
