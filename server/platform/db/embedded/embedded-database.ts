import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Logger, pino } from "pino";
import { messageOf } from "@/core/errors";
import { newClient } from "../connections";
import { keepConnection } from "../kept-connection";
import { LOCKS } from "../locks";
import { PostgresFolder } from "./postgres-folder";

export interface EmbeddedDatabase {
  readonly url: string;
  /** Stops PostgreSQL, unless another live process owns it. */
  close(): Promise<void>;
}

const START_ATTEMPTS = 3;
const RESTART_PAUSE_MS = 3000;

async function runningAt(folder: PostgresFolder): Promise<string | undefined> {
  const url = await folder.url();
  if (!url) return undefined;
  const client = newClient(url, { connectionTimeoutMillis: 5000 });
  return client.connect().then(
    () => client.end().then(() => url),
    () => undefined,
  );
}

async function findOrStart(folder: PostgresFolder, settings: readonly string[]): Promise<string> {
  for (let attempt = 1; attempt <= START_ATTEMPTS; attempt++) {
    const running = await runningAt(folder);
    if (running) return running;
    await folder.start(settings).catch(async (error) => {
      if (attempt === START_ATTEMPTS) throw error;
      // Another process may be starting or stopping it at this moment.
      await sleep(1000);
    });
  }
  const started = await runningAt(folder);
  if (!started) throw new Error("The embedded PostgreSQL started, but takes no connection.");
  return started;
}

/**
 * Starts PostgreSQL in a folder, or joins the one that runs there. Its owner holds a lock inside it; a process that
 * is killed loses that lock, and so the next one adopts the database instead of failing on it. If PostgreSQL stops,
 * as it does on a full disk, it is started again at the same URL as soon as it can be.
 */
export async function openEmbeddedDatabase(
  path: string,
  settings: readonly string[] = [],
  log: Logger = pino({ enabled: false }),
): Promise<EmbeddedDatabase> {
  const folder = new PostgresFolder(resolve(path));
  const url = await findOrStart(folder, settings);
  let owns = false;
  let restarting = Promise.resolve();
  let lastFailure = "";

  async function restart(): Promise<void> {
    try {
      await folder.launch(Number(new URL(url).port), settings);
      owns = true;
      lastFailure = "";
      log.warn("The embedded PostgreSQL had stopped, and was started again");
    } catch (error) {
      if (messageOf(error) !== lastFailure) log.error({ err: error }, "The embedded PostgreSQL cannot start yet");
      lastFailure = messageOf(error);
      await sleep(RESTART_PAUSE_MS);
    }
  }

  const connection = await keepConnection(
    url,
    log,
    async (client) => {
      const { rows } = await client.query("SELECT pg_try_advisory_lock($1, 0) AS owns", [LOCKS.embeddedOwner]);
      owns = rows[0].owns;
    },
    () => {
      restarting = restart();
      return restarting;
    },
  );
  return {
    url,
    close: () =>
      connection.close(async () => {
        await restarting;
        if (owns && (await folder.isRunning())) await folder.stop();
      }),
  };
}
