import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import type { Vec3 } from "@/core/geometry/frames";
import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import type { ModelGeometry, ObjectGeometry, Part, Shape } from "@/core/models/model-geometry";
import { multiply, rotationAbout, scaling, transformPoint, translation } from "@/core/models/transform";
import { buildClusters } from "../build-clusters";
import { type Face, type OpenTileset, openTileset } from "./tileset";

export const COLORS = { red: 0xb04030ff, white: 0xf0f0f0ff, green: 0x20c040ff, glass: 0x80c0ff60 };

export function sheet(columns: number, rows: number, pointAt: (u: number, v: number) => Vec3): Shape {
  const positions: number[] = [];
  const indices: number[] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const at = positions.push(...pointAt(column / columns, row / rows)) / 3 - 1;
      const above = at + columns + 1;
      if (row < rows && column < columns) indices.push(at, at + 1, above + 1, at, above + 1, above);
    }
  }
  return { positions: new Float32Array(positions), indices: new Uint32Array(indices) };
}

const around = (share: number, radius: number, z: number): Vec3 => [
  radius * Math.cos(2 * Math.PI * share),
  radius * Math.sin(2 * Math.PI * share),
  z,
];
const ball = sheet(20, 10, (u, v) => around(u, Math.sin(Math.PI * v) / 2, Math.cos(Math.PI * v) / 2));

const SHAPES = new Map<string, Shape>([
  ["cube", UNIT_CUBE],
  ["ball", ball],
  ["pipe", sheet(16, 4, (u, v) => around(u, 0.05, 3 * v))],
  ["ring", sheet(24, 6, (u, v) => around(u, 1 + 0.1 * Math.cos(2 * Math.PI * v), 0.1 * Math.sin(2 * Math.PI * v)))],
  // No two triangles share a vertex.
  [
    "soup",
    {
      positions: Float32Array.from([...ball.indices].flatMap((at) => [...ball.positions.subarray(3 * at, 3 * at + 3)])),
      indices: ball.indices.map((_, at) => at),
    },
  ],
  ["terrain", sheet(150, 150, (u, v) => [100 * u, 100 * v, 2 * Math.sin(9 * u) * Math.cos(7 * v)])],
]);

export interface PartOptions {
  at?: Vec3;
  size?: Vec3;
  /** Degrees about `axis`. */
  turn?: number;
  axis?: Vec3;
  color?: number;
}

export function partOf(shape: string, options: PartOptions = {}): Part {
  const { at = [0, 0, 0], size = [1, 1, 1], turn = 0, axis = [0, 0, 1], color = COLORS.white } = options;
  return {
    shape,
    color,
    matrix: multiply(translation(at), multiply(rotationAbout([0, 0, 0], axis, turn), scaling(size))),
  };
}

export const objectOf = (key: string, ...parts: Part[]): ObjectGeometry => ({ key, kind: "element", parts });

export function moved(object: ObjectGeometry, by: Vec3): ObjectGeometry {
  return {
    ...object,
    parts: object.parts.map((part) => ({ ...part, matrix: multiply(translation(by), part.matrix) })),
  };
}

/** Rings on a grid, 3 m apart: 288 triangles each. */
export function ringField(columns: number, rows: number) {
  return Array.from({ length: columns * rows }, (_, at) =>
    objectOf(
      `ring ${at}`,
      partOf("ring", { at: [3 * (at % columns), 3 * Math.floor(at / columns), at % 3], turn: at }),
    ),
  );
}

export const metres = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 1000 * low, max: 1000 * high })).map((millimetres) => millimetres / 1000);

export function arbitraryPart(extent: number) {
  const stretch = fc.oneof(fc.constant(1), metres(0.05, 3), metres(-2, -0.5));
  const options = fc.record({
    at: fc.tuple(metres(0, extent), metres(0, extent), metres(0, 6)),
    size: fc.tuple(stretch, stretch, stretch),
    turn: fc.integer({ min: 0, max: 359 }),
    axis: fc.constantFrom<Vec3>([0, 0, 1], [1, 0, 0], [1, 2, 3]),
    color: fc.constantFrom(...Object.values(COLORS)),
  });
  return fc.tuple(fc.constantFrom("cube", "ball", "pipe", "ring", "soup"), options).map((args) => partOf(...args));
}

/** Objects of one or two parts, stretched, mirrored and tilted, near the origin or 4,500 km from it. */
export function arbitraryScene(count: number, extent: number) {
  const objects = fc.array(fc.array(arbitraryPart(extent), { minLength: 1, maxLength: 2 }), {
    minLength: count,
    maxLength: count,
  });
  return fc
    .tuple(objects, fc.constantFrom<Vec3>([0, 0, 0], [470_000, 4_500_000, 200]))
    .map(([all, shift]) => all.map((parts, at) => moved(objectOf(`object ${at}`, ...parts), shift)));
}

export const geometryOf = (objects: readonly ObjectGeometry[]): ModelGeometry => ({ objects, shapes: SHAPES });

export function exactFaces(objects: readonly ObjectGeometry[]) {
  return objects.flatMap(({ key, parts }) =>
    parts.flatMap(({ shape, matrix, color }) => {
      const { positions: p, indices } = SHAPES.get(shape) as Shape;
      const points = Array.from({ length: p.length / 3 }, (_, at) =>
        transformPoint(matrix, [p[3 * at], p[3 * at + 1], p[3 * at + 2]]),
      );
      return Array.from({ length: indices.length / 3 }, (_, at): Face => {
        const corners = [...points[indices[3 * at]], ...points[indices[3 * at + 1]], ...points[indices[3 * at + 2]]];
        return { corners, key, color, outer: true };
      });
    }),
  );
}

export function sceneBuilder(scratch: string, leafTriangles?: number) {
  return async (objects: readonly ObjectGeometry[], previous?: OpenTileset) => {
    const outDir = mkdtempSync(join(scratch, "build-"));
    const result = await buildClusters({
      geometry: geometryOf(objects),
      outDir,
      previousDir: previous?.directory,
      leafTriangles,
    });
    return { ...openTileset(outDir), result };
  };
}
