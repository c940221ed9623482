import type { Vec3 } from "@/core/geometry/frames";
import { clipPolygon } from "@/core/geometry/rasteriser";
import { cross, dot, lerp, normalize, scale, subtract } from "@/core/geometry/vec3";
import { NOISE } from "./clash";
import { pointAt, type Segment } from "./triangles";

/** What is left of the segments on the side of a plane that its normal points away from. */
function segmentsBehind(segments: readonly Segment[], normal: Vec3, offset: number): Segment[] {
  const kept: Segment[] = [];
  for (const segment of segments) {
    const from = dot(normal, segment[0]) - offset;
    const to = dot(normal, segment[1]) - offset;
    if (Math.min(from, to) > -NOISE) continue;
    if (Math.max(from, to) < NOISE) kept.push(segment);
    else kept.push([segment[from < 0 ? 0 : 1], lerp(segment[0], segment[1], from / (from - to))]);
  }
  return kept;
}

function reachesPast(polygon: readonly number[], normal: Vec3, offset: number): boolean {
  for (let at = 0; at < polygon.length; at += 3)
    if (dot(normal, pointAt(polygon, at)) < offset - 2 * NOISE) return true;
  return false;
}

/** Splits a flat, convex polygon until no segment runs through any piece, and gives the middle of each. */
export function* middlesBetweenSegments(face: number[], faceNormal: Vec3, allSegments: Segment[]): Generator<Vec3> {
  const waiting = [{ polygon: face, segments: allSegments }];
  for (let piece = waiting.pop(); piece; piece = waiting.pop()) {
    const { polygon, segments } = piece;
    if (segments.length === 0) {
      const middle: [number, number, number] = [0, 0, 0];
      for (let at = 0; at < polygon.length; at++) middle[at % 3] += (3 * polygon[at]) / polygon.length;
      yield middle;
      continue;
    }
    // Segments come in order of place, so the middle one tends to halve the rest.
    const [[from, to]] = segments.splice(segments.length >> 1, 1);
    const across = normalize(cross(faceNormal, subtract(to, from)));
    if (dot(across, across) === 0) waiting.push(piece);
    for (const normal of [across, scale(across, -1)]) {
      const offset = dot(normal, from);
      if (!reachesPast(polygon, normal, offset)) continue;
      waiting.push({
        polygon: clipPolygon(polygon, normal, offset),
        segments: segmentsBehind(segments, normal, offset),
      });
    }
  }
}
