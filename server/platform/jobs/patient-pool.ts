import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Logger } from "pino";
import { openPool } from "@/server/platform/db/connections";

const RETRY_MS = 500;
/** The SQLSTATE classes of bad data and of a bad statement. */
const LASTING_FAULT = /^(22|42)/;

type Rows = Pick<pg.QueryResult, "rows">;

export interface PatientPool {
  readonly pool: pg.Pool;
  /** Waits for the statements that are under way. */
  close(): Promise<void>;
}

/**
 * The pool for graphile-worker, which records a job's end just once and ends the process if that fails. Here its
 * statements never fail: each is tried until the database takes it, or until `stopping`. On a migrated database, each
 * of them stands alone and can be repeated.
 */
export function openPatientPool(url: string, log: Logger, size: number, stopping: AbortSignal): PatientPool {
  // graphile-worker warns of a pool that has no such listener.
  const pool = openPool(url, log, size).on("connect", () => {});
  const underWay = new Set<Promise<Rows>>();

  async function insist(statement: string | pg.QueryConfig, values?: unknown[]): Promise<Rows> {
    for (;;) {
      try {
        return await pool.query(statement, values);
      } catch (error) {
        const isLasting = error instanceof pg.DatabaseError && LASTING_FAULT.test(error.code ?? "");
        log[isLasting ? "error" : "debug"]({ err: error }, "A statement of the job queue failed");
        // A job that this leaves locked is freed by a sweep.
        if (isLasting || stopping.aborted) return { rows: [] };
        await sleep(RETRY_MS);
      }
    }
  }

  const patientClient = {
    query(statement: string | pg.QueryConfig, values?: unknown[]): Promise<Rows> {
      const result = insist(statement, values).finally(() => underWay.delete(result));
      underWay.add(result);
      return result;
    },
    release(): void {},
  };
  // Those who pass a callback get a real connection: the pool's own `query`, and the listener for new jobs.
  const connect = pool.connect.bind(pool);
  return {
    pool: Object.assign(pool, {
      connect: (callback?: Parameters<typeof connect>[0]) => (callback ? connect(callback) : patientClient),
    }),
    async close(): Promise<void> {
      await Promise.all(underWay);
      await pool.end();
    },
  };
}
