import { announce } from "@/server/features/projects/announce";
import { inProjectTurn } from "@/server/features/projects/turns";
import type { Transaction } from "@/server/platform/db/client";
import type { Prisma } from "@/server/platform/db/generated/client";
import { asJson } from "@/server/platform/db/json";
import type { Services } from "@/server/platform/services";
import { followRun, type RunOutcome } from "./follow-run";
import { lockMarks } from "./marks";
import { lockChecks } from "./plan-runs";

/** One go at a run. It is overtaken once the run has another fingerprint. */
export interface Attempt {
  readonly projectId: string;
  readonly runId: string;
  readonly fingerprint: string;
}

export function stillWanted({ runId: id, fingerprint }: Attempt): Prisma.CheckRunWhereInput {
  return { id, fingerprint, status: { in: ["queued", "running"] } };
}

/** False if the attempt was overtaken, or its check deleted. */
export async function updateRun(
  tx: Transaction,
  attempt: Attempt,
  data: Prisma.CheckRunUncheckedUpdateManyInput,
): Promise<boolean> {
  const { count } = await tx.checkRun.updateMany({ where: stillWanted(attempt), data });
  if (count > 0) await announce(tx, attempt.projectId, { kind: "check" });
  return count > 0;
}

/** Stores the results together with what they do to issues, or neither. */
export function publishRun(services: Services, attempt: Attempt, outcome: RunOutcome): Promise<void> {
  return inProjectTurn(services.db, attempt.projectId, async (tx) => {
    await lockMarks(tx, attempt.projectId);
    await lockChecks(tx, attempt.projectId);
    const run = await tx.checkRun.findFirst({ where: stillWanted(attempt), include: { check: true } });
    const data = { hash: outcome.hash, summary: asJson(outcome.summary), progress: 1, finishedAt: new Date() };
    if (!run || !(await updateRun(tx, attempt, { ...data, status: "done" }))) return;
    if (!run.revisionId) await followRun(services, tx, run, outcome);
  });
}
