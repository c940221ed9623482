import { join } from "node:path";
import type pg from "pg";
import type { Logger } from "pino";
import { messageOf, UserError } from "@/core/errors";
import type { Config } from "@/server/platform/config/config";
import { newClient } from "./connections";
import { type EmbeddedDatabase, openEmbeddedDatabase } from "./embedded/embedded-database";
import { withLibpqSslMode } from "./ssl-mode";

/** The database that the settings name: DATABASE_URL, or else the embedded one. It may not be migrated yet. */
export async function reachDatabase({ databaseUrl, dataFolder }: Config, log?: Logger): Promise<EmbeddedDatabase> {
  if (databaseUrl) return { url: await withLibpqSslMode(databaseUrl), close: async () => {} };
  return openEmbeddedDatabase(join(dataFolder, "postgres"), [], log);
}

/** Lends a connection of its own. A transaction that is left open is rolled back. */
export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = newClient(url);
  await client.connect().catch((error) => {
    throw new UserError(
      "unavailable",
      `The database at DATABASE_URL cannot be reached: ${messageOf(error) || error.code}`,
    );
  });
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
