import type { Vec3 } from "@/core/geometry/frames";
import { boxOfPoints } from "@/core/geometry/mesh";
import { axesFrom } from "@/core/geometry/oriented-box";
import { distance, dot, length, normalize, scale, subtract } from "@/core/geometry/vec3";
import { type Measure, NOISE } from "./clash";
import { partingMove, type Solid } from "./solid";
import { middlesBetweenSegments } from "./split-face";
import {
  along,
  crossingDepth,
  crossingPoint,
  edgeHit,
  edgesOf,
  intersectPlane,
  normalOf,
  pointAt,
  type Segment,
  type Triangle,
} from "./triangles";

/** Once a clash is certain, more probes only make its depth more exact. */
const PROBES_AFTER_PROOF = 16;
const CENTRING_STEPS = 6;
const RING_POINTS = 12;
const RINGS = 5;

/**
 * Looks for proof that two solids overlap deeply. Each proof is local, and shows that no shorter move parts them, so
 * a window that is a hair too large for its opening on every side is only a hair deep. There are three:
 *
 * - a point inside both, whose distances to the two surfaces add up to the depth;
 * - two triangles that cross, for sheets and thin plates;
 * - an edge that pierces a wall and cannot be moved aside, for hollow pipes, whose triangles are narrow.
 */
class OverlapSearch {
  deepest: Measure | undefined;
  private probesLeft = PROBES_AFTER_PROOF;

  constructor(
    private depth: number,
    private readonly mostPossible: number,
  ) {}

  private get isDone(): boolean {
    return this.deepest !== undefined && (this.probesLeft <= 0 || this.depth >= this.mostPossible - NOISE);
  }

  probeVertices(own: Solid, other: Solid): void {
    const { positions } = own.mesh;
    for (let at = 0; at < positions.length && !this.isDone; at += 3) {
      const vertex = pointAt(positions, at);
      if (other.depthInSlabs(vertex) <= this.depth || !other.contains(vertex)) continue;
      this.record(length(other.offsetOf(vertex)), vertex);
      if (this.deepest) this.probesLeft -= 0.25;
    }
  }

  /** Splits each face where the other surface meets it, so that each piece is wholly inside, outside or on that. */
  probeFaces(own: Solid, other: Solid): void {
    if (this.isDone) return;
    for (const number of own.tree.near(other.box, NOISE)) {
      const face = own.triangle(number);
      const polygon = other.clip(face);
      if (polygon.length === 0) continue;
      const normal = normalOf(face);
      if (dot(normal, normal) === 0) continue;
      const offset = dot(normal, face[0]);
      const segments: Segment[] = [];
      for (const near of other.tree.near(boxOfPoints(polygon), NOISE)) {
        const triangle = other.triangle(near);
        const segment = intersectPlane(triangle, normal, offset);
        if (segment && this.probeCrossing(face, triangle, other)) segments.push(segment);
      }
      for (const middle of middlesBetweenSegments(polygon, normal, segments)) {
        this.probeSurfacePoint(middle, normal, own, other);
        if (this.isDone) return;
      }
    }
  }

  private record(metres: number, point: Vec3 | undefined): void {
    if (metres <= this.depth || !point) return;
    this.depth = metres;
    this.deepest = { metres, point };
  }

  /** Returns whether the two meet at all. */
  private probeCrossing(face: Triangle, triangle: Triangle, other: Solid): boolean {
    const depth = crossingDepth(face, triangle);
    if (depth > this.depth) this.record(depth, crossingPoint(face, triangle));
    if (depth > NOISE && !this.deepest) for (const edge of edgesOf(face)) this.probeEdge(edge, triangle, other);
    return depth >= -NOISE;
  }

  private probeEdge(edge: Segment, triangle: Triangle, other: Solid): void {
    const normal = normalOf(triangle);
    if (edge.some((end) => Math.abs(dot(normal, subtract(end, triangle[0]))) <= this.depth + NOISE)) return;
    const hit = edgeHit(edge, triangle);
    if (!hit) return;
    const direction = normalize(subtract(edge[1], edge[0]));
    const [, right, up] = axesFrom(direction, Math.abs(direction[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]);
    const reach = (4 * this.depth) / Math.abs(dot(normal, direction));
    const [from, to] = [-Math.min(reach, distance(hit, edge[0])), Math.min(reach, distance(hit, edge[1]))];
    // The smaller rings find a hole that the largest would step over.
    for (let ring = 0; ring < RINGS; ring++) {
      const radius = (this.depth + NOISE) / Math.cos(Math.PI / RING_POINTS) / 2 ** ring;
      for (let step = 0; step < RING_POINTS; step++) {
        const angle = (2 * Math.PI * step) / RING_POINTS;
        const moved = along(along(hit, right, radius * Math.cos(angle)), up, radius * Math.sin(angle));
        if (other.firstHit(moved, direction, from, to) === Infinity) return;
      }
    }
    this.record(this.depth + NOISE / 2, hit);
  }

  private probeSurfacePoint(point: Vec3, normal: Vec3, own: Solid, other: Solid): void {
    const inOther = length(other.offsetOf(point));
    if (inOther > NOISE) {
      if (!other.contains(point)) return;
      this.record(inOther, point);
    }
    if (this.deepest) this.probesLeft--;
    // Files wind their faces either way, so either side may be the inner one.
    for (const inward of [scale(normal, -1), normal]) {
      // No chord as long as the depth fits on a side where the fitted boxes end sooner.
      const reached = along(point, inward, Math.max(this.depth - inOther, 0));
      if (other.depthInSlabs(reached) < -NOISE || own.depthInSlabs(reached) < -NOISE) continue;
      const inOwn = own.firstHit(point, inward, NOISE);
      if (inOwn === Infinity) continue;
      const chord = Math.min(inOwn, other.firstHit(point, inward, 2 * NOISE, inOwn));
      if (chord + inOther <= this.depth) continue;
      const middle = along(point, inward, chord / 2);
      if (other.contains(middle) && own.contains(middle)) this.centre(middle, own, other);
    }
  }

  /** Moves a point that is inside both away from the nearest face, to halfway between that and the one opposite. */
  private centre(start: Vec3, a: Solid, b: Solid): void {
    let point = start;
    for (let step = 0; step < CENTRING_STEPS; step++) {
      const [inA, inB] = [a.offsetOf(point), b.offsetOf(point)];
      const depth = length(inA) + length(inB);
      if (depth > this.depth && a.contains(point) && b.contains(point)) this.record(depth, point);
      const nearest = length(inA) < length(inB) ? inA : inB;
      const away = normalize(nearest);
      const move = (Math.min(a.firstHit(point, away, 0), b.firstHit(point, away, 0)) - length(nearest)) / 2;
      if (!(move > NOISE && move < Infinity)) return;
      point = along(point, away, move);
    }
  }
}

/** How deep two solids overlap at least, if that is more than `shallowest`. */
export function findOverlap(a: Solid, b: Solid, shallowest: number): Measure | undefined {
  const mostPossible = partingMove(a, b, shallowest);
  if (mostPossible <= shallowest) return undefined;
  const search = new OverlapSearch(shallowest, mostPossible);
  search.probeVertices(a, b);
  search.probeVertices(b, a);
  search.probeFaces(a, b);
  search.probeFaces(b, a);
  return search.deepest;
}
