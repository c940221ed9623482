import { join } from "node:path";
import type { ObjectSet } from "@/core/checks/check";
import { RESULTS_FILE } from "@/core/checks/stored-results";
import { message } from "@/core/messages/message";
import { BUILD_FILES } from "@/core/models/build-files";
import type { RunOutcome } from "@/server/features/checks/follow-run";
import { findMembers } from "@/server/features/checks/object-sets";
import {
  basisOf,
  fingerprintOf,
  readSubjects,
  type Subject,
  settingsOf,
  subjectsOf,
} from "@/server/features/checks/plan-runs";
import { type Attempt, publishRun, stillWanted, updateRun } from "@/server/features/checks/publish-run";
import { layOutBuild, readManifest } from "@/server/features/models/build-files";
import { placeRevision, readFrame } from "@/server/features/models/model-view";
import { readEdits } from "@/server/features/revisions/edits";
import type { Check } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import { asSentence } from "@/server/platform/db/sentences";
import { toUserError } from "@/server/platform/http/errors";
import type { JobContext } from "@/server/platform/jobs/jobs";
import { checkApart, exportEdited } from "@/workers/build/build-model";
import type { BuildControls } from "@/workers/build/build-process";
import type { CheckedBuild, CheckWork } from "@/workers/checks/check-task";
import { watchProgress } from "./progress";

const OBJECT_FILES: readonly string[] = [BUILD_FILES.model, BUILD_FILES.edits];

interface Work extends BuildControls {
  readonly context: JobContext;
  readonly check: Check;
  readonly subjects: readonly Subject[];
  readonly folder: string;
}

async function layOut(
  { context, check, folder }: Work,
  { modelId, revisionId, adjustment }: Subject,
): Promise<CheckedBuild> {
  const { db } = context;
  const isGeometry = (path: string): boolean => path === BUILD_FILES.tileset || path.startsWith("shapes/");
  const files = [...(await readManifest(db, revisionId))].filter(
    ([path]) => OBJECT_FILES.includes(path) || (check.kind === "clash" && isGeometry(path)),
  );
  const buildDir = join(folder, modelId);
  await layOutBuild(context, new Map(files), buildDir);
  const { summary } = await db.revision.findUniqueOrThrow({ where: { id: revisionId }, select: { summary: true } });
  const frame = await readFrame(db, check.projectId);
  return { modelId, buildDir, placement: placeRevision(storedJson(summary), storedJson(adjustment), frame).placement };
}

/** An edited revision is checked as the file that its download gives. */
async function layOutFile({ context, folder, signal }: Work, revisionId: string, buildDir: string): Promise<string> {
  const { db, blobs, config } = context;
  const { uploadHash, exportHash, editIds } = await db.revision.findUniqueOrThrow({ where: { id: revisionId } });
  const [input, outFile] = [join(folder, "upload"), join(folder, "edited")];
  await blobs.backend.copyTo(exportHash ?? uploadHash, input);
  if (exportHash || editIds.length === 0) return input;
  await exportEdited({ input, buildDir, outFile, edits: await readEdits(db, editIds), limits: config.limits, signal });
  return outFile;
}

async function prepare(work: Work): Promise<CheckWork> {
  const { context, check, subjects, folder } = work;
  const builds: CheckedBuild[] = [];
  for (const subject of subjects) builds.push(await layOut(work, subject));
  const settings = settingsOf(check);
  if (settings.kind === "clash") {
    const buildsOf = async (set: ObjectSet): Promise<CheckedBuild[]> => {
      const members = await findMembers(context.db, { projectId: check.projectId, subjects }, set);
      return builds.flatMap((build) =>
        build.modelId in members ? { ...build, keys: members[build.modelId] ?? undefined } : [],
      );
    };
    return { clash: { ...settings, a: await buildsOf(settings.a), b: await buildsOf(settings.b) } };
  }
  const [build] = builds;
  const idsFile = join(folder, "requirements");
  if (check.hash) await context.blobs.backend.copyTo(check.hash, idsFile);
  const input = await layOutFile(work, subjects[0].revisionId, build.buildDir);
  return { file: { build, input, limits: context.config.limits, idsFile: check.hash ? idsFile : undefined } };
}

async function findResults(work: Work): Promise<RunOutcome> {
  const { context, check, subjects, folder, signal, onProgress } = work;
  const rules = await checkApart({ ...(await prepare(work)), outDir: folder }, { signal, onProgress });
  const [{ hash }] = await context.blobs.putFiles([join(folder, RESULTS_FILE)]);
  const revisions = Object.fromEntries(subjects.map(({ modelId, revisionId }) => [modelId, revisionId]));
  return { hash, summary: { rules, revisions, basis: basisOf(check) } };
}

/** Checks the models as they are now. It stops as soon as a newer revision or a change of settings overtakes it. */
export async function runCheck(context: JobContext, { runId }: { runId: string }): Promise<void> {
  const { db } = context;
  const run = await db.checkRun.findUnique({ where: { id: runId }, include: { check: true } });
  if (!run) return;
  const { check } = run;
  const queued: Attempt = { projectId: check.projectId, runId, fingerprint: run.fingerprint };
  if (context.isLastAttempt) {
    await updateRun(db, queued, { status: "failed", error: asSentence(message("server.checkKeepsFailing")) });
    return;
  }
  const subjects = subjectsOf(check, run, await readSubjects(db, check.projectId));
  const fingerprint = fingerprintOf(check, subjects);
  if (!(await updateRun(db, queued, { status: "running", progress: 0, fingerprint }))) return;

  const attempt = { ...queued, fingerprint };
  const { onProgress, unwanted, stop } = watchProgress(context, {
    write: ({ share }) => updateRun(db, attempt, { progress: share }),
    isWanted: async () => (await db.checkRun.count({ where: stillWanted(attempt) })) > 0,
  });
  try {
    const signal = AbortSignal.any([context.signal, unwanted]);
    const work = { context, check, subjects, signal, onProgress };
    await publishRun(context, attempt, await context.scratch.use((folder) => findResults({ ...work, folder })));
  } catch (error) {
    if (unwanted.aborted) return;
    const cause = toUserError(error);
    if (context.signal.aborted) throw error;
    // A run whose model was deleted under it has failed for no fault.
    const isWanted = (await db.checkRun.count({ where: stillWanted(attempt) })) > 0;
    if (!cause && isWanted) throw error;
    await updateRun(db, attempt, { status: "failed", error: cause && asSentence(cause.sentence) });
  } finally {
    stop();
  }
}
