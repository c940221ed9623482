import { boxCenter, boxGap, EMPTY_BOX, growBox, isEmptyBox, unionBox } from "@/core/geometry/box";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { boxOfPoints } from "@/core/geometry/mesh";
import { distance, length, lerp } from "@/core/geometry/vec3";
import { type Clash, type ClashOptions, type Measure, NOISE } from "./clash";
import { findOverlap } from "./overlap";
import { partingMove, type Solid } from "./solid";
import { coordinatesOf, gapBetweenTriangles, pointAt } from "./triangles";

type Solids = readonly Solid[];

const boxOf = (solids: Solids): Box => solids.reduce((all, { box }) => unionBox(all, box), EMPTY_BOX);
const boxAround = (point: Vec3, margin: number): Box => growBox({ min: point, max: point }, margin);

function* nearSolids(a: Solids, b: Solids, reach: number): Generator<[Solid, Solid]> {
  const whole = boxOf(a);
  const near = b.filter(({ box }) => boxGap(box, whole) <= reach);
  for (const ours of a) for (const theirs of near) if (boxGap(ours.box, theirs.box) <= reach) yield [ours, theirs];
}

/** Whether every corner of `a`, and a point within each of its faces, is on the surface of `b`. */
function liesOn(a: Solids, b: Solids): boolean {
  const isOn = (point: Vec3): boolean =>
    b.some((solid) => solid.depthInSlabs(point) >= -2 * NOISE && length(solid.offsetOf(point)) <= 2 * NOISE);
  return a.every((solid) =>
    solid.tree.order.every((number) => {
      const corners = solid.triangle(number);
      return corners.every(isOn) && isOn(lerp(lerp(corners[0], corners[1], 0.5), corners[2], 1 / 3));
    }),
  );
}

/** A copy is a clash even if it is thinner than the tolerance, or encloses nothing. */
function duplicate(a: Solids, b: Solids): Clash | undefined {
  const [box, other] = [boxOf(a), boxOf(b)];
  const hasSameBox = distance(box.min, other.min) <= 2 * NOISE && distance(box.max, other.max) <= 2 * NOISE;
  if (!hasSameBox || !liesOn(a, b) || !liesOn(b, a)) return undefined;
  return { kind: "duplicate", metres: 0, point: boxCenter(box), box };
}

/** Around what of a solid's surface is in the other's fitted box. */
function boxWithin(own: Solid, other: Solid): Box {
  const points: number[] = [];
  for (const number of own.tree.near(other.box, NOISE)) points.push(...other.clip(own.triangle(number)));
  return boxOfPoints(points);
}

function hardClash(a: Solids, b: Solids, tolerance: number): Clash | undefined {
  let deepest: (Measure & { readonly pair: [Solid, Solid] }) | undefined;
  for (const pair of nearSolids(a, b, 0)) {
    const overlap = findOverlap(...pair, (deepest?.metres ?? tolerance) + NOISE);
    if (overlap) deepest = { ...overlap, pair };
  }
  if (!deepest) return undefined;
  const [ours, theirs] = deepest.pair;
  const box = [boxWithin(ours, theirs), boxWithin(theirs, ours)].reduce(unionBox, boxAround(deepest.point, 0));
  const middle = boxCenter(box);
  const point = ours.contains(middle) && theirs.contains(middle) ? middle : deepest.point;
  return { kind: "hard", metres: deepest.metres, point, box };
}

/** The shortest distance between two solids, if that is less than `limit`. */
function findGap(a: Solid, b: Solid, limit: number): Measure | undefined {
  const leastPossible = Math.max(0, -partingMove(a, b, -limit));
  if (leastPossible >= limit) return undefined;
  for (const [inner, outer] of [
    [a, b],
    [b, a],
  ]) {
    const point = pointAt(inner.mesh.positions, 3 * inner.mesh.indices[0]);
    if (outer.contains(point)) return { metres: 0, point };
  }
  let nearest: Measure | undefined;
  // Each find must better the last by more than noise, or parallel faces would be measured all over.
  const limitAfter = ({ metres }: Measure): number => (metres <= leastPossible + NOISE ? 0 : metres - NOISE);
  a.tree.nearest(b.box, limit, (ours, soFar) => {
    const face = a.triangle(ours);
    return b.tree.nearest(boxOfPoints(coordinatesOf(face)), soFar, (theirs, best) => {
      const gap = gapBetweenTriangles(face, b.triangle(theirs), best);
      nearest = gap ?? nearest;
      return gap ? limitAfter(gap) : best;
    });
  });
  return nearest;
}

function lackOfClearance(a: Solids, b: Solids, clearance: number): Clash | undefined {
  let nearest: Measure | undefined;
  for (const [ours, theirs] of nearSolids(a, b, clearance)) {
    const limit = (nearest?.metres ?? clearance) - NOISE;
    if (limit <= 0) break;
    if (boxGap(ours.box, theirs.box) < limit) nearest = findGap(ours, theirs, limit) ?? nearest;
  }
  return nearest && { kind: "clearance", ...nearest, box: boxAround(nearest.point, clearance / 2) };
}

/** The worst that is wrong between two objects. */
export function clashBetween(a: Solids, b: Solids, { tolerance, clearance }: ClashOptions): Clash | undefined {
  if (isEmptyBox(boxOf(a)) || isEmptyBox(boxOf(b))) return undefined;
  return (
    duplicate(a, b) ?? hardClash(a, b, tolerance) ?? (clearance > 0 ? lackOfClearance(a, b, clearance) : undefined)
  );
}
