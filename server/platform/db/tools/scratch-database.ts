import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type EmbeddedDatabase, openEmbeddedDatabase } from "../embedded/embedded-database";

/** A PostgreSQL that is thrown away when it is closed. */
export async function openScratchDatabase(): Promise<EmbeddedDatabase> {
  const folder = await mkdtemp(join(tmpdir(), "snagline-scratch-"));
  const database = await openEmbeddedDatabase(folder, ["fsync=off", "max_connections=300"]);
  return {
    url: database.url,
    async close(): Promise<void> {
      await database.close();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
