import { join } from "node:path";
import pg from "pg";
import { messageOf, UserError } from "@/core/errors";
import type { Config } from "@/server/platform/config/config";
import { type EmbeddedDatabase, openEmbeddedDatabase } from "./embedded/embedded-database";

/** The database that the settings name: DATABASE_URL, or else the embedded one. It may not be migrated yet. */
export async function reachDatabase({ databaseUrl, dataFolder }: Config): Promise<EmbeddedDatabase> {
  return databaseUrl ? { url: databaseUrl, close: async () => {} } : openEmbeddedDatabase(join(dataFolder, "postgres"));
}

/** Lends a connection of its own. A transaction that is left open is rolled back. */
export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 }).on("error", () => {});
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
