import { isCorner, type Wedge } from "@/core/geometry/corner";
import type { Vec3 } from "@/core/geometry/frames";
import { cross, dot, subtract } from "@/core/geometry/vec3";
import { type Plane, removesAllOf } from "@/core/hdlod/cut/view";
import { meetsBox, type RaySegment, SLACK } from "../../picking/ray-segment";
import type { SnapPoint, TileHit } from "../viewer-kind";
import { placedPositions, type Run } from "./runs";

const vertexAt = (positions: Float32Array, index: number): Vec3 => [
  positions[3 * index],
  positions[3 * index + 1],
  positions[3 * index + 2],
];

/** The run's nearest face on the ray, by Möller and Trumbore's test. */
function intersect(ray: RaySegment, run: Run): TileHit | null {
  const positions = placedPositions(run);
  const { indices, object } = run;
  let hit: TileHit | null = null;
  let { far } = ray;
  for (let face = 0; face < indices.length; face += 3) {
    const corner = vertexAt(positions, indices[face]);
    const first = subtract(vertexAt(positions, indices[face + 1]), corner);
    const second = subtract(vertexAt(positions, indices[face + 2]), corner);
    const across = cross(ray.direction, second);
    const determinant = dot(first, across);
    const toOrigin = subtract(ray.origin, corner);
    const u = dot(toOrigin, across) / determinant;
    if (!(u >= -SLACK && u <= 1 + SLACK)) continue;
    const turned = cross(toOrigin, first);
    const v = dot(ray.direction, turned) / determinant;
    const distance = dot(second, turned) / determinant;
    if (!(v >= -SLACK && u + v <= 1 + SLACK && distance >= ray.near && distance < far)) continue;
    far = distance;
    hit = { object, distance, tangents: [first, second] };
  }
  return hit;
}

export function nearestHit(
  runs: readonly Run[],
  ray: RaySegment,
  accepts: (object: number) => boolean,
): TileHit | null {
  let nearest: TileHit | null = null;
  let remaining = ray;
  for (const run of runs) {
    const hit = meetsBox(remaining, run.box) && accepts(run.object) ? intersect(remaining, run) : null;
    if (!hit) continue;
    nearest = hit;
    remaining = { ...ray, far: hit.distance };
  }
  return nearest;
}

export function cornersWithin(
  runs: readonly Run[],
  limits: readonly Plane[],
  accepts: (object: number) => boolean,
): SnapPoint[] {
  // By place and not by index, since a face may be spread over runs, and a vertex repeated.
  const vertices = new Map<string, SnapPoint & { wedges: Wedge[] }>();
  for (const run of runs) {
    const { object, indices } = run;
    if (limits.some((plane) => removesAllOf(plane, run.box)) || !accepts(object)) continue;
    const positions = placedPositions(run);
    for (const [at, index] of indices.entries()) {
      const point = vertexAt(positions, index);
      if (limits.some(({ normal, offset }) => dot(normal, point) > offset)) continue;
      const edge = (step: number): Vec3 =>
        subtract(vertexAt(positions, indices[at - (at % 3) + ((at + step) % 3)]), point);
      const key = `${object} ${point}`;
      const vertex = vertices.get(key) ?? { object, point, wedges: [] };
      vertices.set(key, vertex);
      vertex.wedges.push([edge(1), edge(2)]);
    }
  }
  return [...vertices.values()].filter(({ wedges }) => isCorner(wedges));
}
