import type { Vec3 } from "@/core/geometry/frames";
import type { Transform } from "@/core/models/transform";
import { isMirroring } from "../axes";

/** Triangles with 64-bit corners, which may lie far from the origin. */
export interface ExactMesh {
  readonly positions: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
}

export interface GrowingMesh extends ExactMesh {
  readonly positions: number[];
  readonly indices: number[];
}

export const emptyMesh = (): GrowingMesh => ({ positions: [], indices: [] });

export const vertexOf = ({ positions }: ExactMesh, vertex: number): Vec3 => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];

/** Gives the new vertices' numbers. */
export function addPoints({ positions }: GrowingMesh, points: readonly Vec3[]): number[] {
  return points.map(([x, y, z]) => positions.push(x, y, z) / 3 - 1);
}

export function merged(meshes: readonly ExactMesh[]): ExactMesh {
  if (meshes.length === 1) return meshes[0];
  const whole = emptyMesh();
  for (const { positions, indices } of meshes) {
    const first = whole.positions.length / 3;
    for (let at = 0; at < positions.length; at++) whole.positions.push(positions[at]);
    for (let at = 0; at < indices.length; at++) whole.indices.push(first + indices[at]);
  }
  return whole;
}

/** Negative where the faces point inward. */
export function signedVolume({ positions: p, indices }: ExactMesh): number {
  const first = 3 * indices[0];
  const [x, y, z] = [p[first], p[first + 1], p[first + 2]];
  let sum = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    sum +=
      (p[a] - x) * ((p[b + 1] - y) * (p[c + 2] - z) - (p[b + 2] - z) * (p[c + 1] - y)) +
      (p[a + 1] - y) * ((p[b + 2] - z) * (p[c] - x) - (p[b] - x) * (p[c + 2] - z)) +
      (p[a + 2] - z) * ((p[b] - x) * (p[c + 1] - y) - (p[b + 1] - y) * (p[c] - x));
  }
  return sum / 6;
}

export function insideOut({ positions, indices }: ExactMesh): ExactMesh {
  return { positions, indices: Uint32Array.from(indices).reverse() };
}

export const facingOut = (mesh: ExactMesh): ExactMesh => (signedVolume(mesh) < 0 ? insideOut(mesh) : mesh);

/** Its faces keep pointing the way they did, even through a mirror. */
export function transformed({ positions: p, indices }: ExactMesh, m: Transform): ExactMesh {
  const positions = new Float64Array(p.length);
  for (let at = 0; at < p.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      positions[at + axis] = m[axis] * p[at] + m[4 + axis] * p[at + 1] + m[8 + axis] * p[at + 2] + m[12 + axis];
    }
  }
  return isMirroring(m) ? insideOut({ positions, indices }) : { positions, indices };
}
