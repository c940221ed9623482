import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type CronItem, parseCronItems, run, type Task, type WorkerEvents } from "graphile-worker";
import { isAnswering } from "@/server/platform/db/client";
import type { Services } from "@/server/platform/services";
import { SILENT_JOB_LOGGER } from "./job-logger";
import { forgetReplacedJobs, type JobHandler, type Lane } from "./jobs";
import { createDeadWorkerSweep, showAlive } from "./liveness";

const SLOTS: Record<Lane, number> = { heavy: 2, quick: 4, checks: 2 };
/** Only for jobs set for later: a new one is announced at once. */
const POLL_MS = 1000;
const SWEEP_MS = 2000;

export interface RunningWorker {
  stop(): Promise<void>;
}

/** graphile-worker records a job's end just once, and ends the process if the database is away at that moment. */
async function untilDatabaseAnswers({ db }: Services, signal: AbortSignal): Promise<void> {
  while (!signal.aborted && !(await isAnswering(db))) await sleep(POLL_MS);
}

function toTask(services: Services, handler: JobHandler, signal: AbortSignal): Task {
  return async (payload, { job }) => {
    const log = services.log.child({ job: handler.job.name, jobId: job.id });
    const attempts = { attempt: job.attempts, isLastAttempt: job.attempts >= job.max_attempts };
    try {
      await handler.run({ ...services, log, signal, ...attempts }, payload);
    } catch (error) {
      if (!signal.aborted) log.error({ err: error, ...attempts }, "A job failed");
      throw error;
    } finally {
      await untilDatabaseAnswers(services, signal);
    }
  };
}

function toCronItems({ job, schedule }: JobHandler): CronItem[] {
  return schedule
    ? [{ task: job.name, match: schedule, options: { maxAttempts: job.maxAttempts, jobKey: job.name } }]
    : [];
}

export async function startWorker(services: Services, handlers: readonly JobHandler[]): Promise<RunningWorker> {
  const stopping = new AbortController();
  const poolIds: string[] = [];
  const events: WorkerEvents = new EventEmitter();
  events.on("pool:create", ({ workerPool }) => poolIds.push(workerPool.id));

  const runners = await Promise.all(
    Object.entries(SLOTS).map(([lane, concurrency]) => {
      const ofLane = handlers.filter(({ job }) => job.lane === lane);
      return run({
        connectionString: services.databaseUrl,
        taskList: Object.fromEntries(ofLane.map((each) => [each.job.name, toTask(services, each, stopping.signal)])),
        concurrency,
        pollInterval: POLL_MS,
        maxPoolSize: concurrency + 1,
        parsedCronItems: parseCronItems(ofLane.flatMap(toCronItems)),
        noHandleSignals: true,
        logger: SILENT_JOB_LOGGER,
        events,
      });
    }),
  );
  const alive = await showAlive(services, poolIds);
  const freeDeadWorkers = createDeadWorkerSweep(services);
  const sweep = (): Promise<void> => freeDeadWorkers().then(() => forgetReplacedJobs(services.db));
  const timer = setInterval(() => sweep().catch((err) => services.log.debug({ err }, "A sweep failed")), SWEEP_MS);

  return {
    async stop(): Promise<void> {
      clearInterval(timer);
      stopping.abort();
      await Promise.all(runners.map((runner) => runner.stop()));
      await alive.close();
    },
  };
}
