import { type KeptConnection, keepConnection } from "@/server/platform/db/kept-connection";
import { LOCKS } from "@/server/platform/db/locks";
import type { Services } from "@/server/platform/services";

// graphile-worker would leave a killed worker's job locked for four hours. So each worker holds a lock that
// PostgreSQL drops with its connection, and the others free the jobs of any worker that holds none.

export function showAlive({ databaseUrl, log }: Services, poolIds: readonly string[]): Promise<KeptConnection> {
  return keepConnection(databaseUrl, log, async (client) => {
    await client.query("SELECT pg_advisory_lock($1, hashtext(id)) FROM unnest($2::text[]) id", [
      LOCKS.workerAlive,
      poolIds,
    ]);
  });
}

async function findSilentWorkers({ db }: Services): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    WITH holders AS MATERIALIZED (SELECT DISTINCT locked_by AS id FROM graphile_worker.jobs WHERE locked_by IS NOT NULL)
    SELECT id FROM holders WHERE pg_try_advisory_xact_lock_shared(${LOCKS.workerAlive}::int, hashtext(id))`;
  return rows.map(({ id }) => id);
}

/** Each call frees the workers that were silent on the call before too: once, it may only have been reconnecting. */
export function createDeadWorkerSweep(services: Services): () => Promise<void> {
  let suspects: string[] = [];
  return async () => {
    const earlier = suspects;
    suspects = [];
    suspects = await findSilentWorkers(services);
    const dead = suspects.filter((id) => earlier.includes(id));
    if (dead.length === 0) return;
    services.log.warn({ workers: dead }, "Freeing the jobs of workers that died");
    await services.db.$executeRaw`SELECT graphile_worker.force_unlock_workers(${dead}::text[])`;
  };
}

/**
 * A live worker can hold a job that it does not run: the database handed it over, and the answer was lost. Each call
 * frees those that were so on the call before too, and does not count their attempt.
 */
export function createLostJobSweep(
  { db, log }: Services,
  poolIds: readonly string[],
  running: ReadonlySet<string>,
): () => Promise<void> {
  let suspects: { id: string; attempts: number }[] = [];
  return async () => {
    const earlier = suspects;
    suspects = [];
    const held = await db.$queryRaw<typeof suspects>`
      SELECT id::text, attempts::int FROM graphile_worker.jobs WHERE locked_by = ANY(${poolIds}::text[])`;
    suspects = held.filter(({ id }) => !running.has(id));
    for (const { id, attempts } of suspects) {
      if (!earlier.some((each) => each.id === id && each.attempts === attempts)) continue;
      log.warn({ jobId: id }, "Freeing a job that never reached its worker");
      await db.$executeRaw`
        UPDATE graphile_worker._private_jobs SET locked_by = NULL, locked_at = NULL, attempts = attempts - 1
        WHERE id = ${id}::bigint AND attempts = ${attempts}::int AND locked_by = ANY(${poolIds}::text[])`;
    }
  };
}

/**
 * A queue stays locked if its job was freed, or was finished by a worker that had been taken for dead.
 * The age leaves out a queue that is locked anew while this statement runs.
 */
export async function freeIdleQueues({ db }: Services): Promise<void> {
  await db.$executeRaw`
    UPDATE graphile_worker._private_job_queues queue SET locked_by = NULL, locked_at = NULL
    WHERE locked_at < now() - interval '2 seconds' AND NOT EXISTS (
      SELECT FROM graphile_worker._private_jobs WHERE job_queue_id = queue.id AND locked_by IS NOT NULL)`;
}
