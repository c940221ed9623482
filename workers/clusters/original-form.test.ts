import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { boxDiagonal } from "@/core/geometry/box";
import { ALWAYS_PRESENT, divergenceOf, numberAt, type TimeFunction } from "@/core/hdlod/presence";
import { type Cluster, isLeaf } from "@/core/hdlod/skeleton";
import { scratchDirectory } from "@/server/testing/scratch";
import { buildClusters } from "./build-clusters";
import { expectExactLeaves, expectInvariants } from "./testing/expectations";
import { arbitraryScene, geometryOf, ringField } from "./testing/scenes";
import { leavesBelow, openTileset } from "./testing/tileset";

const scratch = scratchDirectory();
const LAST_DATE = 20;

async function bake(objects, presences, previousDir?: string) {
  const outDir = mkdtempSync(join(scratch, "build-"));
  const result = await buildClusters({
    geometry: geometryOf(objects),
    outDir,
    presences,
    previousDir,
    leafTriangles: 3000,
  });
  return { ...openTileset(outDir), result };
}

const switchingAt = (keys: number[]): TimeFunction => ({ keys, values: keys.map((_, at) => 1 - (at % 2)) });

/** Always there, never there, or appearing and vanishing up to twice. */
const presence = fc.oneof(
  { weight: 1, arbitrary: fc.constant(ALWAYS_PRESENT) },
  {
    weight: 6,
    arbitrary: fc
      .uniqueArray(fc.nat(LAST_DATE), { maxLength: 4 })
      .map((keys) => switchingAt(keys.sort((a, b) => a - b))),
  },
);

test("the original form keeps its invariants at every date, for any scene and schedule", async () => {
  const seen = { mostlyThere: 0, mostlyAbsent: 0 };
  const tasks = fc.array(presence, { minLength: 4, maxLength: 7 });
  const property = fc.asyncProperty(arbitraryScene(50, 30), tasks, async (objects, functions) => {
    const presences = new Map(objects.map(({ key }, at) => [key, functions[at % functions.length]]));
    const tileset = await bake(objects, presences);
    expectInvariants(tileset);
    await expectExactLeaves(tileset, objects);
    const index = tileset.index();

    for (let date = -1; date <= LAST_DATE + 1; date += 0.5) {
      /** The published formulas, worked out for this one date. */
      function check(cluster: Cluster): { p: number; error: number } {
        const members = leavesBelow(cluster).flatMap((leaf) => index.keysOf(leaf));
        const states = new Set(members.map((key) => numberAt(presences.get(key), date)));
        const children = cluster.children.map((child) => ({ ...check(child), w: boxDiagonal(child.box) }));
        const weight = children.reduce((sum, { w }) => sum + w, 0);
        const p = isLeaf(cluster)
          ? [...states][0]
          : children.reduce((sum, child) => sum + child.w * child.p, 0) / weight;
        const w = boxDiagonal(cluster.box);
        const formula = p >= 0.5 ? cluster.error * (2 * p - 1) + 2 * w * (1 - p) : 2 * w * p;
        const error = numberAt(cluster.HDLODErrorFunction, date);

        if (isLeaf(cluster)) expect(states.size).toBe(1);
        expect(numberAt(cluster.HDLODPresenceFunction, date)).toBe(Math.round(p));
        expect(error).toBeCloseTo(Math.max(formula, ...children.map((child) => child.error)), 9);
        for (const child of children) expect(error).toBeGreaterThanOrEqual(child.error);
        if (states.size === 1) expect(error).toBe(states.has(1) ? cluster.error : 0);
        else seen[p >= 0.5 ? "mostlyThere" : "mostlyAbsent"]++;
        return { p, error };
      }
      check(tileset.root);
    }
  });
  await fc.assert(property, { seed: 9, numRuns: 4, endOnFailure: true });
  expect(Math.min(seen.mostlyThere, seen.mostlyAbsent)).toBeGreaterThan(0);
});

test("objects that are mixed in space are clustered by time, and such a tree is never updated", async () => {
  const objects = ringField(10, 10);
  const starts = [0, 1, 99, 100];
  const presences = new Map(objects.map(({ key }, at) => [key, switchingAt([starts[at % starts.length]])]));
  const tileset = await bake(objects, presences);
  const divergenceIn = (cluster: Cluster) =>
    divergenceOf(
      leavesBelow(cluster).map((leaf) => leaf.HDLODPresenceFunction),
      0,
      100,
    );
  const fork = tileset.clusters.find(({ children }) => children.length > 1);
  expect([fork, ...fork.children].map(divergenceIn)).toEqual([100, 1, 1]);

  const plain = await bake(objects, undefined, tileset.directory);
  expect(plain.result.fullRebuildReason).toEqual({ code: "build.anew.previousOriginal" });
  expect(plain.root.HDLODErrorFunction).toBeUndefined();
});
