import fc from "fast-check";
import { expect, test } from "vitest";
import type { Mesh } from "@/core/geometry/mesh";
import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import { circle, prism } from "./testing/prisms";
import { smoothMesh } from "./vertex-normals";

/** Each corner's place, and its normal or null where it is flat. */
function cornersOf(mesh: Mesh, options = {}) {
  const smooth = smoothMesh(mesh, options);
  return Array.from(mesh.indices, (vertex, corner) => {
    const copy = smooth?.indices[corner] ?? 0;
    if (smooth) expect(smooth.sources[copy]).toBe(vertex);
    const normal = smooth?.normals[4 * copy + 3]
      ? [0, 1, 2].map((axis) => smooth.normals[4 * copy + axis] / 127)
      : null;
    return { point: [...mesh.positions.subarray(3 * vertex, 3 * vertex + 3)], normal };
  });
}

/** The fewest sides, and at least eight, that keep a circle within 2 mm of its chords. */
const sidesFor = (radius: number) => Math.max(8, Math.ceil(Math.PI / Math.acos(1 - 0.002 / radius)));

test("a cylinder of any radius gets radial normals, and its ends stay flat", () => {
  const property = fc.property(
    fc.noBias(fc.integer({ min: 0, max: 40 })),
    fc.integer({ min: 1, max: 600 }),
    (step, centimetres) => {
      const radius = 0.004 * 1.23 ** step;
      const sides = sidesFor(radius);
      const corners = cornersOf(prism(circle(radius, sides), centimetres / 100));
      for (const { point, normal } of corners.slice(0, 6 * sides)) {
        expect(normal).toEqual([point[0] / radius, point[1] / radius, 0].map((share) => expect.closeTo(share, 1.8)));
      }
      expect(corners.slice(6 * sides).filter(({ normal }) => normal)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a wall that is curved over 500 m needs no normals, since its facets turn by a third of a degree", () => {
  const sides = sidesFor(500);
  expect(smoothMesh(prism(circle(500, sides), 3))).toBeNull();
});

test("a thin bar stays round when its corners are rounded to half a millimetre", () => {
  for (const radius of [0.005, 0.008, 0.012, 0.02]) {
    const outline = circle(radius, 8).map((point) =>
      point.map((metres) => Math.round((metres + 0.0002) * 2048) / 2048),
    );
    expect(
      cornersOf(prism(outline, 1))
        .slice(0, 48)
        .filter(({ normal }) => !normal),
    ).toEqual([]);
  }
});

test.each([
  ["a box", UNIT_CUBE],
  ["an octagonal column", prism(circle(0.3, 8), 3)],
  ["a hexagonal nut", prism(circle(0.012, 6), 0.01)],
  [
    "a roof with a pitch of 10°",
    prism(
      [
        [-5, 0],
        [5, 0],
        [0, 0.88],
      ],
      12,
    ),
  ],
  [
    "a column with a chamfer of 20 mm",
    prism(
      [
        [0, 0],
        [0.4, 0],
        [0.4, 0.38],
        [0.38, 0.4],
        [0, 0.4],
      ],
      3,
    ),
  ],
])("%s keeps its creases", (_, mesh) => {
  expect(smoothMesh(mesh)).toBeNull();
});

test("a wall stays flat up to its rounded edge", () => {
  const arc = circle(0.02, 8).slice(0, 3);
  const corners = cornersOf(prism([[0.02, -2], ...arc, [-2, 0.02], [-2, -2]], 3));
  const wall = corners.slice(0, 6).flatMap(({ normal }) => (normal ? [normal] : []));
  expect(wall.length).toBeGreaterThan(0);
  for (const normal of wall) expect(normal[0]).toBeGreaterThan(Math.cos(Math.PI / 180));
});

test("the error of a coarse cluster, and the scale of an instance, count in the width of a facet", () => {
  const column = prism(circle(0.3, 8), 3);
  expect(smoothMesh(column, { error: 0.0625 })).not.toBeNull();
  expect(smoothMesh(column, { scale: 0.05 })).not.toBeNull();
});
