import type { Transaction } from "@/server/platform/db/client";
import type { Prisma, RevisionKind } from "@/server/platform/db/generated/client";
import { addJob, defineJob, type Job } from "@/server/platform/jobs/jobs";

/** One more attempt than is ever made: the last only records that the others died with their worker. */
const ATTEMPTS = 4;

export const BUILD_JOBS: Record<RevisionKind, Job<{ revisionId: string }>> = {
  upload: defineJob("build-upload", "heavy", ATTEMPTS),
  edit: defineJob("build-edit", "quick", ATTEMPTS),
};

/** A model's revisions are built one at a time, each on the one before. */
export async function queueRevision(
  tx: Transaction,
  data: Prisma.RevisionUncheckedCreateInput,
): Promise<{ modelId: string; revisionId: string }> {
  const { id: revisionId, modelId, kind } = await tx.revision.create({ data });
  await addJob(tx, BUILD_JOBS[kind], { revisionId }, { queue: `model:${modelId}` });
  return { modelId, revisionId };
}
