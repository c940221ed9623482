import type { Vec3 } from "@/core/geometry/frames";
import { add, dot, scale, subtract } from "@/core/geometry/vec3";
import type { Ray } from "./camera";

/** Below this sine, a ray runs so nearly along an axis or plane that one pixel would move a handle out of sight. */
const GRAZING = 0.05;

/** Metres from `origin` along a unit axis to where the ray passes nearest. Null where the ray runs along the axis. */
export function nearestAlongAxis(ray: Ray, origin: Vec3, axis: Vec3): number | null {
  const cosine = dot(axis, ray.direction);
  const sineSquared = 1 - cosine ** 2;
  if (sineSquared < GRAZING ** 2) return null;
  const toRay = subtract(ray.origin, origin);
  return (dot(toRay, axis) - cosine * dot(toRay, ray.direction)) / sineSquared;
}

/** Radians anticlockwise from east, seen from `pivot`, of where the ray meets the pivot's level. Null from the side. */
export function bearingAround(ray: Ray, pivot: Vec3): number | null {
  if (Math.abs(ray.direction[2]) < GRAZING) return null;
  const reach = (pivot[2] - ray.origin[2]) / ray.direction[2];
  const [x, y] = subtract(add(ray.origin, scale(ray.direction, reach)), pivot);
  return Math.atan2(y, x);
}
