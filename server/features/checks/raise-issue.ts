import { randomUUID } from "node:crypto";
import { issueText } from "@/core/checks/issue-text";
import type { CheckResult } from "@/core/checks/result";
import { issueTypeOf } from "@/core/checks/results-bcf";
import { coloredObjects, resultsViewpoint } from "@/core/checks/results-view";
import { UserError } from "@/core/errors";
import { MAX_ISSUE_OBJECTS } from "@/core/issues/inputs";
import { findValue, offered } from "@/core/issues/lists";
import { pinOn } from "@/core/issues/pins";
import { type ObjectRef, objectRefId } from "@/core/models/object-ref";
import { addIssues } from "@/server/features/issues/add-issues";
import { type MemberWrite, writeIssues } from "@/server/features/issues/issue-write";
import type { IssueName } from "@/server/features/issues/issues";
import { readModels } from "@/server/features/models/model-view";
import { announce } from "@/server/features/projects/announce";
import { storedJson } from "@/server/platform/db/json";
import { addJob, defineJob } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";
import { requireRun } from "./checks";
import { markKey, newMark, presentResults, type ResultsRef, type RunOfCheck, readMarks, saveMarks } from "./marks";

export const SNAPSHOT_JOB = defineJob<{ projectId: string; issueId: string }>("draw-check-snapshot", "reports", 2);

const setOf = (objects: readonly ObjectRef[]): string => objects.map(objectRefId).sort().join();

/** Finds an issue that came by another way: from an export of these results, or raised by hand on the same clash. */
async function twinFinder(
  { tables, projectId }: MemberWrite,
  { check }: RunOfCheck,
): Promise<(result: CheckResult) => IssueName | undefined> {
  const issues = await tables.issues.findMany({
    where: { projectId, deleted: false, checkMarks: { none: {} } },
    select: { id: true, number: true, guid: true, type: true, objects: true },
  });
  const clashes = check.kind === "clash" ? issues.filter(({ type }) => type === issueTypeOf("clash")) : [];
  const byGuid = new Map(issues.map(({ id, number, guid }) => [guid, { id, number }]));
  const byObjects = new Map(clashes.map(({ id, number, objects }) => [setOf(storedJson(objects)), { id, number }]));
  return (result) => byGuid.get(markKey(check, result.id)) ?? byObjects.get(setOf(result.objects));
}

/** A result can name what no model shows, such as a type or a storey. The description has those. */
async function listedObjects(write: MemberWrite, results: readonly CheckResult[]): Promise<ObjectRef[]> {
  const models = await write.models();
  const objects: ObjectRef[] = [];
  for (const { object } of coloredObjects(results)) {
    if ((await models.get(object.modelId)?.places())?.has(object.key)) objects.push(object);
  }
  if (objects.length <= MAX_ISSUE_OBJECTS) return objects;
  const limit = MAX_ISSUE_OBJECTS.toLocaleString("en");
  throw new UserError("too-large", `An issue can hold ${limit} objects at most. Choose a smaller group.`);
}

async function addIssue(
  write: MemberWrite,
  { check }: RunOfCheck,
  results: readonly CheckResult[],
): Promise<IssueName> {
  const { tx, projectId } = write;
  const objects = await listedObjects(write, results);
  const placed = results.find(({ point }) => point);
  const pinned = objects.find((object) => placed && objectRefId(object) === objectRefId(placed.objects[0]));
  const [model] = pinned ? await readModels(tx, projectId, pinned.modelId) : [];
  const view = resultsViewpoint(results);
  const [{ id, number }] = await addIssues(write, [
    {
      id: randomUUID(),
      ...issueText(results, check.name),
      type: findValue(offered(write.settings.lists.type), issueTypeOf(check.kind))?.name,
      objects,
      pin: pinned && placed?.point ? pinOn(pinned, placed.point, model.placement) : undefined,
      viewpoints: view.camera ? [{ id: randomUUID(), view, snapshot: null }] : [],
    },
  ]);
  if (view.camera) await addJob(tx, SNAPSHOT_JOB, { projectId, issueId: id }, { queue: `snapshots:${projectId}` });
  return { id, number };
}

/** Raises one issue for those of the results that have none. Where all have one, it gives the first of these. */
export async function raiseIssue(caller: Caller, input: ResultsRef): Promise<IssueName & { isNew: boolean }> {
  const { projectId } = input;
  const run = await requireRun(caller, input, "commenter");
  return writeIssues(caller, projectId, "commenter", async (write) => {
    const { tx } = write;
    const results = await presentResults(caller, tx, run, input.resultIds);
    const raised = new Map(
      (await readMarks(tx, write.tables, projectId)).map(({ resultId, issue }) => [resultId, issue]),
    );
    const twinOf = await twinFinder(write, run);
    const known = results.map((result) => raised.get(result.id) ?? twinOf(result));
    const fresh = results.filter((_, index) => !known[index]);
    const issue = (fresh.length === 0 && known[0]) || (await addIssue(write, run, fresh));
    await saveMarks(
      tx,
      results.flatMap((result, index) =>
        raised.get(result.id) ? [] : newMark(run, result, (known[index] ?? issue).id),
      ),
    );
    await announce(tx, projectId, { kind: "check-mark" });
    return { ...issue, isNew: fresh.length > 0 };
  });
}
