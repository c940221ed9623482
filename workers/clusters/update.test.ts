import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { TREE_STATE_FILE } from "@/core/hdlod/kinds/plain/build/tree-state";
import type { Cluster } from "@/core/hdlod/skeleton";
import type { ObjectGeometry, Part } from "@/core/models/model-geometry";
import { scratchDirectory } from "@/server/testing/scratch";
import { expectExactLeaves, expectInvariants } from "./testing/expectations";
import { cutOf, trianglesDrawn, viewOf } from "./testing/pictures";
import { arbitraryPart, COLORS, metres, moved, objectOf, partOf, ringField, sceneBuilder } from "./testing/scenes";
import type { OpenTileset } from "./testing/tileset";

const build = sceneBuilder(scratchDirectory(), 8000);

type Edit = { target: number } & ({ move: Vec3 } | { add: Part } | { reshape: Part } | { remove: true });

function arbitraryEdit(extent: number): fc.Arbitrary<Edit> {
  const target = fc.noBias(fc.nat());
  const shift = (reach: number) => fc.tuple(metres(-reach, reach), metres(-reach, reach), metres(-1, 1));
  return fc.oneof(
    fc.record({ target, move: shift(1) }),
    fc.record({ target, move: shift(extent / 2) }),
    fc.record({ target, add: arbitraryPart(extent) }),
    fc.record({ target, reshape: arbitraryPart(extent) }),
    fc.record({ target, remove: fc.constant(true as const) }),
  );
}

function applyEdit(objects: ObjectGeometry[], edit: Edit) {
  const at = edit.target % objects.length;
  const key = `added ${edit.target}`;
  if ("add" in edit) return [...objects.filter((object) => object.key !== key), objectOf(key, edit.add)];
  if ("remove" in edit) return objects.toSpliced(at, 1);
  return objects.with(at, "move" in edit ? moved(objects[at], edit.move) : objectOf(objects[at].key, edit.reshape));
}

const tilesOf = (clusters: readonly Cluster[]) => clusters.map((cluster) => cluster.tile);
const withAncestors = (cluster: Cluster | undefined): Cluster[] =>
  cluster ? [cluster, ...withAncestors(cluster.parent)] : [];

