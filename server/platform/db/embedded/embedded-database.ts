import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { LOCKS } from "../locks";
import { PostgresFolder } from "./postgres-folder";

export interface EmbeddedDatabase {
  readonly url: string;
  /** Stops PostgreSQL, unless another live process owns it. */
  close(): Promise<void>;
}

const START_ATTEMPTS = 3;

async function connect(folder: PostgresFolder): Promise<{ url: string; client: pg.Client } | undefined> {
  const url = await folder.url();
  if (!url) return undefined;
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 }).on("error", () => {});
  return client.connect().then(
    () => ({ url, client }),
    () => undefined,
  );
}

async function connectOrStart(
  folder: PostgresFolder,
  settings: readonly string[],
): Promise<{ url: string; client: pg.Client }> {
  for (let attempt = 1; attempt <= START_ATTEMPTS; attempt++) {
    const running = await connect(folder);
    if (running) return running;
    await folder.start(settings).catch(async (error) => {
      if (attempt === START_ATTEMPTS) throw error;
      // Another process may be starting or stopping it at this moment.
      await sleep(1000);
    });
  }
  const started = await connect(folder);
  if (!started) throw new Error("The embedded PostgreSQL started, but takes no connection.");
  return started;
}

/**
 * Starts PostgreSQL in a folder, or joins the one that runs there. Its owner holds a lock inside it; a process that
 * is killed loses that lock, and so the next one adopts the database instead of failing on it.
 */
export async function openEmbeddedDatabase(path: string, settings: readonly string[] = []): Promise<EmbeddedDatabase> {
  const folder = new PostgresFolder(resolve(path));
  const { url, client } = await connectOrStart(folder, settings);
  const { rows } = await client.query("SELECT pg_try_advisory_lock($1, 0) AS owns", [LOCKS.embeddedOwner]);
  return {
    url,
    async close(): Promise<void> {
      if (rows[0].owns && (await folder.url())) await folder.stop();
      await client.end();
    },
  };
}
