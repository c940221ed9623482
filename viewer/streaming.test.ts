import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { beforeAll, expect, test } from "vitest";
import { constant } from "@/core/variants/variant";
import { block, brickWall, GREEN, HOUSE, lookAt, shifted } from "./testing/box-models";
import { watchGpuObjects } from "./testing/gpu-objects";
import { comparePictures } from "./testing/pictures";
import { readSkeleton } from "./testing/viewer-site";
import { BACKGROUND, countOf, ref, viewerSuite } from "./testing/viewer-suite";

const suite = viewerSuite();
const VALVE = block("valve", [5, -0.05, 2], [5.03, -0.02, 2.03], GREEN);
const BLOCKS = [...brickWall(120, 60), VALVE];
const NEAR = lookAt([12, -22, 3], [12, 0, 3]);
const AFAR = lookAt([12, -200, 3], [12, 0, 3]);
let wall: string;

beforeAll(async () => {
  wall = await suite.build(BLOCKS);
});

const tilesServed = () => suite.site.served.map(({ name }) => name).filter((name) => name.endsWith(".glb"));

/** Notes how many pixels each frame covers from now on. */
function watchCoverage(page: Page) {
  return page.evaluateHandle(() => {
    const counts: number[] = [];
    const context = new OffscreenCanvas(320, 240).getContext("2d");
    viewer.on("frame", () => {
      context?.drawImage(viewer.canvas, 0, 0, 320, 240);
      counts.push(
        context?.getImageData(0, 0, 320, 240).data.filter((value, at) => at % 4 === 0 && value > 0).length ?? 0,
      );
    });
    return counts;
  });
}

test("a wall of sub-pixel bricks is still a wall from afar, in a fraction of its triangles", async () => {
  const shown = await suite.show([wall], AFAR);
  const [cut, { triangles }] = [await shown.picture(), await shown.settled()];
  await shown.setSettings({ threshold: 0 });
  const exact = await shown.picture();
  expect((await shown.settled()).triangles).toBe(12 * BLOCKS.length);
  expect(triangles).toBeLessThan(BLOCKS.length);
  expect(countOf(cut, "red")).toBeGreaterThan(0.9 * countOf(exact, "red"));
  expect(comparePictures(exact, cut, BACKGROUND).outline).toBeLessThanOrEqual(0.02);
});

test("hiding some of a stand-in's members opens a gap, and what is absent is not drawn", async () => {
  const shown = await suite.show([wall], AFAR);
  const middle = BLOCKS.filter(({ min }) => min[0] > 9 && min[0] < 15);
  await shown.setVariant(
    "visibility",
    Object.fromEntries(middle.map(({ key }) => [key, constant({ present: false })])),
  );
  expect([await shown.colorAt([4, 0, 3]), await shown.colorAt([12, 0, 3])]).toEqual(["red", "background"]);
  await shown.setVariant("visibility", {}, { present: false });
  expect((await shown.settled()).drawCalls).toBe(0);
});

test("a marked valve is drawn from any distance", async () => {
  const shown = await suite.show([wall], AFAR);
  expect(countOf(await shown.picture(), "green")).toBe(0);
  await shown.setVariant("visibility", { valve: constant({ present: true, color: 0x00ff00 }) }, { present: false });
  await shown.page.evaluate((objects) => viewer.setMarked(objects), [ref("valve")]);
  expect(countOf(await shown.picture(), "green")).toBeGreaterThanOrEqual(4);
  expect((await shown.pickAt(VALVE.min))?.object.key).toBe("valve");
});

test("it draws only when something changed, and colours by cluster on request", async () => {
  const shown = await suite.show([wall], NEAR, { settings: { threshold: 0 } });
  const { frames, clusters } = await shown.settled();
  await shown.page.evaluate(async () => {
    viewer.setDate(1000);
    viewer.setSelection([]);
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  });
  expect((await shown.settled()).frames).toBe(frames);
  const shades = new Set((await shown.picture()).colors).size;
  await shown.setSettings({ colorByCluster: true });
  expect(new Set((await shown.picture()).colors).size).toBeGreaterThanOrEqual(shades + clusters - 1);
});

