import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "@/server/testing/run-cli";
import { testBuilds } from "@/workers/build/testing/builds";
import { TinyIfc } from "@/workers/ifc/testing/tiny-ifc";
import { sampleGlobalId } from "@/workers/sample/sample-building";

const { file, path } = testBuilds();

function wallAt(x: number) {
  const ifc = new TinyIfc();
  ifc.product({ name: "Wall", at: [x, 0, 0] });
  return ifc.text();
}

test("a build can be revised in its own folder, which keeps the user's files and no old tiles", async () => {
  const out = path();
  mkdirSync(out);
  writeFileSync(join(out, "notes.txt"), "mine");
  const first = await runCli(["build", file(wallAt(0)), "--out", out]);
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining("1 object, 12 triangles") });
  const files = readdirSync(out);

  const second = await runCli(["build", file(wallAt(2)), "--out", out, "--previous", out, "--json"]);
  expect(JSON.parse(second.stdout)).toMatchObject({
    objects: 1,
    triangles: 12,
    bounds: { min: [2, 0, 0], max: [3, 1, 1] },
    clustersBuilt: 1,
    skipped: [],
    changes: { moved: [expect.any(String)] },
  });
  expect(readdirSync(out)).toEqual(expect.arrayContaining(["notes.txt", "tileset.json"]));
  expect(readdirSync(out)).toHaveLength(files.length);
});

test.each([
  ["half a file", () => [file(wallAt(0).slice(0, 600))], /cut short/],
  ["a previous build that is none", () => [file(wallAt(0)), "--previous", path()], /previous build cannot be read/],
])("%s ends with status 2 and one line, and leaves nothing behind", async (_, args, message) => {
  const out = path();
  const { status, stdout, stderr } = await runCli(["build", ...args(), "--out", out, "--json"]);
  expect({ status, stdout, lines: stderr.trim().split("\n") }).toEqual({
    status: 2,
    stdout: "",
    lines: [expect.stringMatching(message)],
  });
  expect(existsSync(out)).toBe(false);
});

test("a schedule goes beside the multi-variant form and into the original one, which can do without", async () => {
  const out = path();
  const plan = file(`Name,Start,Finish,GUID\nWall,01/03/26,02/03/26,${sampleGlobalId("Wall")}`, "plan.csv");
  const build = (...flags: string[]) => runCli(["build", file(wallAt(0)), "--out", out, ...flags]);
  const read = (name: string) => JSON.parse(readFileSync(join(out, name), "utf8"));
  const start = Date.UTC(2026, 2, 1) / 1000;
  expect(await build("--schedule", plan)).toMatchObject({ status: 2, stderr: expect.stringContaining("--date-order") });

  await build("--schedule", plan, "--date-order", "dmy");
  expect(read("dynamics.json").objects[0].presenceKeys[1]).toBe(start);
  await build("--schedule", plan, "--date-order", "dmy", "--method", "original");
  expect(read("tileset.json").root.extras.HDLODPresenceFunction).toEqual({ keys: [start], values: [1] });
  expect(existsSync(join(out, "dynamics.json"))).toBe(false);
  expect(await build("--method", "original")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("present at all times"),
  });
});
