import { join } from "node:path";
import { BUILD_FILES } from "@/core/models/build-files";
import { layOutBuild, readManifest } from "@/server/features/models/build-files";
import { readEdits } from "@/server/features/revisions/edits";
import { asSentence } from "@/server/platform/db/sentences";
import { FAULT, toUserError } from "@/server/platform/http/errors";
import type { JobContext } from "@/server/platform/jobs/jobs";
import { exportEdited } from "@/workers/build/build-model";

/** Writes an edited revision in its own format, for downloading. */
export async function exportRevision(context: JobContext, { revisionId }: { revisionId: string }): Promise<void> {
  const { db, blobs, config, signal } = context;
  const where = { id: revisionId, exportHash: null };
  const revision = await db.revision.findUnique({ where });
  if (!revision) return;
  try {
    const [{ hash }] = await context.scratch.use(async (folder) => {
      const [input, buildDir, outFile] = ["upload", "build", "export"].map((name) => join(folder, name));
      const needed = [...(await readManifest(db, revisionId))].filter(([path]) => path === BUILD_FILES.model);
      await layOutBuild(context, new Map(needed), buildDir);
      await blobs.backend.copyTo(revision.uploadHash, input);
      const edits = await readEdits(db, revision.editIds);
      await exportEdited({ input, buildDir, outFile, edits, limits: config.limits, signal });
      return blobs.putFiles([outFile]);
    });
    await db.revision.updateMany({ where, data: { exportHash: hash } });
  } catch (error) {
    const cause = toUserError(error);
    if (!signal.aborted)
      await db.revision.updateMany({ where, data: { exportError: asSentence(cause?.sentence ?? FAULT) } });
    if (!cause) throw error;
  }
}
