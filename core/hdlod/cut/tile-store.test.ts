import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { projectPoint, type Vec3 } from "@/core/geometry/frames";
import { type GridNode, type GridTile, gridForest, leavesOf, lineOf, nested, quadtree } from "./testing/grid-forest";
import { type StreamOptions, TileStore } from "./tile-store";
import { createView, mayBeSeen } from "./view";

const INTERACTIVE: StreamOptions = { threshold: 1, mode: "interactive", admitBytes: Infinity };
const CONSERVATIVE: StreamOptions = { ...INTERACTIVE, mode: "conservative" };
const CANVAS = {};

function viewFrom(position: Vec3, direction: Vec3) {
  const pose = { position: projectPoint(position), direction, up: [0, 0, 1] as const, aspect: 1.5 };
  return createView({ ...pose, projection: "perspective", fieldOfView: 50 }, 720);
}

const CLOSE_UP = viewFrom([20, 20, 10], [1, 1, -0.5]);
const nextTask = () => new Promise((resolve) => setImmediate(resolve));
const atOnce = async () => {};

function createStore(budget: number, onAdmit: (tile: GridTile) => void = () => {}) {
  return new TileStore<GridTile>(budget, { onChange: () => {}, onAdmit, onEvict: () => {} });
}

async function streamToEnd(
  store: TileStore<GridTile>,
  forest: ReturnType<typeof gridForest>,
  options: StreamOptions,
  viewer = CANVAS,
) {
  for (;;) {
    const cut = store.stream(viewer, forest, options);
    if (store.pending === 0) return cut;
    await nextTask();
  }
}

const twoModels = () => [nested(quadtree("a", 0, 0, 256, 5)), nested(quadtree("b", 256, 0, 256, 4))];

const flight = fc.array(
  fc.record({
    position: fc.tuple(
      fc.integer({ min: -100, max: 600 }),
      fc.integer({ min: -100, max: 350 }),
      fc.integer({ min: 2, max: 300 }),
    ),
    direction: fc.tuple(
      fc.integer({ min: -5, max: 5 }),
      fc.integer({ min: -5, max: 5 }),
      fc.integer({ min: -5, max: -1 }),
    ),
    /** For each frame at this place, which of the files under way arrive. */
    frames: fc.array(fc.array(fc.nat(7), { maxLength: 6 }), { minLength: 1, maxLength: 8 }),
  }),
  { minLength: 3, maxLength: 10 },
);

afterEach(() => vi.useRealTimers());

