import { squaredDistanceToTriangle } from "@/core/geometry/closest-point";
import type { Vec3 } from "@/core/geometry/frames";
import { add, cross, distance, dot, lerp, normalize, scale, subtract } from "@/core/geometry/vec3";
import { type Measure, NOISE } from "./clash";

export type Triangle = readonly [Vec3, Vec3, Vec3];
export type Segment = readonly [Vec3, Vec3];

export const pointAt = (numbers: ArrayLike<number>, at: number): Vec3 => [
  numbers[at],
  numbers[at + 1],
  numbers[at + 2],
];
export const along = (origin: Vec3, direction: Vec3, t: number): Vec3 => add(origin, scale(direction, t));
export const normalOf = ([a, b, c]: Triangle): Vec3 => normalize(cross(subtract(b, a), subtract(c, a)));
export const coordinatesOf = ([a, b, c]: Triangle): number[] => [a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2]];

export function edgesOf([a, b, c]: Triangle): Segment[] {
  return [
    [a, b],
    [b, c],
    [c, a],
  ];
}

function overlapAlong(axis: Vec3, a: Triangle, b: Triangle): number {
  const size = Math.sqrt(dot(axis, axis));
  if (size === 0) return Infinity;
  const a0 = dot(axis, a[0]);
  const a1 = dot(axis, a[1]);
  const a2 = dot(axis, a[2]);
  const b0 = dot(axis, b[0]);
  const b1 = dot(axis, b[1]);
  const b2 = dot(axis, b[2]);
  return Math.min(Math.max(a0, a1, a2) - Math.min(b0, b1, b2), Math.max(b0, b1, b2) - Math.min(a0, a1, a2)) / size;
}

/** The shortest move that parts two triangles: 0 if they touch or share a plane, and negative if they are apart. */
export function crossingDepth(a: Triangle, b: Triangle): number {
  const ours = [subtract(a[1], a[0]), subtract(a[2], a[1]), subtract(a[0], a[2])];
  const theirs = [subtract(b[1], b[0]), subtract(b[2], b[1]), subtract(b[0], b[2])];
  let depth = Math.min(overlapAlong(cross(ours[0], ours[1]), a, b), overlapAlong(cross(theirs[0], theirs[1]), a, b));
  for (let pair = 0; pair < 9 && depth >= -NOISE; pair++) {
    depth = Math.min(depth, overlapAlong(cross(ours[pair % 3], theirs[Math.floor(pair / 3)]), a, b));
  }
  return depth === Infinity ? -Infinity : depth;
}

/** Where a triangle meets a plane. Undefined if it lies in the plane, or has no more than a corner in it. */
export function intersectPlane(triangle: Triangle, normal: Vec3, offset: number): Segment | undefined {
  const heights = triangle.map((corner) => {
    const height = dot(normal, corner) - offset;
    return Math.abs(height) <= NOISE ? 0 : height;
  });
  const ends: Vec3[] = [];
  for (let from = 0; from < 3; from++) {
    const to = (from + 1) % 3;
    if (heights[from] === 0) ends.push(triangle[from]);
    else if (heights[from] * heights[to] < 0) {
      ends.push(lerp(triangle[from], triangle[to], heights[from] / (heights[from] - heights[to])));
    }
  }
  return ends.length === 2 ? [ends[0], ends[1]] : undefined;
}

/** So that a line through an edge cannot slip between the two triangles that share it. */
const EDGE_SLACK = 1e-9;

/** The `t` at which `origin + t × direction` meets the triangle whose coordinates start at `at`, or NaN. */
export function lineHit(origin: Vec3, direction: Vec3, corners: ArrayLike<number>, at: number): number {
  const first = pointAt(corners, at);
  const u = subtract(pointAt(corners, at + 3), first);
  const v = subtract(pointAt(corners, at + 6), first);
  const across = cross(direction, v);
  const determinant = dot(u, across);
  if (determinant * determinant <= 1e-20 * dot(u, u) * dot(across, across)) return Number.NaN;
  const offset = subtract(origin, first);
  const s = dot(offset, across) / determinant;
  if (s < -EDGE_SLACK || s > 1 + EDGE_SLACK) return Number.NaN;
  const up = cross(offset, u);
  const t = dot(direction, up) / determinant;
  return t < -EDGE_SLACK || s + t > 1 + EDGE_SLACK ? Number.NaN : dot(v, up) / determinant;
}

/** Where an edge passes through a triangle. */
export function edgeHit([from, to]: Segment, triangle: Triangle): Vec3 | undefined {
  const share = lineHit(from, subtract(to, from), coordinatesOf(triangle), 0);
  return share >= 0 && share <= 1 ? lerp(from, to, share) : undefined;
}

/** A point that two crossing triangles share. */
export function crossingPoint(a: Triangle, b: Triangle): Vec3 | undefined {
  const hits = [...edgesOf(a).map((edge) => edgeHit(edge, b)), ...edgesOf(b).map((edge) => edgeHit(edge, a))];
  const [first, ...others] = hits.filter((hit) => hit !== undefined);
  return first && lerp(first, others.at(-1) ?? first, 0.5);
}

/** Undefined where the nearest points are at an end of either. */
function gapBetweenEdges([a, aEnd]: Segment, [b, bEnd]: Segment): Measure | undefined {
  const u = subtract(aEnd, a);
  const v = subtract(bEnd, b);
  const normal = cross(u, v);
  const between = subtract(b, a);
  const s = dot(cross(between, v), normal) / dot(normal, normal);
  const t = dot(cross(between, u), normal) / dot(normal, normal);
  if (!(s > 0 && s < 1 && t > 0 && t < 1)) return undefined;
  const ours = along(a, u, s);
  const theirs = along(b, v, t);
  return { metres: distance(ours, theirs), point: lerp(ours, theirs, 0.5) };
}

const corners = new Float64Array(9);
const gap = new Float64Array(3);

/** The shortest distance between two triangles, and its middle. Undefined unless it is less than `limit`. */
export function gapBetweenTriangles(a: Triangle, b: Triangle, limit: number): Measure | undefined {
  const depth = crossingDepth(a, b);
  if (-depth >= limit && depth > -Infinity) return undefined;
  const shared = depth > 0 ? crossingPoint(a, b) : undefined;
  if (shared) return { metres: 0, point: shared };
  let best: Measure | undefined;
  for (const [from, to] of [
    [a, b],
    [b, a],
  ]) {
    corners.set(coordinatesOf(to));
    for (const corner of from) {
      const metres = Math.sqrt(squaredDistanceToTriangle(corner, 0, corners, 0, gap));
      if (metres < (best?.metres ?? limit)) best = { metres, point: along(corner, pointAt(gap, 0), -0.5) };
    }
  }
  for (const ours of edgesOf(a)) {
    for (const theirs of edgesOf(b)) {
      const found = gapBetweenEdges(ours, theirs);
      if (found && found.metres < (best?.metres ?? limit)) best = found;
    }
  }
  return best;
}
