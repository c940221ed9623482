import { UserError } from "@/core/errors";
import { changeModel } from "@/server/features/models/models";
import { queueRevision } from "@/server/features/models/queue";
import type { Caller } from "@/server/platform/services";
import { requireRevision } from "./history";

/**
 * Takes a model's current revision back, by publishing the one before it again with its edits. The history keeps
 * both, since issues and views may have been made on the withdrawn one.
 */
export async function withdrawRevision(caller: Caller, ref: { projectId: string; revisionId: string }): Promise<void> {
  const { id, modelId, number } = await requireRevision(caller, ref, "editor");
  await changeModel(caller, { projectId: ref.projectId, modelId }, async (tx) => {
    if (await tx.revision.count({ where: { modelId, withdrawnId: id, status: { notIn: ["failed", "cancelled"] } } }))
      return;
    const isLatest = await tx.model.count({
      where: { id: modelId, currentRevisionId: id, revisions: { none: { status: { in: ["queued", "running"] } } } },
    });
    if (!isLatest) throw new UserError("conflict", "Only the latest revision can be withdrawn, with none on its way.");
    const previous = await tx.revision.findFirst({ where: { modelId, number: (number ?? 0) - 1 } });
    if (!previous) throw new UserError("conflict", "This is the model's only revision. Delete the model instead.");
    const { fileName, uploadHash, encoding, editIds: addedEditIds } = previous;
    const request = { kind: "upload", modelId, authorId: caller.user.id, withdrawnId: id, addedEditIds } as const;
    await queueRevision(tx, { ...request, fileName, uploadHash, encoding });
  });
}
