import type { Database, Transaction } from "@/server/platform/db/client";
import { LOCKS } from "@/server/platform/db/locks";
import { Queues } from "@/server/platform/db/queues";

const LONGEST_TURN_MS = 10 * 60_000;

const queuesByPool = new WeakMap<Database, Queues>();

/**
 * The transaction for whatever may write a project's issues. These take turns, and an import's turn is long. So only
 * the first in line in each process waits on a database connection, and it holds no lock while it does.
 * `work` must not ask for another turn.
 */
export function inProjectTurn<Result>(
  db: Database,
  projectId: string,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const queues = queuesByPool.get(db) ?? new Queues();
  queuesByPool.set(db, queues);
  const key = projectId.toLowerCase();
  return queues.run(key, () =>
    db.$transaction(
      async (tx) => {
        await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS.projectTurn}::int, hashtext(${key}))`;
        return work(tx);
      },
      { timeout: LONGEST_TURN_MS },
    ),
  );
}
