import type { Presentation } from "@/core/live/review";
import { readAs } from "@/server/features/issues/reading/tables";
import { requireRole } from "@/server/features/projects/access";
import { storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import { type ReviewHead, requireReview } from "./review-access";

export interface ListedReview extends Pick<ReviewHead, "id" | "title" | "startedAt" | "endedAt"> {
  readonly attendeeCount: number;
}

export interface ReviewDetails extends Omit<ReviewHead, "agenda" | "visited"> {
  readonly agenda: readonly { id: string; number: number; title: string; visited: boolean }[];
  readonly attendees: readonly { id: string; name: string; asksForLead: boolean }[];
}

/** Newest first. */
export async function listReviews(caller: Caller, projectId: string): Promise<ListedReview[]> {
  await requireRole(caller, projectId, "viewer");
  const reviews = await caller.db.review.findMany({
    where: { projectId },
    select: { id: true, title: true, startedAt: true, endedAt: true, _count: { select: { attendees: true } } },
    orderBy: { startedAt: "desc" },
  });
  return reviews.map(({ _count, ...review }) => ({ ...review, attendeeCount: _count.attendees }));
}

export async function getReview(caller: Caller, reviewId: string): Promise<ReviewDetails> {
  const { agenda, visited, ...review } = (await requireReview(caller, reviewId)).review;
  const [issues, attendees] = await Promise.all([
    readAs(caller).issues.findMany({
      where: { id: { in: agenda }, deleted: false },
      select: { id: true, number: true, title: true },
    }),
    caller.db.reviewAttendee.findMany({
      where: { reviewId },
      select: { askedForLeadAt: true, user: { select: { id: true, name: true } } },
      orderBy: { joinedAt: "asc" },
    }),
  ]);
  const byId = new Map(issues.map((issue) => [issue.id, { ...issue, visited: visited.includes(issue.id) }]));
  return {
    ...review,
    agenda: agenda.flatMap((id) => byId.get(id) ?? []),
    attendees: attendees.map(({ user, askedForLeadAt }) => ({ ...user, asksForLead: askedForLeadAt !== null })),
  };
}

/** Null until the lead has shown something. */
export async function getPresentation(caller: Caller, reviewId: string): Promise<Presentation | null> {
  await requireReview(caller, reviewId);
  const { scene } = await caller.db.review.findUniqueOrThrow({ where: { id: reviewId }, select: { scene: true } });
  return storedJson<Presentation | null>(scene);
}
