import { UserError } from "@/core/errors";
import type { Placement } from "@/core/geometry/frames";
import type { Role } from "@/core/projects/roles";
import { isUuid, requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { Prisma } from "@/server/platform/db/generated/client";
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

export async function placeModel(caller: Caller, input: ModelRef & { adjustment: Placement | null }): Promise<void> {
  const adjustment = input.adjustment ? { ...input.adjustment } : Prisma.DbNull;
  await changeModel(caller, input, async (tx) => {
    await tx.model.update({ where: { id: input.modelId }, data: { adjustment } });
    await caller.events.raise(tx, MODELS_CHANGED, input);
  });
}

export async function deleteModel(caller: Caller, model: ModelRef): Promise<void> {
  await changeModel(caller, model, async (tx) => {
    await tx.model.delete({ where: { id: model.modelId } });
    await caller.events.raise(tx, MODELS_CHANGED, model);
  });
}
