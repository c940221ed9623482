import { UserError } from "@/core/errors";
import { MODEL_FORMATS, modelNameOf } from "@/core/formats/formats";
import { requireCapability } from "@/core/models/capabilities";
import { provenanceOf } from "@/server/features/models/model-view";
import type { Revision } from "@/server/platform/db/generated/client";
import { Prisma } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import { addJob, defineJob } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";
import { requireRevision } from "./history";

export const DOWNLOAD_JOB = defineJob<{ revisionId: string }>("export-ifc", "heavy", 1);

export interface Download {
  readonly hash: string;
  readonly fileName: string;
}

function downloadOf(revision: Revision): Download | undefined {
  const { editIds, uploadHash, exportHash, fileName, number } = revision;
  if (editIds.length === 0) return { hash: uploadHash, fileName };
  const { ending } = MODEL_FORMATS[provenanceOf(revision).format];
  return exportHash ? { hash: exportHash, fileName: `${modelNameOf(fileName)}-r${number}${ending}` } : undefined;
}

/** Ask until it is ready: an edited revision's file is written by a job, the first time it is wanted. */
export async function prepareDownload(
  caller: Caller,
  ref: { projectId: string; revisionId: string },
): Promise<{ url: string | null }> {
  const revision = await requireRevision(caller, ref, "viewer");
  const { projectId, revisionId } = ref;
  if (downloadOf(revision)) return { url: `/api/projects/${projectId}/revisions/${revisionId}/ifc` };
  requireCapability(provenanceOf(revision), "downloadWithEdits");
  if (revision.exportError) {
    await caller.db.revision.update({ where: { id: revisionId }, data: { exportError: Prisma.DbNull } });
    throw new UserError("unavailable", storedJson(revision.exportError));
  }
  const key = `export:${revisionId}`;
  await addJob(caller.db, DOWNLOAD_JOB, { revisionId }, { key, queue: key });
  return { url: null };
}

export async function findDownload(caller: Caller, ref: { projectId: string; revisionId: string }): Promise<Download> {
  const download = downloadOf(await requireRevision(caller, ref, "viewer"));
  if (!download) throw new UserError("conflict", "This revision's file has not been written yet.");
  return download;
}
