import { join } from "node:path";
import { expect, test } from "vitest";
import { circle, prism } from "@/core/hdlod/kinds/plain/testing/prisms";
import { multiply, scaling, translation } from "@/core/models/transform";
import { scratchDirectory } from "@/server/testing/scratch";
import { buildClusters } from "@/workers/clusters/build-clusters";
import { lookAt, WHITE } from "./testing/box-models";
import { type Shown, viewerSuite } from "./testing/viewer-suite";

const suite = viewerSuite();
const scratch = scratchDirectory();

/** Upright prisms in a row along X, every other one mirrored. */
async function buildRow(radius: number, sides: number, count: number, leafTriangles?: number) {
  const outDir = join(scratch, `${radius} ${sides} ${count}`);
  const objects = Array.from({ length: count }, (_, at) => {
    const matrix = multiply(translation([8 * radius * at, 0, 0]), scaling([at % 2 ? -1 : 1, 1, 1]));
    return { key: `${at}`, kind: "element" as const, parts: [{ shape: "prism", matrix, color: WHITE }] };
  });
  await buildClusters({
    geometry: { objects, shapes: new Map([["prism", prism(circle(radius, sides), 20 * radius)]]) },
    outDir,
    leafTriangles,
  });
  return outDir;
}

const facing = (radius: number, at = 0) =>
  lookAt([8 * radius * at, -3.5 * radius, 10 * radius], [8 * radius * at, 0, 10 * radius]);

/** The largest change of brightness between neighbours, and over all, in the middle 100 pixels of the middle row. */
async function shadingOf(shown: Shown) {
  const { width, height, colors } = await shown.picture();
  const start = (height / 2) * width + width / 2 - 50;
  const row = Array.from(colors.slice(start, start + 100), (color) => color & 0xff);
  return {
    step: Math.max(...row.slice(1).map((value, at) => Math.abs(value - row[at]))),
    range: Math.max(...row) - Math.min(...row),
  };
}

test("a pipe of eight sides shades smoothly, and an octagonal column keeps its edges", async () => {
  const settings = { edges: true, quality: "low", threshold: 0 } as const;
  const pipe = await shadingOf(await suite.show([await buildRow(0.025, 8, 1)], facing(0.025), { settings }));
  const column = await shadingOf(await suite.show([await buildRow(0.5, 8, 1)], facing(0.5), { settings }));
  expect(pipe.step).toBeLessThanOrEqual(2);
  expect(pipe.range).toBeGreaterThan(25);
  expect(column.step).toBeGreaterThan(15);
});

test("instances of a shared shape shade alike when mirrored, and its file is fetched once", async () => {
  const row = await buildRow(2, 72, 64, 16 * 284);
  const shown = await suite.show([row], facing(2), { settings: { threshold: 0 } });
  const upright = await shadingOf(shown);
  await shown.setCamera(facing(2, 41));
  expect([upright, await shadingOf(shown)]).toEqual(
    [0, 1].map(() => ({ step: 1, range: expect.closeTo(upright.range, -0.6) })),
  );
  expect(upright.range).toBeGreaterThan(25);
  expect(suite.site.served.filter(({ name }) => name.endsWith(".glbuf"))).toHaveLength(1);
});
