import { boxCenter } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { subtract } from "@/core/geometry/vec3";
import { colorOf, type DrawnObject, type Shapes } from "./model";
import { forEachVertex } from "./placed-vertices";
import { largestGap, multiply, type Transform, translation } from "./transform";

/** In metres, along each axis. Less than this is rounding, not a change. */
export const NOISE = 1e-4;

export type GeometryChange =
  | { readonly change: "none" | "reshaped" }
  /** `placement` is the one that puts the old body where the new one is. */
  | { readonly change: "moved"; readonly placement: Transform };

function verticesOf({ body }: DrawnObject, placement: Transform, shapes: Shapes): number[] {
  const vertices: number[] = [];
  forEachVertex(body.parts, placement, shapes, (x, y, z) => vertices.push(x, y, z));
  return vertices;
}

/** Whether each of `points` has one of `others` within the tolerance. */
function isCovered(points: readonly number[], others: readonly number[], tolerance: number): boolean {
  // A cell is twice the tolerance wide, so the neighbourhood of a point touches at most eight.
  const cellAt = (x: number, y: number, z: number): number => {
    const step = (value: number): number => Math.floor(value / (2 * tolerance));
    return (Math.imul(step(x), 73856093) ^ Math.imul(step(y), 19349663) ^ Math.imul(step(z), 83492791)) >> 2;
  };
  const last = new Map<number, number>();
  const earlier = new Int32Array(others.length / 3);
  for (let at = 0; at < others.length; at += 3) {
    const cell = cellAt(others[at], others[at + 1], others[at + 2]);
    earlier[at / 3] = last.get(cell) ?? -1;
    last.set(cell, at);
  }
  function hasNeighbour(x: number, y: number, z: number): boolean {
    for (let corner = 0; corner < 8; corner++) {
      const reach = (bit: number): number => (corner & bit ? tolerance : -tolerance);
      for (let at = last.get(cellAt(x + reach(1), y + reach(2), z + reach(4))) ?? -1; at >= 0; at = earlier[at / 3]) {
        const gap = Math.max(Math.abs(others[at] - x), Math.abs(others[at + 1] - y), Math.abs(others[at + 2] - z));
        if (gap <= tolerance) return true;
      }
    }
    return false;
  }
  for (let at = 0; at < points.length; at += 3) {
    if (!hasNeighbour(points[at], points[at + 1], points[at + 2])) return false;
  }
  return true;
}

function haveSameColors(a: DrawnObject, b: DrawnObject): boolean {
  const [first, second] = [a, b].map((object) => new Set(object.body.parts.map((part) => colorOf(object, part))));
  return first.size === second.size && [...first].every((color) => second.has(color));
}

export function largestDifference(a: Box, b: Box): number {
  return Math.max(...[...subtract(a.min, b.min), ...subtract(a.max, b.max)].map(Math.abs));
}

/** Whether telling the two apart takes their shapes, and not just their hashes and placements. */
export const needsShapes = (before: DrawnObject, after: DrawnObject): boolean => before.body.hash !== after.body.hash;

/** Compares vertices and not triangles, which the same solid does not always get the same of. */
export function compareGeometry(
  before: DrawnObject,
  after: DrawnObject,
  shapes: Shapes,
  tolerance = NOISE,
): GeometryChange {
  const sameBody = !needsShapes(before, after);
  if (!(sameBody && before.color === after.color) && !haveSameColors(before, after)) return { change: "reshaped" };
  if (sameBody) {
    const gap = largestGap(before.placement, after.placement, before.body.box);
    return gap <= tolerance ? { change: "none" } : { change: "moved", placement: after.placement };
  }

  const target = verticesOf(after, after.placement, shapes);
  const fitsAt = (placement: Transform): boolean => {
    const vertices = verticesOf(before, placement, shapes);
    return isCovered(vertices, target, tolerance) && isCovered(target, vertices, tolerance);
  };
  if (fitsAt(before.placement)) return { change: "none" };
  // Some exporters move an object by its placement, and others by its coordinates.
  const shift = translation(subtract(boxCenter(after.box), boxCenter(before.box)));
  const candidates = [multiply(shift, before.placement)];
  if (largestDifference(before.body.box, after.body.box) <= tolerance) candidates.unshift(after.placement);
  const placement = candidates.find(fitsAt);
  return placement ? { change: "moved", placement } : { change: "reshaped" };
}
