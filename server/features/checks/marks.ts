import { derivedGuid } from "@/core/bcf/values";
import type { CheckResult } from "@/core/checks/result";
import { decodeResults } from "@/core/checks/stored-results";
import { UserError } from "@/core/errors";
import { type IssueTables, readAs, readAsServer } from "@/server/features/issues/reading/tables";
import { inBatches } from "@/server/features/issues/store";
import { requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import { inProjectTurn } from "@/server/features/projects/turns";
import type { Transaction } from "@/server/platform/db/client";
import type { Check, CheckMark, CheckRun } from "@/server/platform/db/generated/client";
import type { Caller, Services } from "@/server/platform/services";
import { type RunRef, requireRun } from "./checks";

export interface ResultsRef extends RunRef {
  readonly resultIds: readonly string[];
}

export type RunOfCheck = CheckRun & { readonly check: Check };

export interface MarkView {
  readonly resultId: string;
  /** Null for a result that is dismissed. */
  readonly issue: { readonly id: string; readonly number: number } | null;
}

/** It is also the GUID of the result's topic in an export. */
export const markKey = ({ kind }: Check, resultId: string): string => derivedGuid(kind, resultId);

/** A result whose issue was deleted is free again. */
export async function readMarks(tx: Transaction, tables: IssueTables, projectId: string): Promise<MarkView[]> {
  const marks = await tx.checkMark.findMany({ where: { projectId }, select: { resultId: true, issueId: true } });
  const raised = await tables.issues.findMany({
    where: { projectId, deleted: false, checkMarks: { some: {} } },
    select: { id: true, number: true },
  });
  const issues = new Map(raised.map((issue) => [issue.id, issue]));
  return marks.flatMap(({ resultId, issueId }) => {
    const issue = issueId === null ? null : issues.get(issueId);
    return issue === undefined ? [] : { resultId, issue };
  });
}

/** Those of deleted issues too: a browser knows which these are, and when one is restored. */
export async function listMarks(caller: Caller, projectId: string): Promise<Pick<CheckMark, "resultId" | "issueId">[]> {
  await requireRole(caller, projectId, "viewer");
  const where = { projectId, OR: [{ issueId: null }, { issue: readAs(caller).condition }] };
  return caller.db.checkMark.findMany({ where, select: { resultId: true, issueId: true } });
}

export async function readResults({ blobs }: Services, hash: string | null): Promise<readonly CheckResult[]> {
  return hash ? decodeResults(await blobs.read(hash)) : [];
}

export function saveMarks(tx: Transaction, marks: readonly CheckMark[]): Promise<void> {
  return inBatches(
    marks,
    (json) => tx.$executeRaw`
      INSERT INTO "CheckMark" SELECT * FROM jsonb_populate_recordset(NULL::"CheckMark", ${json}::jsonb)
      ON CONFLICT ("projectId", key) DO UPDATE SET (rule, "checkId", "modelId", "issueId", "isGone") =
        (excluded.rule, excluded."checkId", excluded."modelId", excluded."issueId", excluded."isGone")`,
  );
}

export async function deleteMarks(tx: Transaction, projectId: string, keys: readonly string[]): Promise<void> {
  await tx.$executeRaw`DELETE FROM "CheckMark" WHERE "projectId" = ${projectId}::uuid AND key = ANY(${keys}::uuid[])`;
}

export function newMark({ check, modelId }: RunOfCheck, { id, rule }: CheckResult, issueId: string | null): CheckMark {
  const { projectId, id: checkId } = check;
  return { projectId, key: markKey(check, id), resultId: id, rule, checkId, modelId, issueId, isGone: false };
}

/** Marks take turns with the project's issues, so that a run's verdict cannot pass an issue that is being raised. */
export async function lockMarks(tx: Transaction, projectId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "IssueTracker" WHERE "projectId" = ${projectId}::uuid FOR NO KEY UPDATE`;
}

/** Those of the named results that the run has now. Call it with the marks locked. */
export async function presentResults(
  services: Services,
  tx: Transaction,
  run: RunOfCheck,
  resultIds: readonly string[],
): Promise<CheckResult[]> {
  if (run.revisionId) throw new UserError("conflict", "Switch to the latest revision to act on its results.");
  const latest = await tx.checkRun.findUnique({ where: { id: run.id }, select: { hash: true } });
  const wanted = new Set(resultIds);
  const results = (await readResults(services, latest?.hash ?? null)).filter(({ id }) => wanted.has(id));
  if (results.length === 0) throw new UserError("conflict", "The check has run again, and no longer finds this.");
  return results;
}

/** A result that has an issue keeps it. */
export async function setDismissed(caller: Caller, input: ResultsRef & { dismissed: boolean }): Promise<void> {
  const { projectId, dismissed } = input;
  const run = await requireRun(caller, input, "editor");
  await inProjectTurn(caller.db, projectId, async (tx) => {
    await lockMarks(tx, projectId);
    const raised = new Set(
      (await readMarks(tx, readAsServer(tx), projectId)).flatMap(({ resultId, issue }) => (issue ? resultId : [])),
    );
    const results = await presentResults(caller, tx, run, input.resultIds);
    const marks = results.filter(({ id }) => !raised.has(id)).map((result) => newMark(run, result, null));
    await (dismissed
      ? saveMarks(tx, marks)
      : deleteMarks(
          tx,
          projectId,
          marks.map(({ key }) => key),
        ));
    await announce(tx, projectId, { kind: "check-mark" });
  });
}
