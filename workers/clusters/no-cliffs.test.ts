import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compactMesh } from "@/core/geometry/mesh";
import * as settings from "@/core/hdlod/kinds/plain/build/settings";
import { scratchDirectory } from "@/server/testing/scratch";
import { buildClusters } from "./build-clusters";
import { expectInvariants } from "./testing/expectations";
import { objectOf, partOf, sheet } from "./testing/scenes";
import { openTileset } from "./testing/tileset";

const scratch = scratchDirectory();

interface Repeats {
  /** Of each shape. */
  triangles: number;
  /** Objects. */
  count: number;
  /** Metres from the first object to the last. */
  spread: number;
  /** Different shapes, which the objects use in turn. */
  shapes?: number;
}

/** A dented dome about a metre wide, with exactly so many triangles. */
function dome(triangles: number, dent: number) {
  const side = Math.ceil(Math.sqrt(triangles / 2));
  const { positions, indices } = sheet(side, side, (u, v) => [u, v, 0.3 * Math.sin(3 * u) * Math.sin((3 + dent) * v)]);
  return compactMesh(positions, indices.subarray(0, 3 * triangles));
}

async function build(repeats: Repeats, seed = 1) {
  const { spread, shapes: shapeCount = 1 } = repeats;
  const [triangles, count] = [Math.round(repeats.triangles), Math.round(repeats.count)];
  const shapes = new Map(Array.from({ length: shapeCount }, (_, at) => [`dome ${at}`, dome(triangles, at / 10)]));
  const turns = fc.sample(fc.noBias(fc.nat(359)), { seed, numRuns: count });
  const objects = turns.map((turn, at) =>
    objectOf(
      `object ${at}`,
      partOf(`dome ${at % shapeCount}`, { at: [(spread * at) / Math.max(count - 1, 1), 0, 0], turn }),
    ),
  );
  const outDir = mkdtempSync(join(scratch, "build-"));
  const { files, clusters } = await buildClusters({ geometry: { objects, shapes }, outDir });
  const tileset = openTileset(outDir);
  expectInvariants(tileset);
  const bytes = files
    .filter((file) => /\.glb(uf)?$/.test(file))
    .reduce((sum, file) => sum + tileset.read(file).length, 0);
  return { tileset, clusters, bytes };
}

const { MAX_TRIANGLES, MAX_LEAF_STORED_TRIANGLES, MAX_LEAF_DIAGONAL, ROOT_TRIANGLES } = settings;
/** The diagonal at which a cluster starts at a level. */
const spreadAt = (level: number) => settings.errorOfLevel(level) / settings.ERROR_SHARE;

/** For each bound, models that are `x` times as large as what meets it. */
const SWEEPS: Record<string, ((x: number) => Repeats)[]> = {
  MAX_LEAF_STORED_TRIANGLES: [
    (x) => ({ triangles: x * MAX_LEAF_STORED_TRIANGLES, count: 1, spread: 0 }),
    (x) => ({ triangles: x * MAX_LEAF_STORED_TRIANGLES, count: 2, spread: 5 }),
    (x) => ({ triangles: x * MAX_LEAF_STORED_TRIANGLES, count: 60, spread: 100 }),
    (x) => ({ triangles: (x * MAX_LEAF_STORED_TRIANGLES) / 3, count: 90, spread: 100, shapes: 3 }),
  ],
  MAX_TRIANGLES: [
    (x) => ({ triangles: 4000, count: (x * MAX_TRIANGLES) / 4000, spread: 100 }),
    (x) => ({ triangles: (x * MAX_TRIANGLES) / 8, count: 8, spread: 20 }),
  ],
  MAX_REPEAT_CHARGE: [(x) => ({ triangles: x * settings.MAX_REPEAT_CHARGE, count: 100, spread: 100, shapes: 20 })],
  MIN_SHARED_TRIANGLES: [(x) => ({ triangles: x * settings.MIN_SHARED_TRIANGLES, count: 40, spread: 9000 })],
  MAX_COARSE_TRIANGLES: [(x) => ({ triangles: 200, count: (x * 3 * settings.MAX_COARSE_TRIANGLES) / 200, spread: 40 })],
  ROOT_TRIANGLES: [(x) => ({ triangles: (x * ROOT_TRIANGLES) / 2, count: 2, spread: 5 })],
  MAX_LEAF_DIAGONAL: [(x) => ({ triangles: 3000, count: 40, spread: x * MAX_LEAF_DIAGONAL })],
  MAX_LEAF_SIBLINGS: [
    (x) => ({ triangles: 3000, count: 160, spread: x * settings.MAX_LEAF_SIBLINGS * MAX_LEAF_DIAGONAL }),
  ],
  MAX_CHILDREN: [
    (x) => ({
      triangles: 600,
      count: 320,
      spread: x * settings.MAX_CHILDREN * settings.MAX_LEAF_SIBLINGS * MAX_LEAF_DIAGONAL,
    }),
  ],
  FINEST_LEVEL: [(x) => ({ triangles: 1000, count: 40, spread: x * spreadAt(settings.FINEST_LEVEL + 1) })],
  LAST_BANDED_LEVEL: [(x) => ({ triangles: 1000, count: 40, spread: x * spreadAt(settings.LAST_BANDED_LEVEL + 1) })],
};

describe("crossing a bound", () => {
  it("is tried for every setting that is one", () => {
    const numbers = Object.entries(settings).flatMap(([name, value]) => (typeof value === "number" ? [name] : []));
    expect([...Object.keys(SWEEPS), "ERROR_SHARE", "LEAF_STEP"].sort()).toEqual(numbers.sort());
  });

  // Passing a bound may halve every leaf. A cliff is anything steeper than that.
  it.each(Object.entries(SWEEPS))("%s at most doubles the clusters and the bytes", async (_, models) => {
    for (const [seed, model] of models.entries()) {
      const [below, above] = [await build(model(0.96), seed), await build(model(1.04), seed)];
      const name = JSON.stringify([model(1), below.clusters, above.clusters, below.bytes, above.bytes]);
      const tiny = 4000;
      expect(Math.max(below.clusters, above.clusters), name).toBeLessThanOrEqual(
        2 * Math.min(below.clusters, above.clusters) + 1,
      );
      expect(Math.max(below.bytes, above.bytes), name).toBeLessThanOrEqual(
        2 * Math.min(below.bytes, above.bytes) + tiny,
      );
    }
  });
});

it("stores a large repeated shape once, in leaves that are full", async () => {
  const [once, often] = [
    await build({ triangles: 11_796, count: 1, spread: 0 }),
    await build({ triangles: 11_796, count: 240, spread: 600 }),
  ];
  const { leaves, read } = often.tileset;
  // A leaf has room for 16, and halving leaves at least 8 in each.
  expect(leaves.length).toBeLessThanOrEqual(240 / 8);
  const shared = [...new Set(leaves.flatMap((leaf) => leaf.shared))];
  const leafBytes = (all: typeof leaves) => all.reduce((sum, leaf) => sum + leaf.tileBytes, 0);
  expect(shared.reduce((sum, file) => sum + read(file).length, 0)).toBeLessThan(leafBytes(once.tileset.leaves));
  expect(leafBytes(leaves) / 240).toBeLessThan(500);
});
