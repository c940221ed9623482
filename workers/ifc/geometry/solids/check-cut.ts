import { boxGap } from "@/core/geometry/box";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { boxOfPoints } from "@/core/geometry/mesh";
import { add, cross, length, normalize, scale, subtract } from "@/core/geometry/vec3";
import { contains } from "./containment";
import { type ExactMesh, vertexOf } from "./exact-mesh";

// web-ifc does not say when a cut fails, so its result is tested at points whose fate is known. All is in metres.

/** What is thinner than this may be cut or left. */
const SLIVER = 0.001;
const MOST_SAMPLES = 24;
/** Off round numbers. */
const SHARES = [0.5137, 0.1871, 0.8293];
const AROUND: readonly Vec3[] = [
  [1, 0.1, 0.2],
  [-1, -0.2, 0.1],
  [0.2, 1, -0.1],
  [-0.1, -1, -0.2],
  [0.1, -0.2, 1],
  [-0.2, 0.1, -1],
];

export interface Boxed {
  readonly mesh: ExactMesh;
  readonly box: Box;
}

export const boxed = (mesh: ExactMesh): Boxed => ({ mesh, box: boxOfPoints(mesh.positions) });

export function overlap(a: Box, b: Box, depth: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (!(a.max[axis] - b.min[axis] > depth && b.max[axis] - a.min[axis] > depth)) return false;
  }
  return true;
}

const holds = ({ mesh, box }: Boxed, point: Vec3): boolean | undefined =>
  boxGap(box, { min: point, max: point }) === 0 && contains(mesh, point);

const holdsAround = (point: Vec3, reach: number, test: (near: Vec3) => boolean): boolean =>
  test(point) && AROUND.every((direction) => test(add(point, scale(direction, reach))));

/** Points just under the faces of a solid, spread over it. */
function samplesOf(mesh: ExactMesh): Vec3[] {
  const samples: Vec3[] = [];
  const step = 3 * Math.ceil(mesh.indices.length / 3 / MOST_SAMPLES);
  for (let at = 0; at < mesh.indices.length; at += step) {
    const [a, b, c] = [0, 1, 2].map((corner) => vertexOf(mesh, mesh.indices[at + corner]));
    const [u, v] = [subtract(b, a), subtract(c, a)];
    const normal = cross(u, v);
    if (length(normal) < SLIVER ** 2) continue;
    samples.push(add(add(a, scale(normalize(normal), -SLIVER / 2)), add(scale(u, 0.3137), scale(v, 0.3571))));
  }
  return samples;
}

/** Whether the result lacks material that no tool reaches. */
export function losesMaterial(base: Boxed, tools: readonly Boxed[], result: ExactMesh): boolean {
  const isSpared = (point: Vec3): boolean => tools.every((tool) => holds(tool, point) === false);
  if (result.indices.length === 0)
    return samplesOf(base.mesh).some((point) => holdsAround(point, SLIVER / 4, isSpared));
  const isLost = (point: Vec3): boolean =>
    isSpared(point) && contains(result, point) === false && holds(base, point) === true;
  return samplesOf(base.mesh).some((point) => holdsAround(point, SLIVER / 4, isLost));
}

/** Whether the result still has material well within the tool. */
export function isUncut(base: Boxed, tool: Boxed, result: ExactMesh): boolean {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => {
    const low = Math.max(base.box.min[axis], tool.box.min[axis]);
    return SHARES.map((share) => low + share * (Math.min(base.box.max[axis], tool.box.max[axis]) - low));
  });
  const isLeft = (point: Vec3): boolean => holds(tool, point) === true && contains(result, point) === true;
  for (const x of xs) {
    for (const y of ys) {
      for (const z of zs) {
        if (holds(tool, [x, y, z]) && holds(base, [x, y, z])) return holdsAround([x, y, z], SLIVER, isLeft);
      }
    }
  }
  return false;
}
