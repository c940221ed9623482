import { UserError } from "@/core/errors";
import { mayDirect, type NewReview, type Presentation } from "@/core/live/review";
import { readAs } from "@/server/features/issues/reading/tables";
import { settleProject } from "@/server/features/live/settle";
import { findRole, requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { asJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import { composeMinutes } from "./minutes";
import { changeReview, type ReviewAccess, type ReviewHead, requireReview } from "./review-access";

function announceReview(tx: Transaction, { id, projectId }: Pick<ReviewHead, "id" | "projectId">): Promise<void> {
  return announce(tx, projectId, { kind: "review", reviewId: id });
}

function checkMayDirect({ user }: Caller, { review, role }: ReviewAccess): void {
  if (!mayDirect({ userId: user.id, role }, review)) {
    throw new UserError("forbidden", "Only the lead of this review, or an editor, can do that.");
  }
}

/** It takes an editor, because the agenda lets commenters edit issues that are not theirs. */
export function startReview(caller: Caller, { projectId, title, ...input }: NewReview): Promise<{ id: string }> {
  const userId = caller.user.id;
  const agenda = [...new Set(input.agenda)];
  return caller.db.$transaction(async (tx) => {
    await requireRole(caller, projectId, "editor", tx);
    if ((await readAs(caller, tx).issues.count({ where: { projectId, id: { in: agenda } } })) < agenda.length) {
      throw new UserError("invalid", "The agenda names an issue that is not in this project.", "agenda");
    }
    const data = { projectId, title, agenda, hostId: userId, leadId: userId, attendees: { create: { userId } } };
    const { id } = await tx.review.create({ data, select: { id: true } });
    await announceReview(tx, { id, projectId });
    return { id };
  });
}

export function joinReview(caller: Caller, reviewId: string): Promise<void> {
  return changeReview(caller, reviewId, async (tx, { review }) => {
    const data = { reviewId, userId: caller.user.id };
    const { count } = await tx.reviewAttendee.createMany({ data, skipDuplicates: true });
    if (count > 0) await announceReview(tx, review);
  });
}

export function askForLead(caller: Caller, { reviewId, asks }: { reviewId: string; asks: boolean }): Promise<void> {
  return changeReview(caller, reviewId, async (tx, { review }) => {
    const data = { askedForLeadAt: asks ? new Date() : null };
    const { count } = await tx.reviewAttendee.updateMany({ where: { reviewId, userId: caller.user.id }, data });
    if (count === 0) throw new UserError("conflict", "Join the review first.");
    await announceReview(tx, review);
  });
}

export function handLead(caller: Caller, { reviewId, userId }: { reviewId: string; userId: string }): Promise<void> {
  return changeReview(caller, reviewId, async (tx, access) => {
    checkMayDirect(caller, access);
    const { count } = await tx.reviewAttendee.updateMany({
      where: { reviewId, userId },
      data: { askedForLeadAt: null },
    });
    if (count === 0 || !(await findRole(tx, access.review.projectId, userId))) {
      throw new UserError("conflict", "Only a member who has joined the review can lead it.");
    }
    await tx.review.updateMany({ where: { id: reviewId }, data: { leadId: userId } });
    await announceReview(tx, access.review);
  });
}

export function present(caller: Caller, { reviewId, scene }: { reviewId: string; scene: Presentation }): Promise<void> {
  return changeReview(caller, reviewId, async (tx, { review }) => {
    const { projectId, leadId, visited } = review;
    if (leadId !== caller.user.id) throw new UserError("forbidden", "Someone else has the lead.");
    const id = scene.issueId;
    const isNew =
      id !== null && !visited.includes(id) && (await readAs(caller, tx).issues.count({ where: { id, projectId } })) > 0;
    const data = { scene: asJson(scene), visited: isNew ? [...visited, id] : visited };
    await tx.review.updateMany({ where: { id: reviewId }, data });
    await announce(tx, projectId, { kind: isNew ? "review" : "presentation", reviewId });
  });
}

export async function endReview(caller: Caller, reviewId: string): Promise<void> {
  const before = await requireReview(caller, reviewId);
  checkMayDirect(caller, before);
  await settleProject(caller, before.review.projectId);
  await changeReview(caller, reviewId, async (tx, access) => {
    checkMayDirect(caller, access);
    const endedAt = new Date();
    const minutes = await composeMinutes(tx, access.review, endedAt);
    await tx.review.updateMany({ where: { id: reviewId }, data: { endedAt, minutes: asJson(minutes) } });
    await announceReview(tx, access.review);
  });
}
