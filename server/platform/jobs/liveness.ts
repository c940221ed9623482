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
