import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeIds } from "@/core/ids/write-ids";
import { readBcfFile } from "@/server/features/bcf/testing/read-file";
import { runCli } from "@/server/testing/run-cli";
import { testBuilds } from "@/workers/build/testing/builds";
import { TinyIfc } from "@/workers/ifc/testing/tiny-ifc";
import { sampleGlobalId } from "@/workers/sample/sample-building";

const { file, path, build } = testBuilds();
const TWIN = sampleGlobalId("twin");

/** Two walls have one GlobalId, and the storey is no part of the project. */
function model() {
  const ifc = new TinyIfc();
  ifc.product({ name: "Wall <b>", globalId: TWIN, at: [5, 0, 0] });
  ifc.product({ name: "Wall 1", globalId: TWIN });
  ifc.product({ name: "Flat", type: "IFCSLAB", item: ifc.add("IFCCARTESIANPOINT((0.,0.,0.))") });
  return file(ifc.text());
}

function wallsNamed(pattern: string, changes = {}) {
  const specification = {
    name: "Wall names",
    ifcVersions: ["IFC4"],
    cardinality: "required",
    applicability: [{ kind: "entity", name: "IFCWALL" }],
    requirements: [{ kind: "attribute", name: "Name", value: { base: "string", patterns: [pattern] } }],
    ...changes,
  };
  return file(writeIds({ info: { title: "Names" }, specifications: [specification] }), "names.ids");
}

test("without an IDS, verification sets the status, and the HTML report has its findings", async () => {
  const out = path("report.html");
  const { status, stdout } = await runCli(["check", model(), "--out", out]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /Verification: 3 findings.*Repeated GlobalId.*Outside the.*Skipped geometry\n +line \d+, Flat/s,
  );
  expect(readFileSync(out, "utf8")).toMatch(/Wall &(lt|#60);b.*no triangles/s);
});

test("with an IDS, only the IDS sets the status", async () => {
  const { status, stdout } = await runCli(["check", model(), "--ids", wallsNamed("Wall.*"), "--json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    passed: true,
    findings: Array(3).fill({ check: "verification" }),
    specifications: [{ rule: "Wall names", passed: true, applicable: 2, failed: 0 }],
  });
});

test("an optional specification that applies to no object passes, as the standard says, but as not tested", async () => {
  const ids = wallsNamed("Door.*", { cardinality: "optional", applicability: [{ kind: "entity", name: "IFCDOOR" }] });
  const out = path("untested.html");
  const { status, stdout } = await runCli(["check", model(), "--ids", ids, "--out", out, "--json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ passed: true, warnings: [expect.stringContaining("tested nothing")] });
  expect(readFileSync(out, "utf8")).toContain("Wall names<td>Not tested");
});

test("a failure names the object as the build does, and its topic in the BCF looks at it", async () => {
  const [input, out] = [model(), path("report.bcf")];
  const { status, stdout } = await runCli(["check", input, "--ids", wallsNamed("Wall \\d"), "--out", out, "--json"]);
  const { key, box } = (await build(input)).named("Wall <b>");
  expect({ status, key }).toEqual({ status: 1, key: `${TWIN}#2` });
  expect(JSON.parse(stdout).findings[0]).toMatchObject({ check: "ids", objects: [{ key }], found: "“Wall <b>”", box });
  const topic = (await readBcfFile(out)).topics.find(({ title }) => title === "Wall names: Wall <b>");
  expect(topic.viewpoints[0].viewpoint.camera).not.toBeNull();
});

test.each([
  ["a pattern that backtracks", () => ["--ids", wallsNamed("(a+)+b")], /requirement 1, value: .*backtrack/],
  ["an IDS that is not there", () => ["--ids", path("none.ids")], /none\.ids cannot be read/],
  ["a report of another kind", () => ["--out", path("report.pdf")], /must end in \.html or \.bcf/],
])("%s ends with status 2 and one line", async (_, args, message) => {
  const out = path("report.html");
  const { status, stdout, stderr } = await runCli(["check", model(), "--out", out, ...args()]);
  expect({ status, stdout, lines: stderr.trim().split("\n") }).toEqual({
    status: 2,
    stdout: "",
    lines: [expect.stringMatching(message)],
  });
  expect(existsSync(out)).toBe(false);
});
