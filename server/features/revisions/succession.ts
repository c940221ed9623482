import { UserError } from "@/core/errors";
import { type MessageCode, message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { BuildSummary } from "@/core/models/build-summary";
import type { RevisionSummary } from "@/server/features/models/model-view";
import { lockModel, type RevisionRef } from "@/server/features/models/models";
import { announce } from "@/server/features/projects/announce";
import type { Database } from "@/server/platform/db/client";
import type { Revision } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import type { Consequences } from "./consequences";
import type { Built } from "./publish";

const UNFINISHED = { in: ["queued", "running"] as Revision["status"][] };

/** Those asked for before this one whose builds were interrupted, oldest first. They must be published before it. */
export async function findUnfinishedBefore(db: Database, revisionId: string): Promise<string[]> {
  const revision = await db.revision.findUnique({ where: { id: revisionId, status: UNFINISHED } });
  if (!revision) return [];
  const where = { modelId: revision.modelId, sequence: { lt: revision.sequence }, status: UNFINISHED };
  const earlier = await db.revision.findMany({ where, select: { id: true }, orderBy: { sequence: "asc" } });
  return earlier.map(({ id }) => id);
}

/** Settled only when it is built, since the revisions queued before it may have changed what is in force. */
export function editsInForce(next: Revision, current: Revision | null): string[] {
  const standing = current && (next.kind === "edit" || next.isReread) ? current.editIds : [];
  return [...new Set([...standing.filter((id) => !next.removedEditIds.includes(id)), ...next.addedEditIds])];
}

/** As when an edit is reverted twice, or an upload has taken it off the model first. */
export function changesNothing(next: Revision, current: Revision | null): boolean {
  return next.kind === "edit" && editsInForce(next, current).join() === current?.editIds.join();
}

/** Grants what a revision that changes nothing was asked for, without publishing it. */
export function skipRevision(db: Database, ref: RevisionRef, { removedEditIds }: Revision): Promise<void> {
  const { projectId, modelId, revisionId } = ref;
  return db.$transaction(async (tx) => {
    if (!(await lockModel(tx, modelId))) return;
    await tx.revision.deleteMany({ where: { id: revisionId, status: UNFINISHED } });
    const where = { id: { in: removedEditIds }, state: "undecided" } as const;
    await tx.modelEdit.updateMany({ where, data: { state: "reverted" } });
    await announce(tx, projectId, { kind: "model", modelId });
  });
}

/** A file that replaces every object, none of them by one of like shape and place, is most likely another model's. */
export function refuseUnrelated(current: Revision, { summary }: Built, { matches }: Consequences): void {
  const { objects } = storedJson<RevisionSummary>(current.summary);
  if (objects > 0 && summary.changes.removed.length >= objects && matches.size === 0) {
    throw new UserError("conflict", message("build.nothingInCommon"));
  }
}

/** A withdrawal brings the old GlobalIds back, which is nothing to warn of. */
export function summaryFor({ withdrawnId }: Revision, summary: BuildSummary): BuildSummary {
  const isExpected = (warning: Sentence): boolean =>
    typeof warning !== "string" && warning.code === ("build.allNewIds" satisfies MessageCode);
  return withdrawnId ? { ...summary, warnings: summary.warnings.filter((warning) => !isExpected(warning)) } : summary;
}
