import { mkdirSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { build } from "esbuild";
import type { Vec3 } from "@/core/geometry/frames";
import { COLORS, moved, objectOf, partOf, sceneBuilder } from "@/workers/clusters/testing/scenes";
import { canvasPicture, shadeOf } from "./support/pixels";

declare function drawFrom(point: Vec3): string[];
declare function pickMiddle(): string;

const SITE: Vec3 = [470_000, 4_500_000, 200];
const above = (height: number): Vec3 => [SITE[0], SITE[1], SITE[2] + height];

test("a stock 3D Tiles viewer draws the tileset, refines it, and reads an object's GlobalId", async ({
  page,
}, info) => {
  const balls = Array.from({ length: 12 }, (_, at) =>
    objectOf(`ball ${at}`, partOf("ball", { at: [2 * at - 11, 5, 0], size: [2, 2, 2], color: COLORS.green })),
  );
  const slab = objectOf("2O2Fr$t4X7Zf8NOew3FLOH", partOf("cube", { size: [20, 4, 1], color: COLORS.red }));
  mkdirSync(info.outputDir, { recursive: true });
  const tileset = await sceneBuilder(info.outputDir, 2000)([slab, ...balls].map((object) => moved(object, SITE)));
  // The balls are spread over several leaves, which share their shape.
  expect(tileset.leaves.filter(({ shared }) => shared).length).toBeGreaterThan(1);
  const bundle = await build({ entryPoints: ["e2e/support/stock-viewer.js"], bundle: true, write: false });

  // The page's requests are all answered here.
  await page.route("**", (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    return route.fulfill(
      name ? { body: tileset.read(name) } : { contentType: "text/html", body: '<body style="margin: 0">' },
    );
  });
  await page.setViewportSize({ width: 480, height: 360 });
  await page.goto("http://localhost/");
  await page.addScriptTag({ content: bundle.outputFiles[0].text });

  const errorsDrawnFrom = async (height: number) => {
    const tiles = await page.evaluate((point) => drawFrom(point), above(height));
    return [...new Set(tileset.clusters.filter(({ tile }) => tiles.includes(tile)).map(({ error }) => error))];
  };
  await expect.poll(() => errorsDrawnFrom(400)).toEqual([tileset.clusters.find(({ error }) => error < 0.9)?.error]);
  await expect.poll(() => errorsDrawnFrom(12)).toEqual([0]);
  const picture = await canvasPicture(page);
  const [red, green] = [COLORS.red, COLORS.green].map((color) => picture.find(shadeOf(color >>> 8)));
  // At 11.5 m a metre is 38 pixels, so the slab is 151 high and wider than the picture. The balls are north of it.
  expect(red.length / (480 * 151)).toBeCloseTo(1, 1);
  expect(green.length).toBeGreaterThan(5000);
  expect(green.every(({ y }) => y < 100)).toBe(true);
  expect(await page.evaluate(() => pickMiddle())).toBe(slab.key);
});
