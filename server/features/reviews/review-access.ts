import { UserError } from "@/core/errors";
import type { Role } from "@/core/projects/roles";
import { findRole, isUuid } from "@/server/features/projects/access";
import type { Transaction } from "@/server/platform/db/client";
import type { Review } from "@/server/platform/db/generated/client";
import type { Caller } from "@/server/platform/services";

export type ReviewHead = Omit<Review, "scene" | "minutes">;

export interface ReviewAccess {
  readonly review: ReviewHead;
  readonly role: Role;
}

/** Every member may see and attend a review. An outsider does not learn whether it exists. */
export async function requireReview(caller: Caller, id: string, tx: Transaction = caller.db): Promise<ReviewAccess> {
  const review = isUuid(id) && (await tx.review.findUnique({ where: { id }, omit: { scene: true, minutes: true } }));
  const role = review && (await findRole(tx, review.projectId, caller.user.id));
  if (!review || !role) throw new UserError("not-found", "This review does not exist.");
  return { review, role };
}

/** Changes to one review happen one after another, and none after its end. */
export function changeReview(
  caller: Caller,
  reviewId: string,
  change: (tx: Transaction, access: ReviewAccess) => Promise<void>,
): Promise<void> {
  return caller.db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM "Review" WHERE id = ${reviewId}::uuid FOR NO KEY UPDATE`;
    const access = await requireReview(caller, reviewId, tx);
    if (access.review.endedAt) throw new UserError("conflict", "This review has ended.");
    await change(tx, access);
  });
}
