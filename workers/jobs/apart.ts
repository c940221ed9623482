import { BCF_IMPORT_JOB } from "@/server/features/bcf/imports";
import { SNAPSHOT_JOB } from "@/server/features/checks/raise-issue";
import { BUILD_JOBS } from "@/server/features/models/queue";
import { EXPORT_JOB } from "@/server/features/reports/exports";
import { TILES_EXPORT_JOB } from "@/server/features/schedules/tiles-export";
import { inJobProcess } from "@/server/platform/jobs/job-process";
import { handleJob, type Job, type JobContext, type JobHandler } from "@/server/platform/jobs/jobs";

// The jobs that run apart from the server's thread, in a job process. Each loads its code only there, when it runs.

function loadedLate<Payload>(
  job: Job<Payload>,
  load: () => Promise<(context: JobContext, payload: Payload) => Promise<unknown>>,
): JobHandler {
  return handleJob(job, async (context, payload) => (await load())(context, payload));
}

const IN_JOB_PROCESS: readonly JobHandler[] = [
  loadedLate(EXPORT_JOB, async () => (await import("../reports/export-job")).runExport),
  loadedLate(BCF_IMPORT_JOB, async () => (await import("../reports/import-job")).runImport),
  loadedLate(SNAPSHOT_JOB, async () => (await import("../reports/draw-snapshots")).drawMissingSnapshots),
  loadedLate(TILES_EXPORT_JOB, async () => (await import("../schedule/export-tiles")).exportTiles),
  loadedLate(BUILD_JOBS.upload, async () => (await import("./build-revision")).buildRevision),
];

/** For the job process. */
export function handlerApart(name: string): JobHandler {
  const handler = IN_JOB_PROCESS.find(({ job }) => job.name === name);
  if (!handler) throw new Error(`The job "${name}" does not run in a job process.`);
  return handler;
}

/** For the worker. A process that dies cannot say so, and `giveUp` then tells whoever waits for the job. */
export function handleApart<Payload>(
  job: Job<Payload>,
  giveUp?: (context: JobContext, payload: Payload) => Promise<void>,
): JobHandler {
  return handleJob(job, (context, payload) =>
    inJobProcess(context, job.name, payload).catch(async (error) => {
      if (context.isLastAttempt && !context.signal.aborted) await giveUp?.(context, payload);
      throw error;
    }),
  );
}
