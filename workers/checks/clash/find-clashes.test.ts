import { beforeAll, expect, test } from "vitest";
import { IDENTITY_PLACEMENT } from "@/core/geometry/frames";
import { BUILD_FILES } from "@/core/models/build-files";
import { runCli } from "@/server/testing/run-cli";
import { type Built, testBuilds } from "@/workers/build/testing/builds";
import { TinyIfc } from "@/workers/ifc/testing/tiny-ifc";
import { sampleGlobalId } from "@/workers/sample/sample-building";
import { type ClashModel, findClashes } from "./find-clashes";

const { file, path, build, edit } = testBuilds();

const structure = new TinyIfc();
const wall = structure.product({ name: "Wall", size: [6, 0.2, 3] });
structure.opening(wall, { name: "Hole", at: [3.97, -1, 0.97], size: [0.46, 2, 0.46] });
structure.product({ name: "Slab", at: [0, 0, -0.2], size: [6, 4, 0.2] });
structure.product({ name: "Post", at: [5.5, 0.195, 0], size: [0.2, 0.2, 3] });
const services = new TinyIfc();
services.assembly("Run", [services.product({ name: "Duct", at: [1, -1, 1], size: [0.4, 3, 0.4] })]);
services.product({ name: "Sleeved", at: [4, -1, 1], size: [0.4, 3, 0.4] });

let a: Built;
let b: Built;
beforeAll(async () => {
  [a, b] = await Promise.all([structure, services].map((ifc) => build(file(ifc.text()))));
});

const set = ({ read }: Built, modelId: string, more: Partial<ClashModel> = {}) => [
  { modelId, read, placement: IDENTITY_PLACEMENT, ...more },
];
const names = async (...args: Parameters<typeof findClashes>) =>
  (await findClashes(...args))
    .map(({ objects }) =>
      objects
        .map(({ name }) => name)
        .sort()
        .join("+"),
    )
    .sort();

test("a duct clashes with a wall, and one in an opening lacks only its clearance", async () => {
  const shares: number[] = [];
  const results = await findClashes(set(a, "a"), set(b, "b"), {
    clearance: 0.05,
    onProgress: (share) => shares.push(share),
  });
  expect(results.map(({ message }) => message).sort()).toEqual([
    "The two objects are 30 mm apart, and need a clearance of 50 mm.",
    expect.stringMatching(/overlap by at least \d+ mm/),
  ]);
  expect(results.find(({ rule }) => rule === "Hard clash")).toMatchObject({
    objects: [
      { modelId: "a", name: "Wall", type: "IfcWall" },
      { modelId: "b", name: "Duct" },
    ],
    point: [1.2, 0.1, 1.2].map((value) => expect.closeTo(value, 3)),
  });
  expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
  const swapped = await findClashes(set(b, "b"), set(a, "a"), { clearance: 0.05 });
  expect(swapped.map(({ id }) => id)).toEqual(results.map(({ id }) => id));
});

test("sets that overlap give each pair once, and an assembly stands for its parts", async () => {
  const all = [...set(a, "a"), ...set(b, "b")];
  expect(await names(all, all)).toEqual(["Duct+Wall", "Post+Wall"]);
  expect(await names(all, all, { tolerance: 0.01 })).toEqual(["Duct+Wall"]);
  expect(await names(all, set(b, "b", { keys: [b.named("Run").key] }))).toEqual(["Duct+Wall"]);
  expect(await names(all, set(b, "b", { keys: [] }))).toEqual([]);
});

test("placements and edits count, and a model whose clusters are far away is not read", async () => {
  const placement = { offset: [600_000, 4_500_000, 0], rotation: Math.PI / 2, scale: 1 } as const;
  const [{ point }] = await findClashes(set(a, "a", { placement }), set(b, "b", { placement }));
  expect(point).toEqual([599_999.9, 4_500_001.2, 1.2].map((value) => expect.closeTo(value, 3)));

  const paths: string[] = [];
  const read = (name: string) => b.read(paths[paths.push(name) - 1]);
  expect(await names(set(a, "a"), set(b, "b", { placement, read }))).toEqual([]);
  expect(paths).toEqual([BUILD_FILES.tileset]);

  const lifted = await edit(b, [{ kind: "move", keys: [b.named("Duct").key], offset: [0, 0, 2] }]);
  expect(await names(set(a, "a"), set(lifted, "b"))).toEqual([]);
});

test("a search can be stopped", () =>
  expect(findClashes(set(a, "a"), set(b, "b"), { signal: AbortSignal.abort(new Error("Enough")) })).rejects.toThrow(
    "Enough",
  ));

test("`snagline clash` takes files or builds, and its status says whether it found anything", async () => {
  const found = await runCli(["clash", a.directory, file(services.text()), "--json", "--out", path("clashes.bcf")]);
  expect(found.status).toBe(1);
  expect(JSON.parse(found.stdout).clashes).toMatchObject([{ a: sampleGlobalId("Wall"), b: sampleGlobalId("Duct") }]);
  expect(await runCli(["clash", a.directory, a.directory, "--tolerance", "0.01"])).toMatchObject({
    status: 0,
    stdout: "0 clashes.\n",
  });
});

test.each([
  [() => [file("%PDF", "plan.ifc")], /plan.ifc: This is a PDF/],
  [() => [b.directory, "--tolerance", "0,01"], /Give metres/],
  [() => [b.directory, "--clearance=-1"], /Give metres/],
])("`snagline clash` refuses bad input in one line (%#)", async (args, message) => {
  const { status, stderr } = await runCli(["clash", a.directory, ...args()]);
  expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(message)]]);
});
