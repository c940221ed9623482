import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { findBinaries } from "./binaries";
import { openEmbeddedDatabase } from "./embedded-database";

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "snagline-binaries-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function installation(version, programs = ["postgres", "initdb", "pg_ctl"]) {
  const folder = scratch();
  for (const program of programs) {
    writeFileSync(join(folder, program), `#!/bin/sh\necho "${program} (PostgreSQL) ${version}"\n`, { mode: 0o755 });
  }
  return folder;
}

test("an installed PostgreSQL 18 is used, and another version or a client alone is passed over", () => {
  const wanted = installation("18.1 (Debian 18.1-1)");
  const folders = [installation("15.18"), installation("18.1", ["initdb", "pg_ctl"]), wanted];
  expect(findBinaries(undefined, folders.join(delimiter))).toBe(wanted);
});

test("a machine with no PostgreSQL 18 on its PATH still gets one", () => {
  const folder = findBinaries(undefined, installation("15.18"));
  expect(String(execFileSync(join(folder, "postgres"), ["--version"]))).toContain("(PostgreSQL) 18.");
});

test("a data folder still opens after the build on the PATH is removed", async () => {
  const folder = join(scratch(), "postgres");
  const query = async (sql) => {
    const database = await openEmbeddedDatabase(folder, ["fsync=off"]);
    const client = new pg.Client(database.url);
    await client.connect();
    const { rows } = await client.query(sql);
    await client.end();
    await database.close();
    return rows;
  };
  await query("CREATE TABLE notes AS SELECT 'Größe' AS text, now() AS at");
  vi.stubEnv("PATH", "/usr/bin:/bin");
  onTestFinished(() => vi.unstubAllEnvs());
  expect(await query("SELECT upper(text) AS text FROM notes")).toEqual([{ text: "GRÖßE" }]);
});
