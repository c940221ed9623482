import { z } from "zod";
import { newReviewSchema, presentationSchema } from "@/core/live/review";
import { inProject, procedure, router } from "@/server/platform/http/trpc";
import { readMinutes } from "./minutes";
import { getPresentation, getReview, listReviews } from "./read-reviews";
import { askForLead, endReview, handLead, joinReview, present, startReview } from "./reviews";

const inReview = z.object({ reviewId: z.uuid("This review does not exist.") });

export const reviewsRouter = router({
  list: procedure.input(inProject).query(({ ctx, input }) => listReviews(ctx.caller, input.projectId)),
  get: procedure.input(inReview).query(({ ctx, input }) => getReview(ctx.caller, input.reviewId)),
  scene: procedure.input(inReview).query(({ ctx, input }) => getPresentation(ctx.caller, input.reviewId)),
  minutes: procedure.input(inReview).query(({ ctx, input }) => readMinutes(ctx.caller, input.reviewId)),
  start: procedure.input(newReviewSchema).mutation(({ ctx, input }) => startReview(ctx.caller, input)),
  join: procedure.input(inReview).mutation(({ ctx, input }) => joinReview(ctx.caller, input.reviewId)),
  askForLead: procedure
    .input(inReview.extend({ asks: z.boolean() }))
    .mutation(({ ctx, input }) => askForLead(ctx.caller, input)),
  handLead: procedure
    .input(inReview.extend({ userId: z.string().max(100) }))
    .mutation(({ ctx, input }) => handLead(ctx.caller, input)),
  present: procedure
    .input(inReview.extend({ scene: presentationSchema }))
    .mutation(({ ctx, input }) => present(ctx.caller, input)),
  end: procedure.input(inReview).mutation(({ ctx, input }) => endReview(ctx.caller, input.reviewId)),
});