describe("updating a tree", () => {
  const objects = ringField(16, 16);
  let first: OpenTileset;
  beforeAll(async () => {
    first = await build(objects);
  });

  it("rebuilds nothing when only the order changed", async () => {
    const second = await build(objects.toReversed(), first);
    expect(second.result).toMatchObject({ clustersBuilt: 0, fullRebuildReason: undefined });
    expect(second.read("tileset.json")).toEqual(first.read("tileset.json"));
    expect(second.clusters.map((cluster) => second.read(cluster.tile).length)).toEqual(
      first.clusters.map((cluster) => cluster.tileBytes),
    );
  });

  it.each([
    ["moved", moved(objects[47], [0.3, 0, 0])],
    ["recoloured", objectOf(objects[47].key, { ...objects[47].parts[0], color: COLORS.red })],
  ])("rebuilds only the leaf and the ancestors of a %s object", async (_, changed) => {
    const second = await build(objects.with(47, changed), first);
    const path = withAncestors(second.index().leavesOf(changed.key)[0]);
    const others = second.clusters.filter((cluster) => !path.includes(cluster));
    expect(others.length).toBeGreaterThan(6);
    expect(second.result.clustersBuilt).toBeLessThanOrEqual(path.length);
    expect(tilesOf(first.clusters)).toEqual(expect.arrayContaining(tilesOf(others)));
    expect(tilesOf(first.clusters)).not.toContain(path[0].tile);
  });

  it("gives the first tiles back when an edit is undone", async () => {
    const edited = await build(objects.with(47, moved(objects[47], [0.3, 0, 0])), first);
    expect(tilesOf((await build(objects, edited)).clusters)).toEqual(tilesOf(first.clusters));
  });

  it("drops a leaf that was emptied, and splits one that overflows", async () => {
    const smallest = first.leaves.toSorted((a, b) => a.triangles - b.triangles)[0];
    const gone = new Set(first.index().keysOf(smallest));
    const emptied = await build(
      objects.filter((object) => !gone.has(object.key)),
      first,
    );
    expect(emptied.result.fullRebuildReason).toBeUndefined();
    expect(emptied.leaves).toHaveLength(first.leaves.length - 1);

    const heap = Array.from({ length: 30 }, (_, at) => objectOf(`ball ${at}`, partOf("ball", { at: [9, 9, at / 20] })));
    const overfull = await build([...objects, ...heap], first);
    expect(overfull.result.fullRebuildReason).toBeUndefined();
    expect(overfull.leaves.length).toBeGreaterThan(first.leaves.length);
    expectInvariants(overfull);
  });

  it("rebuilds all after a global change, and says why", async () => {
    const small = ringField(8, 5);
    const before = await build(small);
    const shifted = await build(
      small.map((object) => moved(object, [0, 0, 1])),
      before,
    );
    expect(shifted.result.fullRebuildReason).toEqual({ code: "build.anew.manyChanges", params: { percent: 100 } });
    expect(shifted.result.clustersBuilt).toBe(shifted.result.clusters);
    const stretched = await build(small.with(0, moved(small[0], [900, 0, 0])), before);
    expect(stretched.result.fullRebuildReason).toEqual({ code: "build.anew.stretched" });
  });

  it("rebuilds all where the previous build is damaged, and says why", async () => {
    const small = ringField(2, 2);
    const before = await build(small);
    rmSync(join(before.directory, before.root.tile));
    expect((await build(small, before)).result.fullRebuildReason).toEqual({ code: "build.anew.tilesMissing" });
    writeFileSync(join(before.directory, TREE_STATE_FILE), before.read(TREE_STATE_FILE).subarray(0, 100));
    expect((await build(small, before)).result.fullRebuildReason).toEqual({ code: "build.anew.treeDamaged" });
  });

  it("leaves the same geometry as a fresh build, and the invariants, after any sequence of edits", async () => {
    const start = ringField(10, 10);
    const base = await build(start);
    const revisions = fc.array(fc.array(arbitraryEdit(36), { minLength: 1, maxLength: 8 }), {
      minLength: 2,
      maxLength: 4,
    });
    const property = fc.asyncProperty(revisions, async (all) => {
      let [current, tileset] = [start, base];
      for (const edits of all) {
        current = edits.reduce(applyEdit, current);
        tileset = await build(current, tileset);
        expectInvariants(tileset);
      }
      // A fresh build is held to the same exact surfaces.
      await expectExactLeaves(tileset, current);
    });
    await fc.assert(property, { seed: 7, numRuns: 4, endOnFailure: true });
  });

  it("draws within 1.5 times the triangles of a fresh tree after 200 random edits", async () => {
    const edits = fc.sample(arbitraryEdit(48), { seed: 11, numRuns: 200 });
    let [current, updated] = [objects, first];
    const reasons = [];
    for (let at = 0; at < edits.length; at += 25) {
      current = edits.slice(at, at + 25).reduce(applyEdit, current);
      const next = await build(current, updated);
      reasons.push(next.result.fullRebuildReason);
      updated = next;
    }
    expect(reasons.filter(Boolean).length).toBeLessThanOrEqual(1);
    const fresh = await build(current);
    const views = [0.3, 0.6, 1, 2, 4, 8].flatMap((diagonals) =>
      [-1, 1].map((side) => viewOf(first.focus as Box, diagonals, { from: [side, -1, 0.6] })),
    );
    const drawn = ({ root }: OpenTileset) =>
      views.reduce((sum, view) => sum + trianglesDrawn(cutOf(root, view), view), 0);
    expect(drawn(updated) / drawn(fresh)).toBeLessThanOrEqual(1.5);
  });
});
