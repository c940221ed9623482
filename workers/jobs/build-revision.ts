import { join } from "node:path";
import { type BuildSummary, isTextEncoding } from "@/core/models/build-summary";
import type { Revision } from "@/server/db/generated/client";
import { toUserError } from "@/server/http/errors";
import type { JobContext } from "@/server/jobs/jobs";
import { indexRevision } from "@/server/objects/search-index";
import { layOutBuild, type Manifest, manifestReader, readManifest, storeBuild } from "@/server/revisions/build-files";
import { publishRevision, type RevisionRef, updatePending } from "@/server/revisions/publish";
import { type BuildControls, buildModel } from "@/workers/build/build-model";
import { writeProgress } from "./progress";

const KEEPS_FAILING = "Building this file failed several times over. The server's log has the cause.";

function build(
  context: JobContext,
  revision: Revision,
  previous: Manifest,
  controls: BuildControls,
): Promise<{ summary: BuildSummary; manifest: Manifest }> {
  return context.scratch.use(async (folder) => {
    const [input, outDir] = [join(folder, "upload"), join(folder, "out")];
    const previousDir = previous.size > 0 ? join(folder, "previous") : undefined;
    if (previousDir) await layOutBuild(context, previous, previousDir);
    await context.blobs.backend.copyTo(revision.uploadHash, input);
    const encoding = revision.encoding && isTextEncoding(revision.encoding) ? revision.encoding : undefined;
    const summary = await buildModel({
      input,
      outDir,
      previousDir,
      encoding,
      limits: context.config.limits,
      ...controls,
    });
    return { summary, manifest: await storeBuild(context, outDir, previous) };
  });
}

/** Builds a queued revision on the model's current one, and publishes all of it or nothing. */
export async function buildRevision(context: JobContext, { revisionId }: { revisionId: string }): Promise<void> {
  const { db } = context;
  const revision = await db.revision.findUnique({ where: { id: revisionId }, include: { model: true } });
  if (!revision) return;
  const { id: modelId, projectId, currentRevisionId } = revision.model;
  const ref: RevisionRef = { projectId, modelId, revisionId };
  if (context.isLastAttempt) {
    await updatePending(db, ref, { status: "failed", error: KEEPS_FAILING });
    return;
  }
  if (!(await updatePending(db, ref, { status: "running", stage: null, progress: 0 }))) return;

  const { onProgress, unwanted, stop } = writeProgress(context, ref);
  try {
    const previous: Manifest = currentRevisionId ? await readManifest(db, currentRevisionId) : new Map();
    const built = await build(context, revision, previous, {
      onProgress,
      signal: AbortSignal.any([context.signal, unwanted]),
    });
    await indexRevision(db, { id: revisionId, modelId }, manifestReader(context, built.manifest));
    await db.$transaction((tx) => publishRevision(tx, ref, built));
  } catch (error) {
    if (unwanted.aborted) return;
    const cause = toUserError(error);
    if (!cause || context.signal.aborted) throw error;
    await updatePending(db, ref, { status: "failed", error: cause.message });
  } finally {
    stop();
  }
}
