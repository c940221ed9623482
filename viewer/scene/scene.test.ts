import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { groupBy } from "@/core/collections";
import { boxToProject, IDENTITY_PLACEMENT } from "@/core/geometry/frames";
import { createView, mayBeSeen, pixelsPerMetre } from "@/core/hdlod/cut/view";
import { decodeTile } from "@/core/hdlod/decode-tile";
import { decodeObjectIndex } from "@/core/hdlod/object-index";
import { type Cluster, isLeaf, parseSkeleton, type Skeleton } from "@/core/hdlod/skeleton";
import { constant } from "@/core/variants/variant";
import { scratchDirectory } from "@/server/testing/scratch";
import { brickWall, buildBlocks, lookAt } from "../testing/box-models";
import { drawList } from "./draw-list";
import { Library } from "./library";
import { Scene } from "./scene";

const folder = scratchDirectory();
const BRICKS = brickWall(160, 50).map((brick) => ({ ...brick, band: Number(brick.min[2] > 2) }));
const BANDS = new Map(BRICKS.map(({ key, band }) => [key, band]));
let skeleton: Skeleton;
let membersOf: (cluster: Cluster) => readonly string[];

beforeAll(async () => {
  await buildBlocks(folder, BRICKS, { leafTriangles: 12_000 });
  skeleton = parseSkeleton(JSON.parse(await readFile(join(folder, "tileset.json"), "utf8")));
  const index = decodeObjectIndex(await readFile(join(folder, skeleton.objectIndex)), skeleton);
  membersOf = (cluster) => (isLeaf(cluster) ? index.keysOf(cluster) : cluster.children.flatMap(membersOf));
});

function openScene(fetched: string[]) {
  const library = new Library(Infinity, {
    fetch: ({ pathname }) => {
      fetched.push(basename(pathname));
      return readFile(join(folder, basename(pathname)));
    },
    decode: decodeTile,
    onError: ({ message }) => expect.unreachable(message),
    onChange: () => {},
    onAdmit: () => {},
  });
  const bounds = boxToProject(skeleton.clusters[0].box, IDENTITY_PLACEMENT);
  const tilesetUrl = "file:///tileset.json";
  library.setModels([
    { modelId: "model", revisionId: "1", tilesetUrl, placement: IDENTITY_PLACEMENT, visible: true, bounds },
  ]);
  return new Scene(library, true);
}

test("at any date, what is drawn stands for the objects present, within the threshold, and nothing absent is fetched", async () => {
  const seen = { skipped: 0, coarse: 0 };
  const schedule = fc.record({
    perMetreAlong: fc.nat(3),
    perMetreUp: fc.nat(20),
    lifetime: fc.integer({ min: 10, max: 200 }),
  });
  const distance = fc.constantFrom(8, 40, 300, 3000, 30_000);
  const property = fc.asyncProperty(
    schedule,
    fc.nat(100),
    distance,
    async ({ perMetreAlong, perMetreUp, lifetime }, date, away) => {
      const starts = new Map(
        BRICKS.map(({ key, min }) => [key, Math.round(perMetreAlong * min[0] + perMetreUp * min[2])]),
      );
      const isPresent = (key: string) => date >= Number(starts.get(key)) && date < Number(starts.get(key)) + lifetime;
      const values = [{ present: false }, {}, { present: false }];
      const objects = new Map(
        [...starts].map(([key, start]) => [key, { keys: [-Infinity, start, start + lifetime], values }]),
      );
      const fetched: string[] = [];
      const scene = openScene(fetched);
      const { table } = scene.styles;
      table.setVariant("schedule", { models: new Map([["model", { objects }]]) });
      table.setDate(date);
      const view = createView(lookAt([16, -away, 2.5], [16, 0, 2.5]), 720);
      const stream = () => scene.mainCut(view, { threshold: 1, mode: "interactive", admitBytes: Infinity });
      let cut = stream();
      for (; scene.library.store.pending > 0; cut = stream()) await scene.library.nextChange();

      const drawn = cut.clusters.map(({ node }) => skeleton.clusters[Number(node.cluster?.index)]);
      const covered = new Set(drawn.flatMap(membersOf));
      expect(
        BRICKS.filter((brick) => isPresent(brick.key) && mayBeSeen(view, brick) && !covered.has(brick.key)).length,
      ).toBe(0);
      for (const { tile, outerFacesOnly } of drawList(cut, view, scene.styles)) {
        const at = cut.clusters.findIndex((cluster) => cluster.tile === tile);
        const shown = tile.tile.keys.filter((_, object) => !table.isHidden(tile.slots[object]));
        expect(shown).toEqual(tile.tile.keys.filter(isPresent));
        if (outerFacesOnly) expect(membersOf(drawn[at]).every(isPresent)).toBe(true);
      }
      for (const cluster of drawn) {
        const groups = groupBy(membersOf(cluster), (key) => cluster.keepsBands && BANDS.get(key));
        const isUniform = [...groups.values()].every((keys) => keys.every(isPresent) || !keys.some(isPresent));
        const error = isUniform ? cluster.error : cluster.standInError;
        expect(error * pixelsPerMetre(view, cluster.box)).toBeLessThanOrEqual(1);
      }
      const absent = skeleton.clusters.filter((cluster) => !membersOf(cluster).some(isPresent));
      expect(
        absent.filter((cluster) => drawn.includes(cluster) || (cluster.parent && fetched.includes(cluster.tile)))
          .length,
      ).toBe(0);
      seen.skipped += absent.length;
      seen.coarse += drawn.filter((cluster) => !isLeaf(cluster)).length;
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 15 });
  expect(Math.min(seen.skipped, seen.coarse)).toBeGreaterThan(0);
});

test("a storey that is wholly absent leaves the cut coarse, and one that is partly absent refines it", async () => {
  async function trianglesWithout(isAbsent: (brick: (typeof BRICKS)[number]) => boolean) {
    const scene = openScene([]);
    const objects = new Map(BRICKS.filter(isAbsent).map(({ key }) => [key, constant({ present: false })]));
    scene.styles.table.setVariant("schedule", { models: new Map([["model", { objects }]]) });
    const view = createView(lookAt([16, -300, 2.5], [16, 0, 2.5]), 720);
    return scene.withCompleteCut({ view, threshold: 1 }, ({ clusters }) =>
      clusters.reduce((sum, { node }) => sum + node.cluster.triangles, 0),
    );
  }
  const whole = await trianglesWithout(() => false);
  expect(await trianglesWithout(({ band }) => band === 1)).toBeLessThanOrEqual(whole);
  expect(await trianglesWithout(({ min }) => min[2] > 1)).toBeGreaterThan(2 * whole);
});