test("with a small cache, interactive mode keeps the budget and conservative mode passes it", async () => {
  const { root } = await readSkeleton(wall);
  const cacheBytes = 3 * (root?.decodedBytes ?? 0);
  const shown = await suite.show([wall], NEAR, { settings: { cacheBytes, threshold: 0 } });
  expect((await shown.settled()).cacheBytes).toBeLessThanOrEqual(cacheBytes);
  expect(await shown.colorAt([12.1, 0, 3.05])).toBe("red");
  await shown.setSettings({ mode: "conservative" });
  expect((await shown.settled()).triangles).toBe(12 * BLOCKS.length);
});

test("a tile that fails or is damaged is tried again while its parent is shown", async () => {
  const leaf = (await readSkeleton(wall)).clusters.at(-1)?.tile;
  let attempts = 0;
  const prepare = (page: Page) =>
    page.route(`**/${leaf}`, (route) =>
      ++attempts > 4 ? route.continue() : route.fulfill({ status: attempts % 2 ? 503 : 200, body: "no" }),
    );
  const shown = await suite.show([], NEAR, { prepare, settings: { threshold: 0 } });
  const error = await shown.page.evaluate(
    (model) =>
      new Promise((resolve) => {
        viewer.on("error", resolve);
        viewer.setModels([model]);
      }),
    await suite.site.model(wall),
  );
  expect(error).toEqual({ modelId: "model", message: expect.stringContaining("cut short") });
  const withParent = await shown.picture();
  await expect.poll(async () => (await shown.settled()).triangles, { timeout: 60_000 }).toBe(12 * BLOCKS.length);
  expect(comparePictures(await shown.picture(), withParent, BACKGROUND).outline).toBeLessThanOrEqual(0.02);
});

test("without a connection, a snapshot makes do with what is loaded, and an exact pick says why it cannot", async () => {
  const shown = await suite.show([wall], NEAR, { settings: { threshold: 1000 } });
  await shown.settled();
  await shown.page.context().setOffline(true);
  const outcomes = await shown.page.evaluate(() =>
    Promise.all([
      viewer.snapshot({ width: 400, height: 300 }).then(({ type }) => type),
      viewer.pickExact(160, 120).catch(String),
    ]),
  );
  expect(outcomes).toEqual(["image/png", expect.stringContaining("could not be loaded")]);
});

test("it survives a lost context without fetching anything, and frees everything at the end", async () => {
  const shown = await suite.show([wall], NEAR, { prepare: watchGpuObjects, settings: { edges: true } });
  await shown.sectionAt([0, 0, 4.05], [0, 0, 1]);
  const [before, { requests }] = [await shown.picture(), await shown.settled()];
  await shown.page.evaluate(async () => {
    const extension = viewer.canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context");
    const next = () =>
      new Promise((resolve) => viewer.on("context", resolve)).then(() => new Promise((resolve) => setTimeout(resolve)));
    extension?.loseContext();
    await next();
    extension?.restoreContext();
    await next();
  });
  expect((await shown.picture()).colors).toEqual(before.colors);
  expect((await shown.settled()).requests).toBe(requests);
  await shown.page.evaluate(() => viewer.dispose());
  expect(await shown.page.evaluate(() => [...gpuObjects.values()])).toEqual([]);
  await expect.poll(() => shown.page.workers().length, { timeout: 60_000 }).toBe(0);
});

