import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Logger } from "pino";

const RETRY_MS = 500;

export interface KeptConnection {
  close(): Promise<void>;
}

/**
 * Keeps one connection open, for what lasts only as long as a connection does: LISTEN, and session locks.
 * `prepare` runs on the first connection before this resolves, and again on each one that replaces it.
 */
export async function keepConnection(
  url: string,
  log: Logger,
  prepare: (client: pg.Client) => Promise<void>,
): Promise<KeptConnection> {
  let isClosed = false;
  let client: pg.Client;

  async function connect(): Promise<void> {
    const next = new pg.Client({ connectionString: url, keepAlive: true, connectionTimeoutMillis: 10_000 });
    client = next.on("error", (error) => log.debug({ err: error }, "A kept database connection broke"));
    try {
      await next.connect();
      await prepare(next);
    } catch (error) {
      void next.end();
      throw error;
    }
    next.once("end", reconnect);
  }

  async function reconnect(): Promise<void> {
    if (!isClosed) log.warn("The connection to the database was lost; trying again");
    while (!isClosed) {
      await sleep(RETRY_MS);
      if (isClosed) return;
      try {
        return await connect();
      } catch (error) {
        log.debug({ err: error }, "The database is still out of reach");
      }
    }
  }

  await connect();
  return {
    async close(): Promise<void> {
      isClosed = true;
      await client.end();
    },
  };
}
