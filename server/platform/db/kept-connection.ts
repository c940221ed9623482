import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import type { Logger } from "pino";
import { newClient, WATCH_MS, watchConnection } from "./connections";

const RETRY_MS = 500;

export interface KeptConnection {
  /** `lastly` runs while the connection still holds its locks, but is no longer replaced if it ends. */
  close(lastly?: () => Promise<void>): Promise<void>;
}

/** A connection that says nothing would never learn that it is dead. This ends with the connection. */
async function keepAsking(client: pg.Client): Promise<void> {
  for (;;) {
    await sleep(WATCH_MS, undefined, { ref: false });
    await client.query("SELECT 1");
  }
}

/**
 * Keeps one connection open, for what lasts only as long as a connection does: LISTEN, and session locks.
 * `prepare` runs on the first connection before this resolves, and again on each one that replaces it.
 * `whenRefused` runs between two tries, if nothing listens at the address.
 */
export async function keepConnection(
  url: string,
  log: Logger,
  prepare: (client: pg.Client) => Promise<void>,
  whenRefused?: () => Promise<void>,
): Promise<KeptConnection> {
  let isClosed = false;
  let client: pg.Client;

  async function connect(): Promise<void> {
    const next = newClient(url);
    client = next.on("error", (error) => log.debug({ err: error }, "A kept database connection broke"));
    try {
      await next.connect();
      await watchConnection(next, url, log);
      await prepare(next);
    } catch (error) {
      void next.end();
      throw error;
    }
    next.once("end", reconnect);
    keepAsking(next).catch(() => next.end());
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
        if (!isClosed && (error as NodeJS.ErrnoException).code === "ECONNREFUSED") await whenRefused?.();
      }
    }
  }

  await connect();
  return {
    async close(lastly): Promise<void> {
      isClosed = true;
      try {
        await lastly?.();
      } finally {
        await client.end();
      }
    },
  };
}
