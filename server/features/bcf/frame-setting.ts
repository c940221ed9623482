import type { Frames } from "@/core/bcf/frames";
import type { BcfFrame } from "@/core/bcf/topic";
import { requireRole } from "@/server/features/projects/access";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import type { ProjectObjects } from "./project-objects";

async function readFrame(db: Transaction, projectId: string): Promise<BcfFrame> {
  const { bcfFrame } = await db.issueTracker.findUniqueOrThrow({ where: { projectId }, select: { bcfFrame: true } });
  return bcfFrame as BcfFrame;
}

/** For callers that have checked the role. */
export async function readFrames(
  db: Transaction,
  projectId: string,
  { placements, modelFiles }: ProjectObjects,
): Promise<Frames> {
  return { frame: await readFrame(db, projectId), placements, modelFiles };
}

export async function getFrame(caller: Caller, projectId: string): Promise<{ frame: BcfFrame }> {
  await requireRole(caller, projectId, "viewer");
  return { frame: await readFrame(caller.db, projectId) };
}

export async function setFrame(
  caller: Caller,
  { projectId, frame }: { projectId: string; frame: BcfFrame },
): Promise<void> {
  await requireRole(caller, projectId, "owner");
  await caller.db.issueTracker.update({ where: { projectId }, data: { bcfFrame: frame } });
}
