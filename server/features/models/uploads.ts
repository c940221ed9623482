import { UserError } from "@/core/errors";
import { modelNameOf } from "@/core/formats/formats";
import type { TextEncoding } from "@/core/formats/text-encodings";
import { requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { tooLarge } from "@/server/platform/storage/blob-store";
import { changeModel, type ModelRef, requireModel } from "./models";
import { queueRevision } from "./queue";

export interface Upload {
  readonly projectId: string;
  /** Makes the file this model's next revision. */
  readonly modelId?: string;
  readonly fileName: string;
  readonly discipline?: string;
  readonly content: AsyncIterable<Uint8Array>;
  /** What the sender says is coming, so that too much is refused before it is sent. */
  readonly declaredBytes?: number;
}

export interface QueuedRevision {
  readonly modelId: string;
  readonly revisionId: string;
}

function dropUnfinished(tx: Transaction, modelId: string): Promise<unknown> {
  return tx.revision.deleteMany({ where: { modelId, status: { in: ["failed", "cancelled"] } } });
}

export async function uploadModel(caller: Caller, upload: Upload): Promise<QueuedRevision> {
  const { projectId, modelId, fileName, discipline } = upload;
  await (modelId ? requireModel(caller, { projectId, modelId }, "editor") : requireRole(caller, projectId, "editor"));
  const maxBytes = caller.config.limits.ifcBytes;
  if ((upload.declaredBytes ?? 0) > maxBytes) throw tooLarge(maxBytes);
  const { hash } = await caller.blobs.putStream(upload.content, maxBytes);

  const revision = { kind: "upload", fileName, uploadHash: hash, authorId: caller.user.id } as const;
  if (modelId) {
    return changeModel(caller, { projectId, modelId }, async (tx) => {
      await dropUnfinished(tx, modelId);
      return queueRevision(tx, { ...revision, modelId });
    });
  }
  return caller.db.$transaction(async (tx) => {
    await requireRole(caller, projectId, "editor", tx);
    const { id } = await tx.model.create({ data: { projectId, name: modelNameOf(fileName), discipline } });
    await announce(tx, projectId, { kind: "model", modelId: id });
    return queueRevision(tx, { ...revision, modelId: id });
  });
}

/** The job sees the new status, and kills its build. */
export async function cancelUpload(caller: Caller, model: ModelRef): Promise<void> {
  await changeModel(caller, model, (tx) =>
    tx.revision.updateMany({
      where: { modelId: model.modelId, kind: "upload", status: { in: ["queued", "running"] } },
      data: { status: "cancelled" },
    }),
  );
}

/** Builds the model's last uploaded file again: after a failure or a cancellation, or to read it in another encoding. */
export function retryUpload(caller: Caller, input: ModelRef & { encoding?: TextEncoding }): Promise<QueuedRevision> {
  const { modelId } = input;
  return changeModel(caller, input, async (tx) => {
    const last = await tx.revision.findFirstOrThrow({
      where: { modelId, kind: "upload" },
      orderBy: { sequence: "desc" },
    });
    if (last.status === "queued" || last.status === "running") {
      throw new UserError("conflict", "This model is being built. Wait for it, or cancel it first.");
    }
    await dropUnfinished(tx, modelId);
    const { kind, fileName, uploadHash } = last;
    const encoding = input.encoding ?? last.encoding;
    return queueRevision(tx, { modelId, kind, fileName, uploadHash, encoding, authorId: caller.user.id });
  });
}

/** Forgets what failed or was cancelled. A model that has nothing else goes with it. */
export async function dismissUpload(caller: Caller, model: ModelRef): Promise<void> {
  await changeModel(caller, model, async (tx) => {
    await dropUnfinished(tx, model.modelId);
    await tx.model.deleteMany({ where: { id: model.modelId, revisions: { none: {} } } });
  });
}