test("on a fly-through with a small cache and slow tiles, interactive mode leaves no hole and keeps its budget", async () => {
  let deepest = 0;
  const property = fc.asyncProperty(flight, fc.integer({ min: 300, max: 4000 }), async (stops, budget) => {
    const roots = twoModels();
    const store = createStore(budget);
    await streamToEnd(store, gridForest(roots, viewFrom([256, 128, 5000], [0, 0, -1]), atOnce), INTERACTIVE);
    const underWay: (() => void)[] = [];
    const slowly = () => new Promise<void>((arrive) => underWay.push(arrive));
    for (const { position, direction, frames } of stops) {
      const view = viewFrom(position, direction);
      for (const arrivals of frames) {
        const { nodes, hasHole } = store.stream(CANVAS, gridForest(roots, view, slowly), {
          ...INTERACTIVE,
          admitBytes: 300,
        });
        const timesCovered = (leaf: GridNode) => lineOf(leaf).filter((node) => nodes.includes(node)).length;
        const inView = roots.flatMap(leavesOf).filter((leaf) => mayBeSeen(view, leaf.box));
        expect(inView.filter((leaf) => timesCovered(leaf) !== 1).map(({ id }) => id)).toEqual([]);
        expect(hasHole).toBe(false);
        expect(nodes.flatMap(lineOf).filter((node) => !node.nest && !store.get(node.id))).toEqual([]);
        expect(store.bytes).toBeLessThanOrEqual(budget);
        deepest = Math.max(deepest, ...nodes.map(({ id }) => id.length));
        for (const at of arrivals) underWay.splice(at % (underWay.length || 1), 1)[0]?.();
        await nextTask();
      }
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
  expect(deepest).toBeGreaterThanOrEqual(4);
});

test("on a fly-through, conservative mode always meets the threshold, whatever the budget", async () => {
  const property = fc.asyncProperty(flight, async (stops) => {
    const roots = twoModels();
    const store = createStore(300);
    for (const { position, direction } of stops) {
      const view = viewFrom(position, direction);
      const forest = gridForest(roots, view, async () => void (await nextTask()));
      let cut = store.stream(CANVAS, forest, CONSERVATIVE);
      for (; !cut.isComplete; cut = store.stream(CANVAS, forest, CONSERVATIVE)) await nextTask();
      const inView = roots.flatMap(leavesOf).filter((leaf) => mayBeSeen(view, leaf.box));
      expect(cut.nodes.filter((node) => forest.screenError(node) > 1)).toEqual([]);
      expect(inView.filter((leaf) => !lineOf(leaf).some((node) => cut.nodes.includes(node)))).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 20 });
});

test("what a snapshot took past the budget is evicted when it ends", async () => {
  const store = createStore(500);
  const snapshot = {};
  await streamToEnd(store, gridForest(twoModels(), CLOSE_UP, atOnce), CONSERVATIVE, snapshot);
  expect(store.bytes).toBeGreaterThan(5000);
  store.release(snapshot);
  expect(store.bytes).toBeLessThanOrEqual(500);
});

test("a still view fetches no tile twice, even when the budget is spent", async () => {
  const fetched: string[] = [];
  const store = createStore(1500);
  const forest = gridForest(twoModels(), CLOSE_UP, async (id) => void fetched.push(id));
  for (let round = 0; round < 3; round++) await streamToEnd(store, forest, INTERACTIVE);
  expect(fetched).toEqual([...new Set(fetched)]);
  expect(store.bytes).toBeGreaterThan(1000);
});

test("two views fetch a skeleton once, even if one of them does not stream again", async () => {
  const fetched: string[] = [];
  const store = createStore(Infinity);
  const forest = gridForest(twoModels(), CLOSE_UP, async (id) => void fetched.push(id));
  store.stream({}, forest, INTERACTIVE);
  await streamToEnd(store, forest, CONSERVATIVE);
  expect(fetched.filter((id) => id === "nest a")).toHaveLength(1);
});

test("a frame admits no more than its cap and one tile", async () => {
  let admitted = 0;
  const store = createStore(Infinity, ({ bytes }) => {
    admitted += bytes;
  });
  const forest = gridForest([quadtree("a", 0, 0, 256, 4)], CLOSE_UP, atOnce);
  store.stream(CANVAS, forest, INTERACTIVE);
  await nextTask();
  store.stream(CANVAS, forest, { ...INTERACTIVE, admitBytes: 400 });
  expect(admitted).toBeGreaterThanOrEqual(400);
  expect(admitted).toBeLessThan(400 + 150);
  expect(store.hasArrivals).toBe(true);
});

test("a failing tile is reported once and tried again, while its parent is drawn", async () => {
  vi.useFakeTimers();
  let isBroken = true;
  const reported: string[] = [];
  const store = createStore(Infinity);
  const transfer = async (id: string) => {
    if (isBroken && id === "a3") throw new Error("503");
  };
  const forest = gridForest([quadtree("a", 0, 0, 256, 2)], CLOSE_UP, transfer, (id) => reported.push(id));
  const drawnAfter = async (milliseconds: number) => {
    store.stream(CANVAS, forest, INTERACTIVE);
    await vi.advanceTimersByTimeAsync(milliseconds);
    return store.stream(CANVAS, forest, INTERACTIVE).nodes.map(({ id }) => id);
  };
  expect(await drawnAfter(60_000)).toEqual(["a"]);
  expect([reported, store.pending]).toEqual([["a3"], 0]);
  isBroken = false;
  expect(await drawnAfter(15_000)).toEqual(["a0", "a1", "a2", "a3"]);
});
