import { UserError } from "@/core/errors";
import { modelNameOf } from "@/core/formats/formats";
import type { TextEncoding } from "@/core/formats/text-encodings";
import { requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import type { Revision } from "@/server/platform/db/generated/client";
import type { Caller } from "@/server/platform/services";
import { tooLarge } from "@/server/platform/storage/blob-store";
import { isUnrelated } from "./model-view";
import { changeModel, type ModelRef, requireModel } from "./models";
import { queueRevision } from "./queue";

export interface Upload {
  readonly projectId: string;
  /** Makes the file this model's next revision. */
  readonly modelId?: string;
  readonly fileName: string;
  /** Holds the revision back if it has no object in common with the current one. */
  readonly asksFirst?: boolean;
  readonly discipline?: string;
  readonly content: AsyncIterable<Uint8Array>;
  /** What the sender says is coming, so that too much is refused before it is sent. */
  readonly declaredBytes?: number;
}

export interface QueuedRevision {
  readonly modelId: string;
  readonly revisionId: string;
}

const STOPPED = { in: ["failed", "cancelled"] as Revision["status"][] };

/** A failed edit is left: it stays in sight until someone retries or dismisses it. */
function dropStoppedUploads(tx: Transaction, modelId: string): Promise<unknown> {
  return tx.revision.deleteMany({ where: { modelId, kind: "upload", status: STOPPED } });
}

/** The one that the model shows. */
function findLastStopped(tx: Transaction, modelId: string): Promise<Revision | null> {
  return tx.revision.findFirst({ where: { modelId, status: STOPPED }, orderBy: { sequence: "desc" } });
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
      await dropStoppedUploads(tx, modelId);
      return queueRevision(tx, { ...revision, modelId, asksFirst: upload.asksFirst });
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

/** Tries again what failed or was cancelled. With an encoding, or with nothing stopped, it reads the file again. */
export function retryUpload(caller: Caller, input: ModelRef & { encoding?: TextEncoding }): Promise<QueuedRevision> {
  const { modelId } = input;
  return changeModel(caller, input, async (tx) => {
    const stopped = await findLastStopped(tx, modelId);
    const { currentRevision } = await tx.model.findUniqueOrThrow({
      where: { id: modelId },
      include: { currentRevision: true },
    });
    const last = input.encoding ? (currentRevision ?? stopped) : (stopped ?? currentRevision);
    if (
      !last ||
      (await tx.revision.count({ where: { modelId, kind: "upload", status: { in: ["queued", "running"] } } }))
    ) {
      throw new UserError("conflict", "This model is being built. Wait for it, or cancel it first.");
    }
    const { fileName, uploadHash } = last;
    const source = {
      modelId,
      fileName,
      uploadHash,
      encoding: input.encoding ?? last.encoding,
      authorId: caller.user.id,
    };
    if (last !== stopped) return queueRevision(tx, { ...source, kind: "upload", isReread: true });

    await tx.revision.delete({ where: { id: last.id } });
    const { kind, isReread, withdrawnId, addedEditIds, removedEditIds } = last;
    const asksFirst = last.asksFirst && !isUnrelated(last);
    return queueRevision(tx, { ...source, kind, isReread, withdrawnId, addedEditIds, removedEditIds, asksFirst });
  });
}

/** Forgets what failed or was cancelled: edits one at a time. A model that has nothing else goes with it. */
export async function dismissUpload(caller: Caller, model: ModelRef): Promise<void> {
  await changeModel(caller, model, async (tx) => {
    const stopped = await findLastStopped(tx, model.modelId);
    if (stopped?.kind === "edit") await tx.revision.delete({ where: { id: stopped.id } });
    else await dropStoppedUploads(tx, model.modelId);
    await tx.model.deleteMany({ where: { id: model.modelId, revisions: { none: {} } } });
  });
}
