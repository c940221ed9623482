import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { boxDiagonal } from "@/core/geometry/box";
import { ROOT_TRIANGLES } from "@/core/hdlod/kinds/plain/build/settings";
import { isLeaf } from "@/core/hdlod/skeleton";
import { tileBuffers } from "@/core/hdlod/tile";
import { scratchDirectory } from "@/server/testing/scratch";
import { buildClusters } from "./build-clusters";
import { expectExactLeaves, expectInvariants, strayPoints } from "./testing/expectations";
import { arbitraryScene, exactFaces, geometryOf, objectOf, partOf, ringField, sceneBuilder } from "./testing/scenes";
import { leavesBelow, type OpenTileset, openTileset } from "./testing/tileset";

const scratch = scratchDirectory();
const build = sceneBuilder(scratch, 8000);

async function expectErrorsToHold(tileset: OpenTileset) {
  const faces = new Map(
    await Promise.all(tileset.leaves.map(async (leaf) => [leaf, await tileset.facesOf([leaf])] as const)),
  );
  for (const cluster of tileset.clusters.filter((one) => !isLeaf(one))) {
    const exact = leavesBelow(cluster).flatMap((leaf) => faces.get(leaf) ?? []);
    const coarse = await tileset.facesOf([cluster]);
    expect(strayPoints(exact, coarse, cluster.error + 0.001)).toEqual([]);
    expect(strayPoints(coarse, exact, cluster.error + 0.001)).toEqual([]);
  }
}

