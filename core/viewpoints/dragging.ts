import type { Vec3 } from "@/core/geometry/frames";
import { add, dot, scale, subtract } from "@/core/geometry/vec3";
import { cameraAxes, type Ray, UP } from "./camera";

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

/** Radians anticlockwise about a unit axis of where the ray meets the plane across it. Null for a plane seen edge on. */
export function angleAround(ray: Ray, pivot: Vec3, axis: Vec3): number | null {
  const slope = dot(ray.direction, axis);
  if (Math.abs(slope) < GRAZING) return null;
  const fromPivot = subtract(ray.origin, pivot);
  const spoke = add(fromPivot, scale(ray.direction, -dot(fromPivot, axis) / slope));
  const [first, second] = spokesOf(axis);
  return Math.atan2(dot(spoke, second), dot(spoke, first));
}

/** The unit vectors at 0° and at 90° about an axis. */
export function spokesOf(axis: Vec3): [Vec3, Vec3] {
  const { right, up } = cameraAxes({ direction: scale(axis, -1), up: UP });
  return [right, up];
}
