import type { Vec3 } from "./frames";
import { doubleArea, type Mesh, transformPoints } from "./mesh";
import { add, cross, dot, length, normalize, scale, subtract } from "./vec3";

/** Three unit vectors at right angles. */
export type Axes = readonly [Vec3, Vec3, Vec3];

export interface OrientedBox {
  readonly center: Vec3;
  readonly axes: Axes;
  /** The whole size along each axis, the longest first. */
  readonly sizes: Vec3;
}

const WORLD_AXES: Axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Around the origin, with sides of 1. */
export const UNIT_CUBE: Mesh = {
  positions: Float32Array.from({ length: 24 }, (_, at) => ((Math.floor(at / 3) >> (at % 3)) & 1) - 0.5),
  indices: Uint32Array.from("023031457476015054267273046062137175", Number),
};
const CROSS: Mesh = {
  positions: Float32Array.of(-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0, -1, 0, -1, 1, 0, -1, -1, 0, 1, 1, 0, 1).map(
    (sign) => sign / 2,
  ),
  indices: Uint32Array.from("023031467475", Number),
};
const SQUARE: Mesh = { positions: CROSS.positions.slice(0, 12), indices: CROSS.indices.slice(0, 6) };

export const boxArea = ({ sizes: [a, b, c] }: OrientedBox): number => 2 * (a * b + b * c + a * c);

/** The smallest box along `axes` that holds all the points. */
export function boxAlong(axes: Axes, pointSets: readonly Float32Array[]): OrientedBox {
  let center: Vec3 = [0, 0, 0];
  const spans = axes.map((axis) => {
    const [x, y, z] = axis;
    let low = Infinity;
    let high = -Infinity;
    for (const points of pointSets) {
      for (let at = 0; at < points.length; at += 3) {
        const along = x * points[at] + y * points[at + 1] + z * points[at + 2];
        if (along < low) low = along;
        if (along > high) high = along;
      }
    }
    center = add(center, scale(axis, (low + high) / 2));
    return { axis, size: high - low };
  });
  const [first, second, third] = spans.sort((a, b) => b.size - a.size);
  return { center, axes: [first.axis, second.axis, third.axis], sizes: [first.size, second.size, third.size] };
}

/** The first axis runs along `along`, and the second toward `toward`. */
export function axesFrom(along: Vec3, toward: Vec3): Axes {
  const normal = cross(along, toward);
  if (length(normal) === 0) return WORLD_AXES;
  const first = normalize(along);
  const third = normalize(normal);
  return [first, cross(third, first), third];
}

/** A tight box, not always the tightest: along the mesh's own axes, or along an edge of its largest triangle. */
export function fitBox(mesh: Mesh): OrientedBox {
  const { positions, indices } = mesh;
  let largest = 0;
  let largestArea = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const area = doubleArea(mesh, at);
    if (area > largestArea) [largest, largestArea] = [at, area];
  }
  const [a, b, c] = [0, 1, 2].map((corner): Vec3 => {
    const at = 3 * indices[largest + corner];
    return [positions[at], positions[at + 1], positions[at + 2]];
  });
  const edges = [subtract(b, a), subtract(c, b), subtract(a, c)];
  const isAligned = edges.filter((edge) => WORLD_AXES.some((axis) => Math.abs(dot(axis, edge)) === length(edge)));
  const turned = isAligned.length === 2 ? [] : edges.map((edge, at) => axesFrom(edge, edges[(at + 1) % 3]));
  return [WORLD_AXES, ...turned]
    .map((axes) => boxAlong(axes, [positions]))
    .reduce((best, box) => (boxArea(box) < 0.99 * boxArea(best) ? box : best));
}

/** Twelve triangles, or two where the box has no thickness. A `cross` is four: two rectangles along its middle. */
export function boxMesh({ center, axes, sizes }: OrientedBox, form: "solid" | "cross" = "solid"): Mesh {
  const unit = sizes[2] === 0 ? SQUARE : form === "cross" ? CROSS : UNIT_CUBE;
  const [x, y, z] = [scale(axes[0], sizes[0]), scale(axes[1], sizes[1]), scale(axes[2], sizes[2])];
  const matrix = [x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, center[0], center[1], center[2], 1];
  return { positions: transformPoints(unit.positions, matrix), indices: unit.indices };
}
