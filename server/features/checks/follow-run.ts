import type { RunSummary } from "@/core/checks/check";
import { idsAfterReExport } from "@/core/checks/renamed-results";
import { quietRules } from "@/core/checks/verdict";
import { groupBy } from "@/core/collections";
import { firstStatus, offered, statusOf } from "@/core/issues/lists";
import { namedPerson } from "@/core/issues/people";
import { matchObjects } from "@/core/models/match-objects";
import type { ObjectKey } from "@/core/models/object-ref";
import { applyChanges } from "@/server/features/issues/change-issue";
import { type IssueWrite, writeAsConsequence } from "@/server/features/issues/issue-write";
import { revisionReader } from "@/server/features/models/build-files";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import type { CheckMark } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import type { Services } from "@/server/platform/services";
import { deleteMarks, markKey, type RunOfCheck, readResults, saveMarks } from "./marks";

export interface RunOutcome {
  readonly hash: string;
  readonly summary: RunSummary;
}

/** A revision that a run checks, in place of the one that the run before it checked. */
interface Step {
  readonly fromId: string;
  readonly toId: string;
  readonly label: string;
  readonly isNewUpload: boolean;
}

async function stepsBetween(tx: Transaction, before: RunSummary | null, after: RunSummary): Promise<Step[]> {
  const select = { number: true, uploadHash: true, model: { select: { name: true } } };
  const steps: Step[] = [];
  for (const [modelId, toId] of Object.entries(after.revisions)) {
    const fromId = before?.revisions[modelId];
    if (!fromId || fromId === toId) continue;
    const from = await tx.revision.findUnique({ where: { id: fromId }, select });
    const to = await tx.revision.findUnique({ where: { id: toId }, select });
    if (!from || !to) continue;
    const label = `revision ${to.number} of ${to.model.name}`;
    steps.push({ fromId, toId, label, isNewUpload: from.uploadHash !== to.uploadHash });
  }
  return steps;
}

async function reExportedKeys(
  { blobs }: Services,
  db: Transaction,
  steps: readonly Step[],
): Promise<Map<ObjectKey, ObjectKey>> {
  const keys = new Map<ObjectKey, ObjectKey>();
  for (const { fromId, toId } of steps.filter(({ isNewUpload }) => isNewUpload)) {
    const matches = await matchObjects(revisionReader({ db, blobs }, fromId), revisionReader({ db, blobs }, toId));
    for (const [old, fresh] of matches) keys.set(old, fresh);
  }
  return keys;
}

/** `changed` are the issue's marks that have just gone or come back. */
async function followIssue(
  write: IssueWrite,
  issueId: string,
  changed: readonly CheckMark[],
  revisions: string[],
): Promise<void> {
  const issue = await write.issue(issueId);
  const isFound = changed.some(({ isGone }) => !isGone);
  const remains = (await write.tx.checkMark.count({ where: { issueId, isGone: false } })) > 0;
  if (issue.deleted || (remains && !isFound)) return;
  write.record(issueId, { kind: "checked", to: { isFound, revisions } });
  const { lists } = write.settings;
  const isOpen = statusOf(lists, issue.status).meaning === "open";
  if (isFound === isOpen) return;
  const status = isFound ? firstStatus(lists) : offered(lists.status).find(({ meaning }) => meaning === "resolved");
  if (status) applyChanges(write, issue, { status: status.name });
}

/**
 * Holds a run's new results against what people have made of the earlier ones. Call it in the transaction that stores
 * them, with the marks locked. Only a change counts, so a person's own verdict stands until the model says otherwise.
 */
export async function followRun(
  services: Services,
  tx: Transaction,
  run: RunOfCheck,
  outcome: RunOutcome,
): Promise<void> {
  const { check, checkId, modelId } = run;
  const { projectId } = check;
  const stored = await tx.checkMark.findMany({ where: { projectId, OR: [{ checkId, modelId }, { checkId: null }] } });
  if (stored.length === 0) return;

  const [before, after] = [storedJson<RunSummary | null>(run.summary), outcome.summary];
  const steps = await stepsBetween(tx, before, after);
  const found = new Map((await readResults(services, outcome.hash)).map(({ id, rule }) => [id, rule]));
  const isAnyMissing = stored.some((mark) => mark.checkId && !found.has(mark.resultId));
  const newKeys = await reExportedKeys(services, tx, isAnyMissing ? steps : []);
  const renamed = idsAfterReExport(newKeys, newKeys.size > 0 ? found.keys() : []);
  // What a narrower check or a deleted model hides has not been fixed.
  const isSameTest = before?.basis === after.basis && Object.keys(before.revisions).every((id) => after.revisions[id]);
  const cutShort = new Set(after.rules.filter(({ omitted }) => omitted > 0).map(({ rule }) => rule));
  const untested = new Set(quietRules(after.rules).untestedRules);

  function judged(old: CheckMark): CheckMark | null {
    const resultId = renamed(old.resultId);
    const mark = resultId === old.resultId ? old : { ...old, resultId, key: markKey(check, resultId) };
    // Whoever dismissed a narrow gap has not dismissed the overlap that it has become.
    if (!mark.issueId && (found.get(resultId) ?? mark.rule) !== mark.rule) return null;
    if (found.has(resultId)) return mark.checkId && !mark.isGone ? mark : { ...mark, checkId, modelId, isGone: false };
    if (!mark.checkId) return old;
    if (mark.isGone || cutShort.has(mark.rule)) return mark;
    if (!isSameTest) return { ...mark, checkId: null };
    return untested.has(mark.rule) ? mark : { ...mark, isGone: true };
  }

  const changes = stored.map((old) => ({ old, mark: judged(old) })).filter(({ old, mark }) => mark !== old);
  if (changes.length === 0) return;
  await deleteMarks(
    tx,
    projectId,
    changes.map(({ old }) => old.key),
  );
  await saveMarks(tx, [...new Map(changes.flatMap(({ mark }) => (mark ? [[mark.key, mark]] : []))).values()]);
  await announce(tx, projectId, { kind: "check-mark" });

  const turned = changes.flatMap(({ old, mark }) => (mark?.issueId && mark.isGone !== old.isGone ? mark : []));
  if (turned.length === 0) return;
  const revisions = steps.map(({ label }) => label);
  await writeAsConsequence(
    services,
    tx,
    { projectId, userId: namedPerson(`The check “${check.name}”`) },
    async (write) => {
      await write.preload(turned.flatMap(({ issueId }) => issueId ?? []));
      for (const [issueId, marks] of groupBy(turned, (mark) => mark.issueId)) {
        if (issueId) await followIssue(write, issueId, marks, revisions);
      }
    },
  );
}
