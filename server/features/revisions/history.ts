import { UserError } from "@/core/errors";
import type { Role } from "@/core/projects/roles";
import {
  type ModelView,
  type PublishedRevision,
  placeRevision,
  readFrame,
  toPublished,
} from "@/server/features/models/model-view";
import { isUuid, requireRole } from "@/server/features/projects/access";
import type { Revision } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";

export interface RevisionView extends PublishedRevision, Pick<ModelView, "placement" | "bounds"> {
  readonly modelId: string;
  readonly author: string | null;
  readonly addedEditIds: readonly string[];
  readonly removedEditIds: readonly string[];
  /** The revision that this one takes back. */
  readonly withdrawnId: string | null;
  /** Above 0 where the file came with all new GlobalIds, and issues can still be carried over to these objects. */
  readonly matchedObjects: number;
}

export async function requireRevision(
  caller: Caller,
  { projectId, revisionId }: { projectId: string; revisionId: string },
  role: Role,
): Promise<Revision> {
  await requireRole(caller, projectId, role);
  const where = { id: revisionId, status: "published", model: { projectId } } as const;
  const revision = isUuid(revisionId) && (await caller.db.revision.findFirst({ where }));
  if (!revision) throw new UserError("not-found", "This project has no such revision.");
  return revision;
}

/** The published ones, newest first. */
export async function listRevisions(caller: Caller, projectId: string, modelId?: string): Promise<RevisionView[]> {
  await requireRole(caller, projectId, "viewer");
  const frame = await readFrame(caller.db, projectId);
  const revisions = await caller.db.revision.findMany({
    where: { modelId, model: { projectId }, status: "published" },
    include: { author: { select: { name: true } }, model: { select: { adjustment: true } } },
    orderBy: [{ publishedAt: "desc" }, { number: "desc" }],
  });
  return revisions.map((revision) => {
    const published = toPublished(revision);
    return {
      ...published,
      ...placeRevision(published.summary, storedJson(revision.model.adjustment), frame),
      modelId: revision.modelId,
      author: revision.author?.name ?? null,
      addedEditIds: revision.addedEditIds,
      removedEditIds: revision.removedEditIds,
      withdrawnId: revision.withdrawnId,
      matchedObjects: Object.keys(revision.matches ?? {}).length,
    };
  });
}
