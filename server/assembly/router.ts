import { accountRouter } from "@/server/features/accounts/router";
import { adminRouter } from "@/server/features/admin/router";
import { bcfRouter } from "@/server/features/bcf/router";
import { apiAccessRouter } from "@/server/features/bcf-api/router";
import { checksRouter } from "@/server/features/checks/router";
import { issuesRouter } from "@/server/features/issues/router";
import { modelsRouter } from "@/server/features/models/router";
import { notificationsRouter } from "@/server/features/notifications/router";
import { objectsRouter } from "@/server/features/objects/router";
import { invitationsRouter, membersRouter, projectsRouter } from "@/server/features/projects/router";
import { reportsRouter } from "@/server/features/reports/router";
import { reviewsRouter } from "@/server/features/reviews/router";
import { revisionsRouter } from "@/server/features/revisions/router";
import { sampleRouter } from "@/server/features/sample/router";
import { schedulesRouter } from "@/server/features/schedules/router";
import { viewsRouter } from "@/server/features/views/router";
import { mergeRouters, router } from "@/server/platform/http/trpc";

export const appRouter = router({
  account: accountRouter,
  admin: adminRouter,
  projects: mergeRouters(projectsRouter, sampleRouter),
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
