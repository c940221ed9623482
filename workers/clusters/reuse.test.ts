import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NodeIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS } from "@gltf-transform/extensions";
import { validateBytes } from "gltf-validator";
import { MeshoptDecoder } from "meshoptimizer/decoder";
import { beforeAll, describe, expect, it } from "vitest";
import { decodeTile } from "@/core/hdlod/decode-tile";
import { scratchDirectory } from "@/server/testing/scratch";
import { buildClusters } from "./build-clusters";
import { expectExactLeaves } from "./testing/expectations";
import { COLORS, geometryOf, moved, objectOf, partOf, ringField, sceneBuilder } from "./testing/scenes";
import type { OpenTileset } from "./testing/tileset";

const scratch = scratchDirectory();
const build = sceneBuilder(scratch, 8000);
const objects = [...ringField(8, 8), objectOf("red ring", partOf("ring", { color: COLORS.red, size: [-1, 1, 1] }))];
const sharedOf = ({ leaves }: OpenTileset) => [...new Set(leaves.flatMap((leaf) => leaf.shared ?? []))];
const packsOf = ({ directory }: OpenTileset) =>
  readdirSync(join(directory, "levels")).map((name) => join(directory, "levels", name));
const tilesOf = ({ clusters }: OpenTileset) => clusters.map(({ tile }) => tile);

let first: OpenTileset;
beforeAll(async () => {
  first = await build(objects);
});

describe("a shape that several leaves use", () => {
  it("is in one file, from which each leaf is exact", async () => {
    expect(first.leaves.length).toBeGreaterThan(2);
    expect(sharedOf(first)).toHaveLength(1);
    await expectExactLeaves(first, objects);
  });

  it("is valid glTF, which another library reads", async () => {
    await MeshoptDecoder.ready;
    const io = new NodeIO()
      .registerExtensions(ALL_EXTENSIONS)
      .registerDependencies({ "meshopt.decoder": MeshoptDecoder });
    const [{ tile }] = first.leaves;
    const externalResourceFunction = async (uri: string) => new Uint8Array(first.read(uri));
    const { issues } = await validateBytes(new Uint8Array(first.read(tile)), { externalResourceFunction });
    expect([issues.numErrors, issues.numWarnings]).toEqual([0, 0]);
    const [primitive] = (await io.read(join(first.directory, tile))).getRoot().listMeshes()[0].listPrimitives();
    expect(primitive.getIndices()?.getCount()).toBe(3 * 288);
    expect(primitive.getAttribute("POSITION")?.getMax([])).toEqual(
      [1.1, 1.1, 0.0866].map((metres) => expect.closeTo(metres, 3)),
    );
  });

  it("comes along into the next revision, and is named when it is missing", async () => {
    const second = await build(objects, first);
    expect(second.result.clustersBuilt).toBe(0);
    await expectExactLeaves(second, objects);
    await expect(decodeTile(first.read(first.leaves[0].tile))).rejects.toThrow(`needs the file ${sharedOf(first)[0]}`);
    rmSync(join(second.directory, sharedOf(second)[0]));
    expect((await build(objects, second)).result.fullRebuildReason).toEqual({ code: "build.anew.tilesMissing" });
  });
});

describe("the simplified forms of a shape", () => {
  const shifted = objects.map((object) => moved(object, [0, 0, 1]));

  it("are taken over even when the whole tree is built anew, and give the same tiles", async () => {
    const [second, fresh] = [await build(shifted, first), await build(shifted)];
    expect(second.result.clustersBuilt).toBe(second.result.clusters);
    expect(packsOf(second).map((path) => statSync(path).ino)).toEqual(packsOf(first).map((path) => statSync(path).ino));
    expect(tilesOf(second)).toEqual(tilesOf(fresh));
  });

  it("are worked out for a new shape alone, and dropped with its last use", async () => {
    const withBall = await build([...objects, objectOf("ball", partOf("ball"))], first);
    const alone = await build([objectOf("ball", partOf("ball"))]);
    const names = (tileset: OpenTileset) => readdirSync(join(tileset.directory, "levels"));
    expect(names(withBall).sort()).toEqual([...names(first), ...names(alone)].sort());
    expect(names(await build(objects, withBall))).toEqual(names(first));
  });

  it("are copied out of a pack that is mostly unused", async () => {
    const cube = [objectOf("cube", partOf("cube"))];
    const outDir = mkdtempSync(join(scratch, "build-"));
    const { directory: previousDir } = await build([...cube, objectOf("ball", partOf("ball"))]);
    await buildClusters({ geometry: geometryOf(cube), outDir, previousDir });
    expect(readdirSync(join(outDir, "levels"))).toEqual(readdirSync(join((await build(cube)).directory, "levels")));
  });

  it("are worked out again where their pack is damaged or missing", async () => {
    const before = await build(objects);
    const [pack] = packsOf(before);
    const edited = objects.with(5, moved(objects[5], [0.1, 0, 0]));
    const expected = tilesOf(await build(edited, before));
    writeFileSync(pack, new Uint8Array(statSync(pack).size));
    expect(tilesOf(await build(edited, before))).toEqual(expected);
    rmSync(join(before.directory, "levels"), { recursive: true });
    expect(tilesOf(await build(edited, before))).toEqual(expected);
  });
});
