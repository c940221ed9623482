import { EventEmitter, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type CronItem, parseCronItems, run, type Task, type WorkerEvents } from "graphile-worker";
import type { Services } from "@/server/platform/services";
import { SILENT_JOB_LOGGER } from "./job-logger";
import { forgetReplacedJobs, type JobHandler, type Lane } from "./jobs";
import { createDeadWorkerSweep, createLostJobSweep, freeIdleQueues, showAlive } from "./liveness";
import { openPatientPool } from "./patient-pool";

const SLOTS: Record<Lane, number> = { heavy: 2, quick: 4, reports: 4, checks: 2 };
/** Each lane listens on one, and they share the rest. */
const CONNECTIONS = 8;
/** Only for jobs set for later: a new one is announced at once. */
const POLL_MS = 1000;
const SWEEP_MS = 2000;

export interface RunningWorker {
  stop(): Promise<void>;
}

function toTask(services: Services, handler: JobHandler, signal: AbortSignal, running: Set<string>): Task {
  return async (payload, { job }) => {
    const log = services.log.child({ job: handler.job.name, jobId: job.id });
    const attempts = { attempt: job.attempts, isLastAttempt: job.attempts >= job.max_attempts };
    running.add(job.id);
    try {
      await handler.run({ ...services, log, signal, ...attempts }, payload);
    } catch (error) {
      if (!signal.aborted) log.error({ err: error, ...attempts }, "A job failed");
      throw error;
    } finally {
      running.delete(job.id);
    }
  };
}

function toCronItems({ job, schedule }: JobHandler): CronItem[] {
  return schedule
    ? [{ task: job.name, match: schedule, options: { maxAttempts: job.maxAttempts, jobKey: job.name } }]
    : [];
}

/** Each round starts only once the last has ended, however long the database takes to answer. */
async function keepSweeping(
  services: Services,
  sweeps: readonly (() => Promise<void>)[],
  signal: AbortSignal,
): Promise<void> {
  while (await sleep(SWEEP_MS, true, { signal }).catch(() => false)) {
    for (const sweep of sweeps) {
      if (!signal.aborted) await sweep().catch((err) => services.log.debug({ err }, "A sweep failed"));
    }
  }
}

export async function startWorker(services: Services, handlers: readonly JobHandler[]): Promise<RunningWorker> {
  const stopping = new AbortController();
  const { signal } = stopping;
  // Every running job listens to it.
  setMaxListeners(0, signal);
  const running = new Set<string>();
  const poolIds: string[] = [];
  const events: WorkerEvents = new EventEmitter();
  events.on("pool:create", ({ workerPool }) => poolIds.push(workerPool.id));
  const connections = openPatientPool(services.databaseUrl, services.log, CONNECTIONS, signal);

  const runners = await Promise.all(
    Object.entries(SLOTS).flatMap(([lane, concurrency]) => {
      const ofLane = handlers.filter(({ job }) => job.lane === lane);
      if (ofLane.length === 0) return [];
      return run({
        pgPool: connections.pool,
        taskList: Object.fromEntries(ofLane.map((each) => [each.job.name, toTask(services, each, signal, running)])),
        concurrency,
        pollInterval: POLL_MS,
        parsedCronItems: parseCronItems(ofLane.flatMap(toCronItems)),
        noHandleSignals: true,
        logger: SILENT_JOB_LOGGER,
        events,
      });
    }),
  );
  const alive = await showAlive(services, poolIds);
  const sweeps = [
    createDeadWorkerSweep(services),
    createLostJobSweep(services, poolIds, running),
    () => freeIdleQueues(services),
    () => forgetReplacedJobs(services.db),
  ];
  const sweeping = keepSweeping(services, sweeps, signal);

  return {
    async stop(): Promise<void> {
      stopping.abort();
      await Promise.all([sweeping, ...runners.map((runner) => runner.stop())]);
      await connections.close();
      await alive.close();
    },
  };
}
