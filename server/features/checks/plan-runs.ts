import { derivedGuid } from "@/core/bcf/values";
import { type CheckSettings, coversModel } from "@/core/checks/check";
import type { Capability, Provenance } from "@/core/formats/formats";
import { can } from "@/core/models/capabilities";
import { provenanceOf } from "@/server/features/models/model-view";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import type { Check, CheckRun } from "@/server/platform/db/generated/client";
import { Prisma } from "@/server/platform/db/generated/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import { LOCKS } from "@/server/platform/db/locks";
import { addJob, defineJob } from "@/server/platform/jobs/jobs";

export const PLAN_JOB = defineJob<{ projectId: string }>("plan-checks", "quick");

/** One more attempt than is ever made: the last only records that the others died with their worker. */
export const RUN_JOB = defineJob<{ runId: string }>("run-check", "checks", 3);

/** A model as a run sees it. */
export interface Subject {
  readonly modelId: string;
  readonly revisionId: string;
  readonly adjustment: unknown;
}

/** A model that a check may cover, if its format allows. */
type Candidate = Subject & Provenance;

const NEEDS: Record<Check["kind"], Capability> = { verification: "ids", ids: "ids", clash: "clashes" };

type Target = Pick<CheckRun, "modelId" | "revisionId">;

export const settingsOf = (check: Check): CheckSettings => storedJson(check.settings);

/** Other models come and go without changing what a check asks of one. */
export function basisOf(check: Check): string {
  return derivedGuid(check.hash ?? "", check.kind === "clash" ? JSON.stringify(check.settings) : "");
}

export const fingerprintOf = (check: Check, subjects: readonly Subject[]): string =>
  derivedGuid(basisOf(check), JSON.stringify(subjects));

export const runIdOf = (check: Check, { modelId, revisionId }: Target): string =>
  derivedGuid(check.id, modelId ?? "", revisionId ?? "");

export async function readSubjects(tx: Transaction, projectId: string): Promise<Candidate[]> {
  const select = { id: true, currentRevision: { select: { id: true, summary: true } }, adjustment: true };
  const models = await tx.model.findMany({ where: { projectId }, select, orderBy: { id: "asc" } });
  return models.flatMap(({ id: modelId, currentRevision: revision, adjustment }) =>
    revision ? { modelId, revisionId: revision.id, adjustment, ...provenanceOf(revision) } : [],
  );
}

export function subjectsOf(check: Check, { modelId, revisionId }: Target, all: readonly Candidate[]): Subject[] {
  return all
    .filter((model) => can(model, NEEDS[check.kind]))
    .filter((subject) => (modelId ? subject.modelId === modelId : coversModel(settingsOf(check), subject.modelId)))
    .map((model) => ({
      modelId: model.modelId,
      revisionId: revisionId ?? model.revisionId,
      adjustment: model.adjustment,
    }));
}

/** Changes to a project's checks take turns, so that none misses a revision that is published beside it. */
export async function lockChecks(tx: Transaction, projectId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS.checks}::int, hashtext(${projectId}))`;
}

export async function queueRun(
  tx: Transaction,
  check: Check,
  { modelId, revisionId }: Target,
  subjects: readonly Subject[],
): Promise<string> {
  const id = runIdOf(check, { modelId, revisionId });
  const state = {
    fingerprint: fingerprintOf(check, subjects),
    status: "queued",
    progress: 0,
    error: Prisma.DbNull,
  } as const;
  await tx.checkRun.upsert({
    where: { id },
    create: { id, checkId: check.id, modelId, revisionId, ...state },
    update: state,
  });
  // Nobody has asked for verification, so it gives way to the checks that someone may be waiting for.
  await addJob(tx, RUN_JOB, { runId: id }, { key: `check:${id}`, priority: check.kind === "verification" ? 1 : 0 });
  await announce(tx, check.projectId, { kind: "check" });
  return id;
}

async function planCheck(tx: Transaction, check: Check, all: readonly Candidate[]): Promise<void> {
  const select = { id: true, modelId: true, revisionId: true, fingerprint: true };
  const runs = await tx.checkRun.findMany({ where: { checkId: check.id }, select });
  const obsolete = new Map(runs.map((run) => [run.id, run]));
  const covered = subjectsOf(check, { modelId: null, revisionId: null }, all).map(({ modelId }) => modelId);
  for (const modelId of check.kind === "clash" ? [null] : covered) {
    const target = { modelId, revisionId: null };
    const id = runIdOf(check, target);
    const subjects = subjectsOf(check, target, all);
    if (obsolete.get(id)?.fingerprint !== fingerprintOf(check, subjects)) await queueRun(tx, check, target, subjects);
    obsolete.delete(id);
  }
  const ids = [...obsolete.values()]
    .filter((run) => !run.revisionId || run.fingerprint !== fingerprintOf(check, subjectsOf(check, run, all)))
    .map(({ id }) => id);
  if (ids.length > 0) await tx.checkRun.deleteMany({ where: { id: { in: ids } } });
}

/** Queues each run whose models or settings are no longer those that it was made with. */
export async function planRuns(tx: Transaction, projectId: string): Promise<void> {
  await lockChecks(tx, projectId);
  const all = await readSubjects(tx, projectId);
  if (all.length > 0) {
    const settings: CheckSettings = { kind: "verification", modelIds: [] };
    const id = derivedGuid(projectId, settings.kind);
    const data = { id, projectId, kind: settings.kind, name: "IFC verification", settings: asJson(settings) };
    await tx.check.createMany({ data, skipDuplicates: true });
  }
  for (const check of await tx.check.findMany({ where: { projectId } })) await planCheck(tx, check, all);
  await announce(tx, projectId, { kind: "check" });
}

/** For a transaction that publishes, moves or deletes a model. It costs that transaction one statement. */
export function recheck(tx: Transaction, projectId: string): Promise<void> {
  return addJob(tx, PLAN_JOB, { projectId }, { key: `plan-checks:${projectId}` });
}
