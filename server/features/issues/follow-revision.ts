import { readBuildPair } from "@/core/edits/compare-builds";
import { modelPoint } from "@/core/geometry/frames";
import { type Anchor, anchoredObject, followObject } from "@/core/issues/anchor";
import type { IssueHead } from "@/core/issues/issue";
import type { ReadBuildFile } from "@/core/models/build-files";
import type { ChangeKind } from "@/core/models/build-summary";
import { NOISE } from "@/core/models/compare-geometry";
import { compareObjects } from "@/core/models/compare-models";
import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";
import { motionsByReader } from "@/core/models/reader-differences";
import { transformPoint } from "@/core/models/transform";
import { revisionReader } from "@/server/features/models/build-files";
import type { RevisionRef } from "@/server/features/models/models";
import type { Transaction } from "@/server/platform/db/client";
import type { Prisma } from "@/server/platform/db/generated/client";
import type { Caller, Services } from "@/server/platform/services";
import { applyChanges } from "./change-issue";
import { type IssueWrite, writeAsConsequence, writeIssues } from "./issue-write";
import { type FindModels, locateObjects, modelFinder } from "./project-models";
import { readAsServer } from "./reading/tables";

export interface Succession extends RevisionRef {
  readonly previousRevisionId: string;
}

/** Deleted ones too, so that they are up to date if they are restored. */
function onModel(projectId: string, modelId: string): Prisma.IssueWhereInput {
  const pinned = { pin: { path: ["object", "modelId"], equals: modelId } };
  return { projectId, OR: [{ objects: { array_contains: [{ modelId }] } }, pinned] };
}

async function issuesOnModel(write: IssueWrite, modelId: string): Promise<IssueHead[]> {
  const rows = await write.tables.issues.findMany({
    where: onModel(write.projectId, modelId),
    select: { id: true },
    orderBy: { number: "asc" },
  });
  const ids = rows.map(({ id }) => id);
  await write.preload(ids);
  return Promise.all(ids.map((id) => write.issue(id)));
}

function keysOn({ objects, pin }: IssueHead, modelId: string): ObjectKey[] {
  const all = [...objects, anchoredObject(pin) ?? []].flat();
  return [...new Set(all.filter((object) => object.modelId === modelId).map(({ key }) => key))];
}

function followedPin(
  pin: Anchor | null,
  modelId: string,
  motionOf: (key: ObjectKey) => ArrayLike<number> | undefined,
): Anchor | null {
  return followObject(pin, ({ object, point }) => {
    const motion = object.modelId === modelId && motionOf(object.key);
    return motion ? { point: modelPoint(transformPoint(motion, point)) } : {};
  });
}

/** An issue whose objects are all gone stays on the storey where they were. */
async function updateStoreys(write: IssueWrite, models: FindModels, issue: IssueHead): Promise<void> {
  const { storeys } = await locateObjects(await models(), issue.objects);
  if (storeys.length > 0 && storeys.join() !== issue.storeys.join()) write.put({ ...issue, storeys });
}

/** The ids of the issues that did not need verifying until this revision came. */
async function flaggedBy({ tables, projectId }: IssueWrite, revisionId: string): Promise<Set<string>> {
  const issue = { projectId };
  const revised = await tables.events.findFirst({
    where: { issue, kind: "objects-revised", to: { path: ["revisionId"], equals: revisionId } },
  });
  if (!revised) return new Set();
  // The events of one write have one time.
  const where = { issue, field: "needsVerification", recordedAt: revised.recordedAt };
  return new Set((await tables.events.findMany({ where, select: { issueId: true } })).map(({ issueId }) => issueId));
}

/** Call it in the transaction that publishes a revision, once that is the model's current one. */
export async function followRevision(services: Services, tx: Transaction, succession: Succession): Promise<void> {
  const { projectId, modelId, revisionId, previousRevisionId } = succession;
  if (!(await readAsServer(tx).issues.findFirst({ where: onModel(projectId, modelId), select: { id: true } }))) return;
  const reader = (id: string): ReadBuildFile => revisionReader({ db: tx, blobs: services.blobs }, id);
  const { before, after, shapes } = await readBuildPair(reader(previousRevisionId), reader(revisionId));
  const changesByKey = new Map(
    compareObjects(before.objects, after.objects, shapes).map((change) => [change.key, change]),
  );
  // A pin stays on an object that is only read better, but its issue is not flagged.
  const corrections = motionsByReader(before.objects, after.objects, NOISE);
  const motionOf = (key: ObjectKey): ArrayLike<number> | undefined =>
    corrections.get(key) ?? changesByKey.get(key)?.motion;
  const { authorId, model, withdrawnId, addedEditIds } = await tx.revision.findUniqueOrThrow({
    where: { id: revisionId },
    select: { authorId: true, withdrawnId: true, addedEditIds: true, model: { select: { name: true } } },
  });
  const models = modelFinder(services, tx, projectId);

  await writeAsConsequence(services, tx, { projectId, userId: authorId }, async (write) => {
    const fixes = await tx.modelEdit.findMany({ where: { id: { in: addedEditIds } }, select: { issueId: true } });
    const unflagged = withdrawnId ? await flaggedBy(write, withdrawnId) : new Set<string>();
    for (const issue of await issuesOnModel(write, modelId)) {
      // Neither an issue's own fix nor the return of a revision is news that it needs to be verified.
      const isExpected = withdrawnId !== null || fixes.some(({ issueId }) => issueId === issue.id);
      const stillFlagged = issue.needsVerification && !unflagged.has(issue.id);
      const changes = keysOn(issue, modelId).flatMap((key) => changesByKey.get(key) ?? []);
      const keysOf = (kind: ChangeKind): ObjectKey[] =>
        changes.filter(({ change }) => change === kind).map(({ key }) => key);
      const effects = { moved: keysOf("moved"), reshaped: keysOf("reshaped"), removed: keysOf("removed") };
      const pin = followedPin(issue.pin, modelId, motionOf);
      if (Object.values(effects).some((keys) => keys.length > 0)) {
        write.record(issue.id, {
          kind: "objects-revised",
          to: { modelId, modelName: model.name, revisionId, ...effects },
        });
        applyChanges(write, issue, { pin, needsVerification: stillFlagged || !isExpected });
      } else applyChanges(write, issue, { pin, needsVerification: stillFlagged });
      if (changes.length > 0) await updateStoreys(write, models, await write.issue(issue.id));
    }
  });
}

export interface CarryOver {
  readonly projectId: string;
  readonly modelId: string;
  /** The new key of each object that a re-export gave another GlobalId, by its old one. */
  readonly keys: ReadonlyMap<ObjectKey, ObjectKey>;
}

/** Returns how many issues it changed. One whose objects were all found again has nothing left to verify. */
export function carryOverIssues(caller: Caller, { projectId, modelId, keys }: CarryOver): Promise<number> {
  const carried = (object: ObjectRef): ObjectRef =>
    object.modelId === modelId ? { modelId, key: keys.get(object.key) ?? object.key } : object;
  return writeIssues(caller, projectId, "editor", async (write) => {
    const issues = (await issuesOnModel(write, modelId)).filter((issue) =>
      keysOn(issue, modelId).some((key) => keys.has(key)),
    );
    for (const issue of issues) {
      const { objects, pin, needsVerification } = issue;
      const after = applyChanges(write, issue, {
        objects: objects.map(carried),
        pin: followObject(pin, ({ object }) => ({ object: carried(object) })),
        needsVerification: needsVerification && !keysOn(issue, modelId).every((key) => keys.has(key)),
      });
      await updateStoreys(write, write.models, after);
    }
    return issues.length;
  });
}
