import type { CheckSettings, ClashSettings, RunSummary } from "@/core/checks/check";
import { UserError } from "@/core/errors";
import type { Role } from "@/core/projects/roles";
import { noSuchModel } from "@/server/features/models/models";
import { isUuid, requireRole } from "@/server/features/projects/access";
import { requireRevision } from "@/server/features/revisions/history";
import type { Transaction } from "@/server/platform/db/client";
import type { Check, CheckRun } from "@/server/platform/db/generated/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import { englishOf } from "@/server/platform/db/sentences";
import type { Caller } from "@/server/platform/services";
import { lockChecks, planRuns, queueRun, readSubjects, settingsOf, subjectsOf } from "./plan-runs";

export interface CheckRef {
  readonly projectId: string;
  readonly checkId: string;
}

export interface RunRef {
  readonly projectId: string;
  readonly runId: string;
}

export interface RunView extends Omit<CheckRun, "checkId" | "fingerprint" | "error" | "summary"> {
  readonly error: string | null;
  readonly summary: RunSummary | null;
}

export interface CheckView {
  readonly id: string;
  readonly name: string;
  readonly settings: CheckSettings;
  readonly runs: readonly RunView[];
}

export const noSuchCheck = (): UserError => new UserError("not-found", "This project has no such check.");

export async function requireCheck(caller: Caller, { projectId, checkId: id }: CheckRef, role: Role): Promise<Check> {
  await requireRole(caller, projectId, role);
  const check = isUuid(id) && (await caller.db.check.findFirst({ where: { id, projectId } }));
  if (!check) throw noSuchCheck();
  return check;
}

export async function listChecks(caller: Caller, projectId: string): Promise<CheckView[]> {
  await requireRole(caller, projectId, "viewer");
  const checks = await caller.db.check.findMany({
    where: { projectId },
    include: { runs: { omit: { checkId: true, fingerprint: true }, orderBy: { id: "asc" } } },
    orderBy: [{ kind: "desc" }, { createdAt: "asc" }],
  });
  return checks.map((check) => ({
    id: check.id,
    name: check.name,
    settings: settingsOf(check),
    runs: check.runs.map((run) => ({ ...run, error: englishOf(run.error), summary: storedJson(run.summary) })),
  }));
}

function changeChecks({ db }: Caller, projectId: string, change: (tx: Transaction) => Promise<void>): Promise<void> {
  return db.$transaction(async (tx) => {
    await lockChecks(tx, projectId);
    await change(tx);
    await planRuns(tx, projectId);
  });
}

export interface CheckDraft extends CheckRef {
  readonly name: string;
  readonly settings: CheckSettings;
  readonly hash?: string;
}

/** Creates or changes a check, for a service that has checked the role. */
export function storeCheck(
  caller: Caller,
  { projectId, checkId: id, name, settings, hash }: CheckDraft,
): Promise<void> {
  const { kind } = settings;
  const modelIds = new Set(kind === "clash" ? [...settings.a.modelIds, ...settings.b.modelIds] : settings.modelIds);
  return changeChecks(caller, projectId, async (tx) => {
    const known = await tx.check.findUnique({ where: { id } });
    if (known && (known.projectId !== projectId || known.kind !== kind)) throw noSuchCheck();
    if ((await tx.model.count({ where: { projectId, id: { in: [...modelIds] } } })) < modelIds.size)
      throw noSuchModel();
    const data = { name, settings: asJson(settings), hash };
    await tx.check.upsert({ where: { id }, create: { id, projectId, kind, ...data }, update: data });
  });
}

/** The client makes the id of a new check, so that a retry is harmless. */
export async function saveClashCheck(
  caller: Caller,
  input: CheckRef & ClashSettings & { name: string },
): Promise<void> {
  const { projectId, checkId, name, ...settings } = input;
  await requireRole(caller, projectId, "editor");
  await storeCheck(caller, { projectId, checkId, name, settings: { kind: "clash", ...settings } });
}

/** Its issues stay, and a later check that finds their causes takes them over. */
export async function deleteCheck(caller: Caller, ref: CheckRef): Promise<void> {
  const { id, kind } = await requireCheck(caller, ref, "editor");
  if (kind === "verification")
    throw new UserError("conflict", "Every upload is verified. This check cannot be deleted.");
  await changeChecks(caller, ref.projectId, async (tx) => void (await tx.check.deleteMany({ where: { id } })));
}

/** Validates or verifies one revision. Its results change no issue. */
export async function checkRevision(caller: Caller, input: CheckRef & { revisionId: string }): Promise<void> {
  const check = await requireCheck(caller, input, "commenter");
  const { modelId, id: revisionId } = await requireRevision(caller, input, "commenter");
  if (check.kind === "clash") throw new UserError("invalid", "Clashes are looked for in the latest revisions only.");
  await startRun(caller, check, { modelId, revisionId });
}

export async function requireRun(
  caller: Caller,
  { projectId, runId: id }: RunRef,
  role: Role,
): Promise<CheckRun & { check: Check }> {
  await requireRole(caller, projectId, role);
  const query = { where: { id, check: { projectId } }, include: { check: true } };
  const run = isUuid(id) && (await caller.db.checkRun.findFirst(query));
  if (!run) throw noSuchCheck();
  return run;
}

export async function runAgain(caller: Caller, ref: RunRef): Promise<void> {
  const run = await requireRun(caller, ref, "commenter");
  await startRun(caller, run.check, run);
}

function startRun({ db }: Caller, check: Check, target: Pick<CheckRun, "modelId" | "revisionId">): Promise<void> {
  return db.$transaction(async (tx) => {
    await lockChecks(tx, check.projectId);
    await queueRun(tx, check, target, subjectsOf(check, target, await readSubjects(tx, check.projectId)));
  });
}
