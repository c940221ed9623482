import { join } from "node:path";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "@/core/limits";
import { clashFiles } from "@/workers/checks/clash/clash-files";
import { CASES, expectBounds, measureFile } from "../testing/measure";

// Each file holds one kind of geometry. The right values are worked out by hand.
test.each<[string, { bounds?: number[]; volume?: number; objects?: number; colors?: string[] }]>([
  ["linear-placement-on-arc", { bounds: [656.992, -201.538, 0.0, 657.012, -201.518, 2.0] }],
  ["linear-placement-on-vertical-curve", { bounds: [49.99, -0.01, 11.0, 50.01, 0.01, 13.0] }],
  ["linear-placement-on-slope", { bounds: [599.99, -0.01, 148.0, 600.01, 0.01, 150.0] }],
  ["linear-placement-on-clothoid", { bounds: [79.175, 8.461, 0.0, 79.195, 8.481, 2.0] }],
  ["linear-placement-relative", { bounds: [1029.99, 1999.99, 5.0, 1030.01, 2000.01, 7.0] }],
  ["grid-placement", { bounds: [5.8, 7.8, 0.0, 6.2, 8.2, 3.0] }],
  ["large-circle", { bounds: [-10.0, -10.0, 0.0, 10.0, 10.0, 4.0], volume: 1257.0 }],
  ["other-representations", { bounds: [0.0, 0.0, 0.0, 1.0, 1.0, 1.0], volume: 1.0 }],
  ["voiding-feature", { objects: 1, bounds: [0.0, 0.0, 0.0, 4.0, 0.2, 3.0] }],
  ["mapped-item-one-axis", { bounds: [-1.6, 0.0, 0.0, 0.6, 2.0, 3.0], volume: 6.0 }],
  ["mapped-item-missing-scale", { bounds: [0.0, 0.0, 0.0, 2.0, 4.0, 1.5] }],
  ["point-index", { bounds: [0.0, 0.0, 0.0, 1.0, 2.0, 3.0], volume: 6.0 }],
  ["opening-inside-out", { volume: 2.2 }],
  ["opening-in-nested-parts", { volume: 2.2 }],
  ["boxed-half-space", { bounds: [0.0, 0.0, 0.0, 4.0, 0.2, 2.0] }],
  ["sweep-start-and-end", { bounds: [10.0, -0.5, 9.5, 40.0, 0.5, 10.5] }],
  ["sectioned-solid-offset", { bounds: [10.0, 3.0, 12.0, 40.0, 7.0, 13.0] }],
  ["sectioned-solid-on-arc", { bounds: [50.0, -2.0, 10.0, 152.0, 100.0, 11.0] }],
  ["z-profile", { bounds: [-0.095, -0.15, 0.0, 0.095, 0.15, 1.0] }],
  ["rounded-rectangle", { volume: 1.863 }],
  ["spline-edge", { bounds: [0.0, 0.0, 0.0, 20.0, 10.0, 0.3] }],
  ["terrain-voids", { bounds: [0.0, 0.0, 0.0, 10.0, 10.0, 0.0] }],
  ["solid-lost", { bounds: [-0.5, -0.5, 0.0, 0.5, 0.5, 4.0] }],
  ["profile-skipped", { bounds: [-0.2, -0.3, 0.0, 0.2, 0.3, 1.0], volume: 0.0308 }],
  ["colour-map", { colors: ["00FF00FF", "FF0000FF"] }],
  ["line-style-first", { colors: ["FF0000FF"] }],
  ["constituent-colours", { colors: ["0000FF66", "FF0000FF"] }],
])("%s is read as the standard defines it", async (name, { bounds, volume, objects = 1, colors }) => {
  const found = await measureFile(join(CASES, `${name}.ifc`));
  expect(found).toMatchObject({ objects, ...(colors && { colors }) });
  expect({ ...found.skipped, ...found.incomplete }).toEqual({});
  if (bounds) expectBounds(found, bounds, 0.005);
  if (volume) expect(found.volume / volume).toBeCloseTo(1, 2);
});

test.each([
  ["large-circle-clash", "large-circle-clash", 1, []],
  ["on-map", "rigid-operation", 1, []],
  ["on-map", "scaled-conversion", 1, []],
  ["on-map", "far-apart", 0, [/5,423.1 km apart/]],
  ["on-map", "other-map", 1, [/different maps, EPSG:25832 and EPSG:25833/]],
])("%s and %s have %i clashes", async (first, second, clashes, warnings) => {
  const [a, b] = [first, second].map((name) => join(CASES, `${name}.ifc`));
  const found = await clashFiles(a, b, { tolerance: 0.01, clearance: 0, limits: DEFAULT_LIMITS });
  expect(found.results).toHaveLength(clashes);
  expect(found.warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
});
