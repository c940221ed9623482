import type { Box, Vec3 } from "@/core/geometry/frames";

/** Keeps a ray from slipping between two triangles, or past a flat box. */
export const SLACK = 1e-7;

/** The part of a ray between two distances, which are in lengths of its direction. */
export interface RaySegment {
  readonly origin: Vec3;
  readonly direction: Vec3;
  readonly near: number;
  readonly far: number;
}

export function meetsBox({ origin, direction, near, far }: RaySegment, { min, max }: Box): boolean {
  let from = near;
  let to = far;
  for (let axis = 0; axis < 3; axis++) {
    const low = (min[axis] - SLACK - origin[axis]) / direction[axis];
    const high = (max[axis] + SLACK - origin[axis]) / direction[axis];
    from = Math.max(from, Math.min(low, high));
    to = Math.min(to, Math.max(low, high));
  }
  return from <= to;
}
