import type { Box } from "./frames";

/** A triangle soup. */
export interface Mesh {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
}

export const triangleCount = (mesh: Mesh): number => mesh.indices.length / 3;

/** Writes the points, moved by a column-major 4 × 4, into `target` from `offset` on. */
export function transformPoints(
  points: Float32Array,
  m: ArrayLike<number>,
  target: Float32Array = new Float32Array(points.length),
  offset = 0,
): Float32Array {
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    target[offset + at] = m[0] * x + m[4] * y + m[8] * z + m[12];
    target[offset + at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    target[offset + at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
  return target;
}

export function boxOfPoints(points: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[at + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}