describe("the cluster tree", () => {
  it("keeps its invariants, exact leaves and its recorded errors for any scene", async () => {
    const scenes = fc.oneof(arbitraryScene(100, 40), arbitraryScene(80, 6));
    const property = fc.asyncProperty(scenes, async (objects) => {
      const tileset = await build(objects);
      expect(tileset.leaves.length).toBeGreaterThan(2);
      expect(tileset.root.triangles).toBeLessThanOrEqual(ROOT_TRIANGLES);
      expectInvariants(tileset);
      await expectExactLeaves(tileset, objects);
      await expectErrorsToHold(tileset);
    });
    await fc.assert(property, { seed: 3, numRuns: 4, endOnFailure: true });
  });

  it("keeps the error for each storey alone, so that hiding whole storeys needs no finer cut", async () => {
    const property = fc.asyncProperty(arbitraryScene(80, 6), async (scene) => {
      const objects = scene.map((object, at) => ({ ...object, band: at % 3 }));
      const bands = new Map(objects.map(({ key, band }) => [key, band]));
      const tileset = await build(objects);
      const banded = tileset.clusters.filter((one) => one.keepsBands && one.standInError > one.error);
      expect(banded.length).toBeGreaterThan(0);
      for (const cluster of banded) {
        const both = [await tileset.facesOf(leavesBelow(cluster)), await tileset.facesOf([cluster])];
        for (const band of [0, 1, 2]) {
          const [exact, coarse] = both.map((faces) => faces.filter(({ key }) => bands.get(key) === band));
          expect(strayPoints(exact, coarse, cluster.error + 0.001)).toEqual([]);
          expect(strayPoints(coarse, exact, cluster.error + 0.001)).toEqual([]);
        }
      }
    });
    await fc.assert(property, { seed: 9, numRuns: 1, endOnFailure: true });
  });

  it("records what each tile holds, inside its box", async () => {
    const tileset = await build([...ringField(9, 9), objectOf("pane", partOf("cube", { color: 0x80c0ff60 }))]);
    for (const cluster of tileset.clusters) {
      const tile = await tileset.tileOf(cluster);
      const faces = await tileset.facesOf([cluster]);
      const { min, max } = cluster.box;
      expect(cluster).toMatchObject({
        tileBytes: tileset.read(cluster.tile).length,
        decodedBytes: tileBuffers(tile).reduce((sum, buffer) => sum + buffer.byteLength, 0),
        triangles: faces.length,
        outerTriangles: faces.filter((face) => face.outer).length,
        drawCalls:
          tile.content.instanced.length +
          Math.sign(tile.content.merged.opaque.count) +
          Math.sign(tile.content.merged.translucent.count),
      });
      const isInside = (value: number, at: number) => value >= min[at % 3] && value <= max[at % 3];
      expect(faces.every((face) => face.corners.every(isInside))).toBe(true);
    }
  });

  it("splits an object that is too large for a leaf, and keeps its id", async () => {
    const objects = [objectOf("terrain", partOf("terrain"))];
    const tileset = await build(objects);
    expect(tileset.index().leavesOf("terrain").length).toBeGreaterThan(4);
    expect(tileset.index().boxOf("terrain")?.max.map(Math.round)).toEqual([100, 100, 2]);
    expectInvariants(tileset);
    await expectExactLeaves(tileset, objects);
    await expectErrorsToHold(tileset);
  });

  it("keeps repeated shapes as instances, and merges rare or sheared ones", async () => {
    const sheared = partOf("ring");
    sheared.matrix[4] = 0.5;
    const objects = [...ringField(6, 6), objectOf("sheared", sheared), objectOf("ball", partOf("ball"))];
    const tileset = await sceneBuilder(scratch)(objects);
    const { instanced, merged } = (await tileset.tileOf(tileset.leaves[0])).content;
    expect(instanced.map((mesh) => mesh.objects.length)).toEqual([36]);
    expect(merged.indices.length / 3).toBe(exactFaces(objects.slice(36)).length);
    await expectExactLeaves(tileset, objects);
  });

  it("gives the same files on threads, whatever the order of the objects", async () => {
    const objects = ringField(16, 16);
    const [first, second] = [await build(objects), await build(objects.toReversed())];
    expect(first.leaves.length).toBeGreaterThanOrEqual(8);
    expect(second.result.files).toEqual(first.result.files);
    expect(second.read("tileset.json")).toEqual(first.read("tileset.json"));
    expect(readdirSync(first.directory, { recursive: true }).sort()).toEqual(["levels", ...first.result.files].sort());
  });

  it("lets a stray 6,000 km away spoil neither the tree nor the first view", async () => {
    const objects = ringField(5, 5).map((object, at) =>
      objectOf(object.key, partOf("ring", { at: [3.5e6 + 3 * at, 5e6, 0] })),
    );
    const [alone, strayed] = [await build(objects), await build([...objects, objectOf("base point", partOf("cube"))])];
    expect(strayed.focus).toEqual(alone.focus);
    expect(strayed.leaves.map((leaf) => leaf.tile)).toEqual(
      expect.arrayContaining(alone.leaves.map((leaf) => leaf.tile)),
    );
    expect(boxDiagonal(strayed.root.box)).toBeGreaterThan(6e6);
    expectInvariants(strayed);
  });

  it("puts spaces and openings in tilesets of their own", async () => {
    const tileset = await build([
      objectOf("wall", partOf("cube")),
      { ...objectOf("room", partOf("cube")), kind: "space" },
    ]);
    const spaces = openTileset(tileset.directory, tileset.spaces);
    expect((await tileset.tileOf(tileset.root)).keys).toEqual(["wall"]);
    expect((await spaces.tileOf(spaces.root)).keys).toEqual(["room"]);
    expect(tileset.openings).toBeUndefined();
  });

  it("writes an empty tileset for a model with nothing to draw", async () => {
    const tileset = await build([objectOf("no parts")]);
    expect(tileset).toMatchObject({ root: undefined, focus: undefined, result: { clusters: 0 } });
  });

  it("copes with objects that are flat, a point, or all in one place", async () => {
    const heap = Array.from({ length: 80 }, (_, at) => objectOf(`ball ${at}`, partOf("ball")));
    const flat = objectOf("flat", partOf("ring", { size: [1, 1, 0] }));
    const objects = [...heap, flat, objectOf("point", partOf("ball", { size: [0, 0, 0], at: [9, 9, 9] }))];
    const tileset = await build(objects);
    expectInvariants(tileset);
    await expectExactLeaves(tileset, objects);
  });

  it("stops when it is aborted, and writes no tileset", async () => {
    const outDir = join(scratch, "aborted");
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error("Stopped."));
    const building = buildClusters({
      geometry: geometryOf(ringField(16, 16)),
      outDir,
      signal: controller.signal,
      onProgress,
    });
    await expect(building).rejects.toThrow("Stopped.");
    expect(readdirSync(outDir)).not.toContain("tileset.json");
  });
});
