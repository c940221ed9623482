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

/** The axis-aligned box around a box that a column-major 4 × 4 has moved. */
export function transformBox({ min, max }: Box, m: ArrayLike<number>): Box {
  function bound(axis: number, pick: (a: number, b: number) => number): number {
    const x = pick(m[axis] * min[0], m[axis] * max[0]);
    const y = pick(m[4 + axis] * min[1], m[4 + axis] * max[1]);
    const z = pick(m[8 + axis] * min[2], m[8 + axis] * max[2]);
    return m[12 + axis] + x + y + z;
  }
  return {
    min: [bound(0, Math.min), bound(1, Math.min), bound(2, Math.min)],
    max: [bound(0, Math.max), bound(1, Math.max), bound(2, Math.max)],
  };
}
