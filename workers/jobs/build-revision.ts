import { join } from "node:path";
import { isTextEncoding } from "@/core/formats/text-encodings";
import { message } from "@/core/messages/message";
import type { BuildSummary } from "@/core/models/build-summary";
import { storeOverview } from "@/server/features/federation/overviews";
import {
  layOutBuild,
  type Manifest,
  manifestReader,
  readManifest,
  storeBuild,
} from "@/server/features/models/build-files";
import type { RevisionRef } from "@/server/features/models/models";
import { indexRevision } from "@/server/features/objects/search-index";
import { inProjectTurn } from "@/server/features/projects/turns";
import { findConsequences, NO_CONSEQUENCES } from "@/server/features/revisions/consequences";
import { readEdits } from "@/server/features/revisions/edits";
import { type Built, publishRevision, updatePending } from "@/server/features/revisions/publish";
import {
  changesNothing,
  editsInForce,
  findUnfinishedBefore,
  refuseUnrelated,
  skipRevision,
  summaryFor,
} from "@/server/features/revisions/succession";
import type { Model, Revision } from "@/server/platform/db/generated/client";
import { asSentence } from "@/server/platform/db/sentences";
import { toUserError } from "@/server/platform/http/errors";
import type { JobContext } from "@/server/platform/jobs/jobs";
import { applyEdits, buildModel } from "@/workers/build/build-model";
import type { BuildControls } from "@/workers/build/build-process";
import { writeProgress } from "./progress";

/** From this attempt of a job on, the earlier revisions that hold it up count as failed. */
const GIVE_UP_ON_EARLIER = 3;

type QueuedRevision = Revision & { model: Model & { currentRevision: Revision | null } };

function build(
  context: JobContext,
  revision: QueuedRevision,
  previous: Manifest,
  controls: BuildControls,
): Promise<Built> {
  return context.scratch.use(async (folder) => {
    const [input, outDir, previousDir] = ["upload", "out", "previous"].map((name) => join(folder, name));
    await layOutBuild(context, previous, previousDir);
    const editIds = editsInForce(revision, revision.model.currentRevision);
    const edits = await readEdits(context.db, editIds);
    let summary: BuildSummary;
    if (revision.kind === "edit") {
      summary = await applyEdits({ previousDir, outDir, edits, ...controls });
    } else {
      await context.blobs.backend.copyTo(revision.uploadHash, input);
      summary = await buildModel({
        ...{ input, outDir, edits, limits: context.config.limits, ...controls },
        previousDir: previous.size > 0 ? previousDir : undefined,
        encoding: revision.encoding && isTextEncoding(revision.encoding) ? revision.encoding : undefined,
      });
    }
    const { fileName, uploadHash, encoding } = (revision.kind === "edit" && revision.model.currentRevision) || revision;
    return {
      summary: summaryFor(revision, summary),
      editIds,
      previousRevisionId: revision.model.currentRevisionId,
      source: { fileName, uploadHash, encoding },
      manifest: await storeBuild(context, outDir, previous),
    };
  });
}

/** Builds a queued revision on the model's current one, and publishes all of it or nothing. */
async function buildOne(context: JobContext, revisionId: string, givesUp: boolean): Promise<void> {
  const { db } = context;
  const revision = await db.revision.findUnique({
    where: { id: revisionId },
    include: { model: { include: { currentRevision: true } } },
  });
  if (!revision) return;
  const { id: modelId, projectId, currentRevision } = revision.model;
  const ref: RevisionRef = { projectId, modelId, revisionId };
  if (givesUp) {
    await updatePending(db, ref, { status: "failed", error: asSentence(message("build.keepsFailing")) });
    return;
  }
  if (changesNothing(revision, currentRevision)) return skipRevision(db, ref, revision);
  if (!(await updatePending(db, ref, { status: "running", stage: null, progress: 0 }))) return;

  const { onProgress, unwanted, stop } = writeProgress(context, ref);
  try {
    const previous: Manifest = currentRevision ? await readManifest(db, currentRevision.id) : new Map();
    const built = await build(context, revision, previous, {
      onProgress,
      signal: AbortSignal.any([context.signal, unwanted]),
    });
    const read = manifestReader(context, built.manifest);
    await indexRevision(db, { id: revisionId, modelId }, read);
    await storeOverview(db, revisionId, read);
    const consequences = currentRevision
      ? await findConsequences({
          previous: currentRevision,
          next: { ...revision, editIds: built.editIds },
          changes: built.summary.changes,
          before: manifestReader(context, previous),
          after: read,
        })
      : NO_CONSEQUENCES;
    if (currentRevision && revision.asksFirst) refuseUnrelated(currentRevision, built, consequences);
    await inProjectTurn(db, projectId, (tx) => publishRevision(context, tx, ref, { ...built, ...consequences }));
  } catch (error) {
    if (unwanted.aborted) return;
    const cause = toUserError(error);
    if (!cause || context.signal.aborted) throw error;
    await updatePending(db, ref, { status: "failed", error: asSentence(cause.sentence) });
  } finally {
    stop();
  }
}

/** An interrupted job is tried again later than the next one starts, so each job first finishes those before it. */
export async function buildRevision(context: JobContext, { revisionId }: { revisionId: string }): Promise<void> {
  for (const earlierId of await findUnfinishedBefore(context.db, revisionId)) {
    await buildOne(context, earlierId, context.attempt >= GIVE_UP_ON_EARLIER);
  }
  await buildOne(context, revisionId, context.isLastAttempt);
}
