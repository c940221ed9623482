import { modelPoint, type Vec3 } from "@/core/geometry/frames";
import type { IssueHead, Pin } from "@/core/issues/issue";
import type { ChangeLists } from "@/core/models/build-summary";
import { globalIdOf, type ObjectKey, type ObjectRef } from "@/core/models/object-ref";
import type { Transaction } from "@/server/db/client";
import type { Caller, Services } from "@/server/services";
import { applyChanges } from "./change-issue";
import { type IssueWrite, writeAsConsequence, writeIssues } from "./issue-write";
import { type FindModels, locateObjects, modelFinder } from "./project-models";

export interface PublishedChanges {
  readonly projectId: string;
  readonly modelId: string;
  readonly revisionId: string;
  readonly changes: ChangeLists;
  /** For moved objects: column-major 4 × 4, from where each was in the model frame to where it is. */
  readonly transforms: ReadonlyMap<ObjectKey, ArrayLike<number>>;
}

/** Deleted ones too, so that they are up to date if they are restored. */
async function issuesOnModel(write: IssueWrite, modelId: string): Promise<IssueHead[]> {
  const rows = await write.tx.issue.findMany({
    where: {
      projectId: write.projectId,
      OR: [{ objects: { array_contains: [{ modelId }] } }, { pin: { path: ["object", "modelId"], equals: modelId } }],
    },
    select: { id: true },
    orderBy: { number: "asc" },
  });
  const ids = rows.map(({ id }) => id);
  await write.preload(ids);
  return Promise.all(ids.map((id) => write.issue(id)));
}

function keysOn({ objects, pin }: IssueHead, modelId: string): ObjectKey[] {
  const all = pin?.object ? [...objects, pin.object] : objects;
  return [...new Set(all.filter((object) => object.modelId === modelId).map(({ key }) => key))];
}

function transformPoint(m: ArrayLike<number>, [x, y, z]: Vec3): Vec3 {
  const row = (i: number): number => m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i];
  return [row(0), row(1), row(2)];
}

function followedPin(pin: Pin | null, { modelId, transforms }: PublishedChanges): Pin | null {
  if (pin?.object?.modelId !== modelId) return pin;
  const matrix = transforms.get(pin.object.key);
  return matrix ? { object: pin.object, point: modelPoint(transformPoint(matrix, pin.point)) } : pin;
}

/** An issue whose objects are all gone stays on the storey where they were. */
async function updateStoreys(write: IssueWrite, models: FindModels, issue: IssueHead): Promise<void> {
  const { storeys } = await locateObjects(await models(), issue.objects);
  if (storeys.length > 0 && storeys.join() !== issue.storeys.join()) write.put({ ...issue, storeys });
}

/** Call it in the transaction that publishes a revision, once that is the model's current one. */
export async function followRevision(services: Services, tx: Transaction, published: PublishedChanges): Promise<void> {
  const { projectId, modelId, revisionId, changes } = published;
  const { authorId, model } = await tx.revision.findUniqueOrThrow({
    where: { id: revisionId },
    select: { authorId: true, model: { select: { name: true } } },
  });
  const [moved, reshaped, removed, others] = [
    changes.moved,
    changes.reshaped,
    changes.removed,
    [...changes.added, ...changes.propertiesOnly],
  ].map((globalIds) => new Set(globalIds));
  const models = modelFinder(services, tx, projectId);

  await writeAsConsequence(tx, { projectId, userId: authorId }, async (write) => {
    for (const issue of await issuesOnModel(write, modelId)) {
      const keys = keysOn(issue, modelId);
      const among = (globalIds: Set<string>): ObjectKey[] => keys.filter((key) => globalIds.has(globalIdOf(key)));
      const effects = { moved: among(moved), reshaped: among(reshaped), removed: among(removed) };
      const isAffected = Object.values(effects).some((affected) => affected.length > 0);
      if (isAffected) {
        write.record(issue.id, {
          kind: "objects-revised",
          to: { modelId, modelName: model.name, revisionId, ...effects },
        });
        applyChanges(write, issue, { needsVerification: true, pin: followedPin(issue.pin, published) });
      }
      if (isAffected || among(others).length > 0) await updateStoreys(write, models, await write.issue(issue.id));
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
        pin: pin?.object ? { object: carried(pin.object), point: pin.point } : pin,
        needsVerification: needsVerification && !keysOn(issue, modelId).every((key) => keys.has(key)),
      });
      await updateStoreys(write, write.models, after);
    }
    return issues.length;
  });
}
