import { type BuildSummary, CHANGE_KINDS, type ChangeKind } from "@/core/models/build-summary";
import { followRevision } from "@/server/features/issues/follow-revision";
import type { Manifest } from "@/server/features/models/build-files";
import type { RevisionSummary } from "@/server/features/models/model-view";
import { lockModel, MODELS_CHANGED, type RevisionRef } from "@/server/features/models/models";
import { settleFrame } from "@/server/features/models/project-frame";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import type { Prisma, Revision } from "@/server/platform/db/generated/client";
import { asJson } from "@/server/platform/db/json";
import type { Services } from "@/server/platform/services";
import type { Consequences } from "./consequences";

export interface Built {
  readonly summary: BuildSummary;
  readonly manifest: Manifest;
  readonly editIds: string[];
  /** The one that it was built on. */
  readonly previousRevisionId: string | null;
  /** The upload that it goes back to: for an edit, one may have arrived since it was asked for. */
  readonly source: Pick<Revision, "fileName" | "uploadHash" | "encoding">;
}

function toStored(summary: BuildSummary): RevisionSummary {
  const counts = CHANGE_KINDS.map((kind) => [kind, summary.changes[kind].length]);
  return { ...summary, changes: Object.fromEntries(counts) as Record<ChangeKind, number> };
}

/** Changes a revision that is on its way, and tells the project. False if it was cancelled or deleted meanwhile. */
export async function updatePending(
  tx: Transaction,
  { projectId, modelId, revisionId }: RevisionRef,
  data: Prisma.RevisionUpdateManyMutationInput,
): Promise<boolean> {
  const { count } = await tx.revision.updateMany({
    where: { id: revisionId, status: { in: ["queued", "running"] } },
    data,
  });
  if (count > 0) await announce(tx, projectId, { kind: "model", modelId });
  return count > 0;
}

/** Makes a revision whose files are stored the model's current one, unless it is no longer wanted. */
export async function publishRevision(
  services: Services,
  tx: Transaction,
  revision: RevisionRef,
  { summary, manifest, editIds, previousRevisionId, source, matches, endedEdits }: Built & Consequences,
): Promise<void> {
  const { projectId, modelId, revisionId } = revision;
  if (!(await lockModel(tx, modelId))) return;
  const isWanted = await updatePending(tx, revision, {
    status: "published",
    number: (await tx.revision.count({ where: { modelId, status: "published" } })) + 1,
    editIds,
    ...source,
    matches: matches.size > 0 ? Object.fromEntries(matches) : undefined,
    stage: null,
    progress: 1,
    summary: asJson(toStored(summary)),
    publishedAt: new Date(),
  });
  if (!isWanted) return;

  await tx.$executeRaw`
    INSERT INTO "RevisionFile" ("revisionId", path, hash)
    SELECT ${revisionId}::uuid, * FROM unnest(${[...manifest.keys()]}::text[], ${[...manifest.values()]}::text[])`;
  await settleFrame(tx, projectId, summary.mapConversion);
  const where = { id: modelId, currentRevisionId: previousRevisionId };
  const { count } = await tx.model.updateMany({ where, data: { currentRevisionId: revisionId } });
  if (count === 0) throw new Error("Another revision was published during the build, which is tried again.");

  await tx.modelEdit.updateMany({
    where: { id: { in: editIds }, state: { not: "applied" } },
    data: { state: "applied" },
  });
  for (const [id, state] of endedEdits) await tx.modelEdit.update({ where: { id }, data: { state } });
  if (previousRevisionId) await followRevision(services, tx, { ...revision, previousRevisionId });
  await services.events.raise(tx, MODELS_CHANGED, revision);
}
