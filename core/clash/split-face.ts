import type { Vec3 } from "@/core/geometry/frames";
import { clipPolygon } from "@/core/geometry/rasteriser";
import { cross, dot, lerp, normalize, scale, subtract } from "@/core/geometry/vec3";
import { NOISE } from "./clash";
import { pointAt, type Segment } from "./triangles";

/** What is left of the cuts on the side of a plane that its normal points away from. */
function cutsBehind(cuts: readonly Segment[], normal: Vec3, offset: number): Segment[] {
  const kept: Segment[] = [];
  for (const cut of cuts) {
    const from = dot(normal, cut[0]) - offset;
    const to = dot(normal, cut[1]) - offset;
    if (Math.min(from, to) > -NOISE) continue;
    if (Math.max(from, to) < NOISE) kept.push(cut);
    else kept.push([cut[from < 0 ? 0 : 1], lerp(cut[0], cut[1], from / (from - to))]);
  }
  return kept;
}

function reachesPast(polygon: readonly number[], normal: Vec3, offset: number): boolean {
  for (let at = 0; at < polygon.length; at += 3)
    if (dot(normal, pointAt(polygon, at)) < offset - 2 * NOISE) return true;
  return false;
}

/** Splits a flat, convex polygon until no cut runs through any piece, and gives the middle of each. */
export function* middlesBetweenCuts(face: number[], faceNormal: Vec3, allCuts: Segment[]): Generator<Vec3> {
  const waiting = [{ polygon: face, cuts: allCuts }];
  for (let piece = waiting.pop(); piece; piece = waiting.pop()) {
    const { polygon, cuts } = piece;
    if (cuts.length === 0) {
      const middle: [number, number, number] = [0, 0, 0];
      for (let at = 0; at < polygon.length; at++) middle[at % 3] += (3 * polygon[at]) / polygon.length;
      yield middle;
      continue;
    }
    // Cuts come in order of place, so the middle one tends to halve the rest.
    const [[from, to]] = cuts.splice(cuts.length >> 1, 1);
    const across = normalize(cross(faceNormal, subtract(to, from)));
    if (dot(across, across) === 0) waiting.push(piece);
    for (const normal of [across, scale(across, -1)]) {
      const offset = dot(normal, from);
      if (!reachesPast(polygon, normal, offset)) continue;
      waiting.push({ polygon: clipPolygon(polygon, normal, offset), cuts: cutsBehind(cuts, normal, offset) });
    }
  }
}
