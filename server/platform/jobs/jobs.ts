import type { Transaction } from "@/server/platform/db/client";
import type { Services } from "@/server/platform/services";

/** Each lane has its own slots in a worker: no upload, report or check holds up an edit, an e-mail or each other. */
export type Lane = "heavy" | "quick" | "reports" | "checks";

const HAD_KEY = "had-key";

declare const payload: unique symbol;

/** A kind of job. Its name is stored in the database, so it must not change. */
export interface Job<Payload> {
  readonly name: string;
  readonly lane: Lane;
  readonly maxAttempts: number;
  readonly [payload]?: Payload;
}

export interface JobOptions {
  /** Replaces a waiting job that has the same key. */
  readonly key?: string;
  /** Jobs of one queue run one at a time. */
  readonly queue?: string;
  readonly runAt?: Date;
  /** Lower goes first. 0 if left out. */
  readonly priority?: number;
}

export interface JobContext extends Services {
  /** Aborted when the worker stops; the job then runs again later. */
  readonly signal: AbortSignal;
  /** Counts from 1. An attempt that died with its process counts too. */
  readonly attempt: number;
  readonly isLastAttempt: boolean;
}

export interface JobHandler {
  readonly job: Job<unknown>;
  /** A crontab pattern, for a job that comes round by itself. One worker of all runs it each time. */
  readonly schedule?: string;
  run(context: JobContext, payload: unknown): Promise<unknown>;
}

export function defineJob<Payload>(name: string, lane: Lane, maxAttempts = 5): Job<Payload> {
  return { name, lane, maxAttempts };
}

/** A job may run more than once, so `run` must be safe to repeat. If it throws, it is tried again later. */
export function handleJob<Payload>(
  job: Job<Payload>,
  run: (context: JobContext, payload: Payload) => Promise<unknown>,
): JobHandler {
  return { job, run };
}

/** The job exists only if the transaction commits. The payload must survive JSON. */
export async function addJob<Payload>(
  tx: Transaction,
  job: Job<Payload>,
  payload: Payload,
  { key, queue, runAt, priority = 0 }: JobOptions = {},
): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.add_job(
    ${job.name}, ${JSON.stringify(payload)}::json, queue_name => ${queue ?? null}::text,
    run_at => ${runAt?.toISOString() ?? null}::timestamptz, max_attempts => ${job.maxAttempts}::int,
    job_key => ${key ?? null}::text, priority => ${priority}::int, flags => ${key ? [HAD_KEY] : []}::text[])`;
}

/** A running job loses its key and its attempts to a new one. If it then dies, it would stay listed as failed. */
export async function forgetReplacedJobs(db: Transaction): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.complete_jobs(array_agg(id)) FROM graphile_worker.jobs
    WHERE flags ->> ${HAD_KEY}::text IS NOT NULL AND key IS NULL AND locked_by IS NULL`;
}
