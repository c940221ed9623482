import type { Vec3 } from "@/core/geometry/frames";
import { boxOfPoints } from "@/core/geometry/mesh";
import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import type { Shape } from "@/core/models/model-geometry";
import { multiply, scaling, type Transform, transformPoint, translation } from "@/core/models/transform";
import type { ClashOptions } from "../clash";
import type { PlacedShape } from "../place-solids";
import { clashTester, nearPairs } from "../search-clashes";
import { pointAt } from "../triangles";

export function objectOf(parts: PlacedShape[], index = 0) {
  const points = parts.flatMap(({ shape: { positions }, matrix }) =>
    Array.from({ length: positions.length / 3 }, (_, at) => transformPoint(matrix, pointAt(positions, 3 * at))).flat(),
  );
  return { index, parts, box: boxOfPoints(points) };
}

type TestObject = ReturnType<typeof objectOf>;

export function search(a: TestObject[], b: TestObject[], options: ClashOptions) {
  const pairs = nearPairs(a, b, options.clearance);
  const test = clashTester(pairs, (object: TestObject) => object.parts, options);
  return pairs.flatMap((pair) => {
    const clash = test(pair);
    return clash ? [{ ...clash, pair: pair.map(({ index }) => index).sort((x, y) => x - y) }] : [];
  });
}

export const moved = (parts: PlacedShape[], by: Transform) =>
  parts.map(({ shape, matrix }) => ({ shape, matrix: multiply(by, matrix) }));

export const block = (center: Vec3, size: Vec3): PlacedShape[] => [
  { shape: UNIT_CUBE, matrix: multiply(translation(center), scaling(size)) },
];

/** Welds four-cornered faces into one shape. */
export function shapeOfQuads(quads: Vec3[][]): Shape {
  const places = new Map<string, number>();
  const indices = quads.flatMap((quad) =>
    [0, 1, 2, 0, 2, 3].map((corner) => {
      const name = String(quad[corner]);
      if (!places.has(name)) places.set(name, places.size);
      return places.get(name) ?? 0;
    }),
  );
  return {
    positions: Float32Array.from([...places.keys()].flatMap((name) => name.split(",").map(Number))),
    indices: Uint32Array.from(indices),
  };
}

/** The outer faces of unit cubes, given by their least corners. */
export function quadsOfCells(cells: readonly Vec3[]): Vec3[][] {
  const filled = new Set(cells.map(String));
  const step = (from: Vec3, axis: number, by = 1) => from.with(axis % 3, from[axis % 3] + by) as unknown as Vec3;
  return cells.flatMap((cell) =>
    [0, 1, 2].flatMap((axis) =>
      [1, -1].flatMap((side) => {
        if (filled.has(String(step(cell, axis, side)))) return [];
        const first = side > 0 ? step(cell, axis) : cell;
        const quad = [first, step(first, axis + 1), step(step(first, axis + 1), axis + 2), step(first, axis + 2)];
        return [side > 0 ? quad : quad.reverse()];
      }),
    ),
  );
}

/** Along Z, around the origin. Without `inner` it is a bare skin, and with 0 a rod. */
export function pipe({
  outer,
  inner,
  length,
  sides = 24,
}: {
  outer: number;
  inner?: number;
  length: number;
  sides?: number;
}) {
  const profile = [
    [outer, -1],
    [outer, 1],
    ...(inner === undefined
      ? []
      : [
          [inner, 1],
          [inner, -1],
          [outer, -1],
        ]),
  ];
  const at = ([radius, end]: number[], side: number): Vec3 => {
    const angle = (2 * Math.PI * (side % sides)) / sides;
    return [radius * Math.cos(angle), radius * Math.sin(angle), (end * length) / 2];
  };
  const quads = profile
    .slice(1)
    .flatMap((to, from) =>
      Array.from({ length: sides }, (_, side) => [
        at(profile[from], side),
        at(profile[from], side + 1),
        at(to, side + 1),
        at(to, side),
      ]),
    );
  return [{ shape: shapeOfQuads(quads), matrix: translation([0, 0, 0]) }];
}