test("a new revision fetches only its changed tiles, never shows a hole, and can show what it removed", async () => {
  const tower = block("tower", [1, -1, 0], [2, -0.5, 6], GREEN);
  const first = await suite.build([...BLOCKS, tower], { leafTriangles: 12_000 });
  const second = await suite.build(BLOCKS, { leafTriangles: 12_000, previousDir: first });
  const shown = await suite.show([first], NEAR, { settings: { threshold: 0 } });
  expect(await shown.colorAt([1.5, -1, 3])).toBe("green");
  const known = new Set(tilesServed());
  const coverage = await watchCoverage(shown.page);
  const next = await suite.site.model(second);
  suite.site.served = [];
  await shown.setModels([next]);
  expect(countOf(await shown.picture(), "green")).toBeLessThan(4);
  const changed = (await readSkeleton(second)).clusters.map(({ tile }) => tile).filter((tile) => !known.has(tile));
  expect(tilesServed().sort()).toEqual(changed.sort());
  expect(changed.length).toBeLessThan(known.size);
  const counts = await coverage.jsonValue();
  expect(Math.min(...counts)).toBeGreaterThan(0.95 * Math.max(...counts));

  const { tilesetUrl } = await suite.site.model(first);
  await shown.setModels([{ ...next, ghosts: { tilesetUrl, keys: ["tower"], color: 0x0000ff } }]);
  expect(countOf(await shown.picture(), "red")).toBeGreaterThan(10_000);
  expect(["blue", "magenta"]).toContain(await shown.colorAt([1.5, -1, 3]));
  expect((await shown.pickAt([1.5, -1, 3]))?.object).toEqual(ref("tower"));
});

test("a hundred models make their first picture from their overviews, with no request", async () => {
  const house = await suite.build(HOUSE);
  const { root } = await readSkeleton(house);
  const overview = { tile: new Uint8Array(readFileSync(join(house, root?.tile ?? ""))), error: 1 };
  const models = await Promise.all(
    Array.from({ length: 100 }, async (_, at) => {
      const placement = { offset: [20 * (at % 10), 20 * Math.floor(at / 10), 0], rotation: 0, scale: 1 } as const;
      return { ...(await suite.site.model(house, `model ${at}`, placement)), overview };
    }),
  );
  const shown = await suite.show(models, lookAt([95, 90, 400], [95, 95, 0]));
  expect((await shown.pickAt([185, 184, 3.2]))?.object).toEqual(ref("roof", "model 99"));
  const marked = await shown.page.evaluate(() =>
    performance.getEntriesByName("snagline:first-picture").map((mark) => (mark as PerformanceMark).detail),
  );
  expect(marked).toMatchObject([{ clusters: 100, requests: 0 }]);
  await shown.setCamera(lookAt([5, -12, 1.5], [5, 0, 0]));
  await shown.setModels(models.slice(0, 2).map((model, at) => ({ ...model, visible: at === 1 })));
  expect(await shown.colorAt([5, 0, 1.5])).toBe("background");
});

test("an overview that reaches beyond its model leaves nothing of itself behind", async () => {
  const coarse = await suite.build([...HOUSE, block("stand-in", [2, 2, 3], [8, 6, 12])]);
  const { root } = await readSkeleton(coarse);
  const overview = { tile: new Uint8Array(readFileSync(join(coarse, root?.tile ?? ""))), error: 9 };
  const house = { ...(await suite.site.model(await suite.build(HOUSE), "house")), overview };
  const afterFirstPicture = (page: Page) =>
    page.route("**/tileset.json", async (route) => {
      await page.waitForFunction(() => performance.getEntriesByName("snagline:first-picture").length > 0);
      // Another look has the whole canvas drawn, as the very first frame does.
      await page.evaluate(() => {
        viewer.setSettings({ edges: true });
        return new Promise((resolve) => viewer.on("frame", () => resolve(null)));
      });
      await route.continue();
    });
  const shown = await suite.show([house], lookAt([5, -30, 6], [5, 0, 6]), { prepare: afterFirstPicture });
  expect(await shown.colorAt([5, 2, 10])).toBe("background");
});

test("the first view leaves out a stray object and a misplaced model", async () => {
  const stray = await suite.build([...HOUSE, ...brickWall(10, 10), ...shifted([VALVE], [6_000_000, 0, 0])]);
  const misplaced = await suite.site.model(wall, "wall", { offset: [0, -900_000, 0], rotation: 0, scale: 1 });
  const shown = await suite.show([stray, misplaced], NEAR);
  const bounds = await shown.page.evaluate(() => viewer.getMainBounds());
  expect([bounds?.min[1], bounds?.max[0]]).toEqual([expect.closeTo(0, 1), expect.closeTo(10, 1)]);
});
