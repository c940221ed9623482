import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { startUpload, uploadModel, whenBuilt } from "@/server/testing/client";
import { createDatabase, query } from "@/server/testing/databases";
import { runCli } from "@/server/testing/run-cli";
import { sampleFiles } from "@/server/testing/sample-files";
import { startTestServer, type Team, testServer } from "@/server/testing/test-server";

const files = sampleFiles();
const server = testServer();
const path = join(files.folder, "snagline.backup");
let team: Team;
let count = 0;

async function restore(file: string, DATABASE_URL?: string) {
  const env = {
    DATABASE_URL: DATABASE_URL ?? (await createDatabase({ isEmpty: true })),
    SNAGLINE_DATA: join(files.folder, `restored-${count++}`),
  };
  return { env, ...(await runCli(["restore", file], env)) };
}

async function changed(change: (entries: Record<string, Uint8Array>) => void) {
  const entries = unzipSync(await readFile(path));
  change(entries);
  await writeFile(`${path}.changed`, zipSync(entries));
  return `${path}.changed`;
}

const withIndex = (change: (index: { version: number; migrations: object[]; jobs: object[] }) => unknown) =>
  changed((entries) => {
    const index = JSON.parse(Buffer.from(entries["backup.json"]).toString());
    change(index);
    entries["backup.json"] = Buffer.from(JSON.stringify(index));
  });

async function withFlippedBit() {
  const bytes = Buffer.from(zipSync(unzipSync(await readFile(path)), { level: 0 }));
  bytes[bytes.indexOf("\\N and 倉庫") + 3] ^= 1;
  await writeFile(`${path}.changed`, bytes);
  return `${path}.changed`;
}

beforeAll(async () => {
  team = await server.createTeam();
  await team.owner.api.projects.rename.mutate({ projectId: team.projectId, name: "Tab\t, \\N and 倉庫" });
  await uploadModel(team.editor, team.projectId, files.ducts);
  // The backup is taken while this one is being built.
  await startUpload(team.editor, team.projectId, files.architecture);
  expect((await runCli(["backup", path], server.env)).status).toBe(0);
});

describe("a backup", () => {
  it("comes back whole, and finishes the work that was under way", async () => {
    const { env, status } = await restore(path);
    expect(status).toBe(0);
    const copy = await startTestServer({ env });
    onTestFinished(copy.stop);
    const { projectId } = team;
    expect(await copy.admin.api.projects.list.query()).toEqual(await server.admin.api.projects.list.query());

    const models = await whenBuilt(copy.admin, projectId, 2);
    expect(models.map(({ revision }) => revision?.number)).toEqual([1, 1]);
    const next = await uploadModel(copy.admin, projectId, files.ducts, models[0].id);
    expect([next.revision.number, next.revision.summary.clustersBuilt]).toEqual([2, 0]);
  });

  it("is never restored over existing data", async () => {
    const { status, stderr } = await restore(path, server.env.DATABASE_URL);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/database is in use/)]);
  });

  it.each([
    ["a newer format", () => withIndex((index) => index.version++), /format 2, from a newer Snagline/],
    [
      "a newer schema",
      () => withIndex((index) => index.migrations.push({ name: "3000", checksum: "" })),
      /newer version/,
    ],
    ["a changed blob", () => changed((entries) => entries[Object.keys(entries).at(-1) ?? ""].fill(0)), /has changed/],
    ["a flipped bit in a table", withFlippedBit, /Project.tsv has changed/],
    [
      "a job without a date",
      () =>
        withIndex((index) =>
          index.jobs.push({ name: "a", payload: {}, queue: null, key: null, runAt: "?", maxAttempts: 1 }),
        ),
      /Nothing was restored/,
    ],
    ["a lost table", () => changed((entries) => delete entries["tables/User.tsv"]), /lacks tables\/User/],
    ["another kind of file", async () => files.ducts, /not a whole Snagline backup/],
  ])("is refused with %s, and leaves the database empty", async (_title, make, message) => {
    const { env, status, stderr } = await restore(await make());
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(await query(env.DATABASE_URL, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  });
});
