import { UserError } from "@/core/errors";
import { composePlacements, invertPlacement, type Placement } from "@/core/geometry/frames";
import type { Role } from "@/core/projects/roles";
import { isUuid, requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { Prisma } from "@/server/platform/db/generated/client";
import { LOCKS } from "@/server/platform/db/locks";
import { defineEvent } from "@/server/platform/events";
import type { Caller } from "@/server/platform/services";
import { type ModelView, readModels } from "./model-view";

export interface ModelRef {
  readonly projectId: string;
  readonly modelId: string;
}

export interface RevisionRef extends ModelRef {
  readonly revisionId: string;
}

/** One of a project's models has a new revision, was moved or was deleted. */
export const MODELS_CHANGED = defineEvent<{ projectId: string }>("models-changed");

export interface ModelsMoved {
  readonly projectId: string;
  /** From each moved model's old place in the project frame to its new one, by model id. */
  readonly motions: ReadonlyMap<string, Placement>;
}

export const MODELS_MOVED = defineEvent<ModelsMoved>("models-moved");

export const noSuchModel = (): UserError => new UserError("not-found", "This project has no such model.");

export async function requireModel(caller: Caller, { projectId, modelId }: ModelRef, role: Role): Promise<void> {
  await requireRole(caller, projectId, role);
  if (!isUuid(modelId) || (await caller.db.model.count({ where: { id: modelId, projectId } })) === 0)
    throw noSuchModel();
}

/** Changes to one model and its revisions take turns. False if the model is gone. */
export async function lockModel(tx: Transaction, modelId: string): Promise<boolean> {
  return (await tx.$executeRaw`SELECT FROM "Model" WHERE id = ${modelId}::uuid FOR NO KEY UPDATE`) > 0;
}

/** An editor's write: checked, in a transaction with the model locked, and announced. */
export async function changeModel<Result>(
  caller: Caller,
  model: ModelRef,
  change: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  await requireModel(caller, model, "editor");
  return caller.db.$transaction(async (tx) => {
    if (!(await lockModel(tx, model.modelId))) throw noSuchModel();
    const result = await change(tx);
    await announce(tx, model.projectId, { kind: "model", modelId: model.modelId });
    return result;
  });
}

export async function listModels(caller: Caller, projectId: string): Promise<ModelView[]> {
  await requireRole(caller, projectId, "viewer");
  // It takes several queries. A revision published between two of them would be neither current nor pending.
  return caller.db.$transaction((tx) => readModels(tx, projectId), { isolationLevel: "RepeatableRead" });
}

export async function updateModel(
  caller: Caller,
  { projectId, modelId, ...data }: ModelRef & { name?: string; discipline?: string | null; tint?: number | null },
): Promise<void> {
  await changeModel(caller, { projectId, modelId }, (tx) => tx.model.update({ where: { id: modelId }, data }));
}

/** Runs a change of where models stand, and has what depends on their places follow. */
export async function moveModels(
  { events }: Caller,
  tx: Transaction,
  projectId: string,
  change: () => Promise<unknown>,
): Promise<void> {
  // One move at a time in a project, or each would take the other's motion for its own too.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS.modelsMoving}::int, hashtext(${projectId}))`;
  const before = new Map((await readModels(tx, projectId)).map(({ id, placement }) => [id, placement]));
  await change();
  const motions = new Map<string, Placement>();
  for (const { id, placement } of await readModels(tx, projectId)) {
    const old = before.get(id);
    if (old && JSON.stringify(old) !== JSON.stringify(placement)) {
      motions.set(id, composePlacements(invertPlacement(old), placement));
    }
  }
  await events.raise(tx, MODELS_MOVED, { projectId, motions });
  await events.raise(tx, MODELS_CHANGED, { projectId });
}

export async function placeModel(caller: Caller, input: ModelRef & { adjustment: Placement | null }): Promise<void> {
  const adjustment = input.adjustment ? { ...input.adjustment } : Prisma.DbNull;
  const { projectId, modelId: id } = input;
  await changeModel(caller, input, (tx) =>
    moveModels(caller, tx, projectId, () => tx.model.update({ where: { id }, data: { adjustment } })),
  );
}

export async function deleteModel(caller: Caller, model: ModelRef): Promise<void> {
  await changeModel(caller, model, async (tx) => {
    await tx.model.delete({ where: { id: model.modelId } });
    await caller.events.raise(tx, MODELS_CHANGED, model);
  });
}
