import { rename } from "node:fs/promises";
import { join } from "node:path";
import { pino } from "pino";
import { expect, test } from "vitest";
import { query } from "@/server/testing/databases";
import { scratchDirectory } from "@/server/testing/scratch";
import { openEmbeddedDatabase } from "./embedded-database";
import { PostgresFolder } from "./postgres-folder";

const path = scratchDirectory();

test("a PostgreSQL that stopped is started again at its URL once it can be, and still stops with its owner", async () => {
  const folder = new PostgresFolder(path);
  const errors: string[] = [];
  const log = pino({ level: "error" }, { write: (line) => errors.push(line) });
  const database = await openEmbeddedDatabase(path, ["fsync=off"], log);
  try {
    await query(database.url, "CREATE TABLE kept AS SELECT 1 AS one");
    const [needed, aside] = [join(path, "data", "pg_hba.conf"), join(path, "aside")];
    await rename(needed, aside);
    await folder.stop();
    await expect.poll(() => errors.join()).toMatch(/cannot start yet/);
    await rename(aside, needed);
    await expect.poll(() => query(database.url, "TABLE kept")).toEqual([{ one: 1 }]);
  } finally {
    await database.close();
  }
  expect(await folder.isRunning()).toBe(false);
});
