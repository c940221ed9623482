import type { Edit } from "@/core/edits/edit";
import { UserError } from "@/core/errors";
import { requireCapability } from "@/core/models/capabilities";
import { readAs } from "@/server/features/issues/reading/tables";
import { provenanceOf } from "@/server/features/models/model-view";
import { changeModel, type ModelRef } from "@/server/features/models/models";
import { queueRevision } from "@/server/features/models/queue";
import { requireRole } from "@/server/features/projects/access";
import type { Transaction } from "@/server/platform/db/client";
import type { EditState } from "@/server/platform/db/generated/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";

export interface EditView {
  readonly id: string;
  readonly modelId: string;
  readonly edit: Edit;
  readonly state: EditState;
  readonly issueId: string | null;
  readonly author: string | null;
  readonly createdAt: Date;
}

/** Oldest first. */
export async function listEdits(
  caller: Caller,
  { projectId, modelId, issueId }: { projectId: string; modelId?: string; issueId?: string },
): Promise<EditView[]> {
  await requireRole(caller, projectId, "viewer");
  const edits = await caller.db.modelEdit.findMany({
    where: { modelId, issueId, model: { projectId }, state: { not: "pending" } },
    include: { author: { select: { name: true } } },
    orderBy: { sequence: "asc" },
  });
  return edits.map(({ sequence: _sequence, authorId: _authorId, edit, author, ...rest }) => ({
    ...rest,
    edit: storedJson(edit),
    author: author?.name ?? null,
  }));
}

/** In the order of the ids. */
export async function readEdits(tx: Transaction, ids: readonly string[]): Promise<Edit[]> {
  const rows = await tx.modelEdit.findMany({ where: { id: { in: [...ids] } } });
  const edits = new Map(rows.map(({ id, edit }) => [id, edit]));
  return ids.map((id) => storedJson(edits.get(id)));
}

async function queueEdits(
  tx: Transaction,
  { user }: Caller,
  modelId: string,
  request: { addedEditIds?: string[]; removedEditIds?: string[] },
): Promise<void> {
  const { currentRevision } = await tx.model.findUniqueOrThrow({
    where: { id: modelId },
    include: { currentRevision: true },
  });
  if (!currentRevision) throw new UserError("conflict", "This model has not been built yet.");
  requireCapability(provenanceOf(currentRevision), "edits");
  const { fileName, uploadHash, encoding } = currentRevision;
  await queueRevision(tx, { kind: "edit", modelId, fileName, uploadHash, encoding, authorId: user.id, ...request });
}

async function requireEdits(tx: Transaction, modelId: string, ids: string[], state: EditState): Promise<void> {
  const found = await tx.modelEdit.count({ where: { modelId, state, id: { in: ids } } });
  if (found < ids.length) throw new UserError("conflict", "This edit has been changed meanwhile. Look at it again.");
}

/** Sending the same edit again applies it once: it is tried again only if it has failed. */
export function applyEdit(
  caller: Caller,
  input: ModelRef & { id: string; edit: Edit; issueId?: string },
): Promise<void> {
  const { projectId, modelId, id, issueId } = input;
  return changeModel(caller, input, async (tx) => {
    if (issueId && (await readAs(caller, tx).issues.count({ where: { id: issueId, projectId } })) === 0) {
      throw new UserError("not-found", "This project has no such issue.", "issueId");
    }
    const data = { id, modelId, issueId, edit: asJson(input.edit), authorId: caller.user.id };
    await tx.modelEdit.createMany({ data, skipDuplicates: true });
    if ((await tx.modelEdit.count({ where: { id, modelId, state: "pending" } })) === 0) return;
    const forIt = { modelId, addedEditIds: { has: id } };
    await tx.revision.deleteMany({ where: { ...forIt, status: "failed" } });
    if ((await tx.revision.count({ where: forIt })) === 0)
      await queueEdits(tx, caller, modelId, { addedEditIds: [id] });
  });
}

export function revertEdit(caller: Caller, input: ModelRef & { editId: string }): Promise<void> {
  return changeModel(caller, input, async (tx) => {
    await requireEdits(tx, input.modelId, [input.editId], "applied");
    await queueEdits(tx, caller, input.modelId, { removedEditIds: [input.editId] });
  });
}

/** Settles edits that the author's latest upload lacks: those kept are laid over it. */
export function decideEdits(caller: Caller, input: ModelRef & { keep: string[]; drop: string[] }): Promise<void> {
  const { modelId, keep, drop } = input;
  return changeModel(caller, input, async (tx) => {
    await requireEdits(tx, modelId, [...keep, ...drop], "undecided");
    await tx.modelEdit.updateMany({ where: { id: { in: drop } }, data: { state: "dropped" } });
    const kept = await tx.modelEdit.findMany({ where: { id: { in: keep } }, orderBy: { sequence: "asc" } });
    if (kept.length > 0) await queueEdits(tx, caller, modelId, { addedEditIds: kept.map(({ id }) => id) });
  });
}
