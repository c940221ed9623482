import { mat4 } from "gl-matrix";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { subtract } from "@/core/geometry/vec3";

/** Column-major 4 × 4, affine. It is never changed once made. */
export type Transform = Float64Array;

const SLAB_BYTES = 2 ** 15;
const TRANSFORM_BYTES = 128;
let slab = new ArrayBuffer(SLAB_BYTES);
let slabUsed = 0;

/** A view of a shared buffer: a large model has a million of them, and a buffer each is slow to make and to free. */
function blank(): Transform {
  if (slabUsed === SLAB_BYTES) [slab, slabUsed] = [new ArrayBuffer(SLAB_BYTES), 0];
  slabUsed += TRANSFORM_BYTES;
  return new Float64Array(slab, slabUsed - TRANSFORM_BYTES, 16);
}

export function fromAxes(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Transform {
  const transform = blank();
  for (let axis = 0; axis < 3; axis++) {
    transform[axis] = x[axis];
    transform[4 + axis] = y[axis];
    transform[8 + axis] = z[axis];
    transform[12 + axis] = origin[axis];
  }
  transform[15] = 1;
  return transform;
}

export const translation = (offset: Vec3): Transform => fromAxes([1, 0, 0], [0, 1, 0], [0, 0, 1], offset);
export const scaling = ([x, y, z]: Vec3): Transform => fromAxes([x, 0, 0], [0, y, 0], [0, 0, z], [0, 0, 0]);

export const NO_TRANSFORM = translation([0, 0, 0]);

/** Applies `inner` first. */
export function multiply(outer: Transform, inner: Transform): Transform {
  const product = blank();
  mat4.multiply(product, outer, inner);
  return product;
}

export function invert(transform: Transform): Transform {
  const inverse = blank();
  return mat4.invert(inverse, transform) ? inverse : NO_TRANSFORM;
}

export function rotationAbout(pivot: Vec3, axis: Vec3, degrees: number): Transform {
  const turn = blank();
  const size = Math.hypot(...axis);
  mat4.fromRotation(turn, (degrees * Math.PI) / 180, [axis[0] / size, axis[1] / size, axis[2] / size]);
  return multiply(multiply(translation(pivot), turn), translation([-pivot[0], -pivot[1], -pivot[2]]));
}

export function transformPoint(m: ArrayLike<number>, [x, y, z]: Vec3): Vec3 {
  return [
    m[0] * x + m[4] * y + m[8] * z + m[12],
    m[1] * x + m[5] * y + m[9] * z + m[13],
    m[2] * x + m[6] * y + m[10] * z + m[14],
  ];
}

/** Whether each axis stays along an axis, so that a box stays a tight one. */
export function keepsAxes(m: Transform): boolean {
  const alongAxis = (at: number): boolean =>
    Number(Math.abs(m[at]) > 1e-9) + Number(Math.abs(m[at + 1]) > 1e-9) + Number(Math.abs(m[at + 2]) > 1e-9) === 1;
  return alongAxis(0) && alongAxis(4) && alongAxis(8);
}

export function transformBox(m: Transform, { min, max }: Box): Box {
  const bound = (pick: (a: number, b: number) => number, row: number): number =>
    m[12 + row] +
    pick(m[row] * min[0], m[row] * max[0]) +
    pick(m[4 + row] * min[1], m[4 + row] * max[1]) +
    pick(m[8 + row] * min[2], m[8 + row] * max[2]);
  return {
    min: [bound(Math.min, 0), bound(Math.min, 1), bound(Math.min, 2)],
    max: [bound(Math.max, 0), bound(Math.max, 1), bound(Math.max, 2)],
  };
}

/** The farthest, along any axis, that the two transforms put a point of the box apart. */
export function largestGap(a: Transform, b: Transform, { min, max }: Box): number {
  if (a.every((value, at) => value === b[at])) return 0;
  let gap = 0;
  for (let corner = 0; corner < 8; corner++) {
    const point: Vec3 = [(corner & 1 ? max : min)[0], (corner & 2 ? max : min)[1], (corner & 4 ? max : min)[2]];
    gap = Math.max(gap, ...subtract(transformPoint(a, point), transformPoint(b, point)).map(Math.abs));
  }
  return gap;
}
