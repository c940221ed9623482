import type { Box, Vec3 } from "./frames";
import { add, distance, lerp } from "./vec3";

/** Contains nothing, and leaves any union unchanged. It does not survive JSON: store null instead. */
export const EMPTY_BOX: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };

export const isEmptyBox = (box: Box): boolean => box.min[0] > box.max[0];
export const boxCenter = (box: Box): Vec3 => lerp(box.min, box.max, 0.5);
export const boxDiagonal = (box: Box): number => distance(box.min, box.max);

export function unionBox(a: Box, b: Box): Box {
  return {
    min: [Math.min(a.min[0], b.min[0]), Math.min(a.min[1], b.min[1]), Math.min(a.min[2], b.min[2])],
    max: [Math.max(a.max[0], b.max[0]), Math.max(a.max[1], b.max[1]), Math.max(a.max[2], b.max[2])],
  };
}

/** The shortest distance between two boxes; 0 where they touch or overlap. */
export function boxGap(a: Box, b: Box): number {
  const gap = (axis: number): number => Math.max(0, a.min[axis] - b.max[axis], b.min[axis] - a.max[axis]);
  return Math.hypot(gap(0), gap(1), gap(2));
}

export const shiftBox = ({ min, max }: Box, by: Vec3): Box => ({ min: add(min, by), max: add(max, by) });

export function growBox({ min, max }: Box, margin: number): Box {
  return { min: add(min, [-margin, -margin, -margin]), max: add(max, [margin, margin, margin]) };
}
