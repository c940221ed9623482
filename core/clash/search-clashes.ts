import { LRUCache } from "lru-cache";
import { shiftBox } from "@/core/geometry/box";
import { BoxTree } from "@/core/geometry/box-tree";
import type { Box } from "@/core/geometry/frames";
import { add, scale } from "@/core/geometry/vec3";
import { multiply, translation } from "@/core/models/transform";
import { type Clash, type ClashOptions, NOISE } from "./clash";
import { clashBetween } from "./clash-between";
import { type PlacedShape, placeSolids } from "./place-solids";
import type { Solid } from "./solid";

export interface Candidate {
  /** In the frame that all candidates share. */
  readonly box: Box;
}

export type Pair<Item> = readonly [Item, Item];

/** Placed and indexed, they take about 100 MB. */
const CACHED_TRIANGLES = 400_000;

/** The pairs whose boxes are within the clearance, neighbours together. An item of both sets is the same in both. */
export function nearPairs<Item extends Candidate>(a: readonly Item[], b: readonly Item[], reach: number): Pair<Item>[] {
  const [ours, theirs] = [a, b].map((items) => BoxTree.of(items.map(({ box }) => box)));
  const inB = new Set(b);
  const placesInA = new Map(a.map((item, place) => [item, place]));
  const pairs: Pair<Item>[] = [];
  for (const place of ours.order) {
    const first = a[place];
    for (const near of theirs.near(first.box, reach + NOISE)) {
      const isMetTheOtherWay = inB.has(first) && (placesInA.get(b[near]) ?? Infinity) <= place;
      if (!isMetTheOtherWay) pairs.push([first, b[near]]);
    }
  }
  return pairs;
}

/** Gives a test for each of the pairs, in their order. It keeps an object placed until its last pair, if there is room. */
export function clashTester<Item extends Candidate>(
  pairs: readonly Pair<Item>[],
  partsOf: (item: Item) => PlacedShape[],
  options: ClashOptions,
): (pair: Pair<Item>) => Clash | undefined {
  const placed = new LRUCache<Item, Solid[]>({
    maxSize: CACHED_TRIANGLES,
    // A solid costs as much as some triangles, and one huge object must still fit beside its partners.
    sizeCalculation: (solids) =>
      Math.min(
        solids.reduce((sum, { mesh }) => sum + 8 + mesh.indices.length / 3, 1),
        CACHED_TRIANGLES / 4,
      ),
  });
  const lastPairs = new Map<Item, Pair<Item>>();
  for (const pair of pairs) for (const item of pair) lastPairs.set(item, pair);
  let origin: Box["min"] | undefined;
  return (pair) => {
    // On a national grid, the normals of small triangles would lose their last digits.
    origin ??= pair[0].box.min;
    const toOrigin = translation(scale(origin, -1));
    const [a, b] = pair.map((item) => {
      const known = placed.get(item);
      if (known) return known;
      const solids = placeSolids(
        partsOf(item).map(({ shape, matrix }) => ({ shape, matrix: multiply(toOrigin, matrix) })),
      );
      placed.set(item, solids);
      return solids;
    });
    for (const item of pair) if (lastPairs.get(item) === pair) placed.delete(item);
    const clash = clashBetween(a, b, options);
    return clash && { ...clash, point: add(clash.point, origin), box: shiftBox(clash.box, origin) };
  };
}
