import { BoxTree } from "@/core/geometry/box-tree";
import { squaredDistanceToTriangle } from "@/core/geometry/closest-point";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { boxOfPoints } from "@/core/geometry/mesh";
import { clipPolygon } from "@/core/geometry/rasteriser";
import { dot, normalize, scale } from "@/core/geometry/vec3";
import { NOISE } from "./clash";
import { coordinatesOf, lineHit, normalOf, pointAt, type Triangle } from "./triangles";

/** The space between two parallel planes. */
interface Slab {
  readonly normal: Vec3;
  readonly low: number;
  readonly high: number;
}

export interface PlacedMesh {
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
  /** Unit normals of a box that fits it well. */
  readonly axes: readonly Vec3[];
  /** Whether each edge is run along as often one way as the other. */
  readonly isClosed: boolean;
}

/** Spread over the sphere, and along nothing that a building is likely to have. */
const PROBE_LINES = (
  [
    [0.5377, 0.6211, 0.5701],
    [-0.6133, 0.5519, 0.5651],
    [0.5903, -0.5297, 0.6091],
    [0.5471, 0.5987, -0.5849],
    [0.9631, 0.2113, -0.1667],
    [-0.1789, 0.9587, 0.2207],
    [0.2311, -0.1571, 0.9601],
  ] as const
).map(normalize);

const gap = new Float64Array(3);

/** A placed mesh, and the space that it encloses, if any. */
export class Solid {
  readonly box: Box;
  readonly slabs: readonly Slab[];
  private indexed: { readonly corners: Float64Array; readonly tree: BoxTree } | undefined;

  constructor(readonly mesh: PlacedMesh) {
    this.box = boxOfPoints(mesh.positions);
    this.slabs = mesh.axes.map((normal) => this.slabAlong(normal));
  }

  get tree(): BoxTree {
    return this.index().tree;
  }

  slabAlong(normal: Vec3): Slab {
    const { positions } = this.mesh;
    let low = Infinity;
    let high = -Infinity;
    for (let at = 0; at < positions.length; at += 3) {
      const height = normal[0] * positions[at] + normal[1] * positions[at + 1] + normal[2] * positions[at + 2];
      if (height < low) low = height;
      if (height > high) high = height;
    }
    return { normal, low, high };
  }

  triangle(number: number): Triangle {
    const { corners } = this.index();
    return [pointAt(corners, 9 * number), pointAt(corners, 9 * number + 3), pointAt(corners, 9 * number + 6)];
  }

  /** How far a point is inside the fitted box, and so the most that it can be inside the solid. */
  depthInSlabs(point: Vec3): number {
    let depth = Infinity;
    for (const { normal, low, high } of this.slabs) {
      const height = dot(normal, point);
      depth = Math.min(depth, height - low, high - height);
    }
    return depth;
  }

  /** The part of a triangle that is in the fitted box. */
  clip(triangle: Triangle): number[] {
    let polygon = coordinatesOf(triangle);
    for (const { normal, low, high } of this.slabs) {
      const a = dot(normal, triangle[0]);
      const b = dot(normal, triangle[1]);
      const c = dot(normal, triangle[2]);
      if (Math.min(a, b, c) > high + NOISE || Math.max(a, b, c) < low - NOISE) return [];
      if (Math.max(a, b, c) > high + NOISE) polygon = clipPolygon(polygon, normal, high + NOISE);
      if (Math.min(a, b, c) < low - NOISE) polygon = clipPolygon(polygon, scale(normal, -1), NOISE - low);
      if (polygon.length === 0) break;
    }
    return polygon;
  }

  /** The vector to a point from the nearest point of the surface. */
  offsetOf(point: Vec3): Vec3 {
    const { corners, tree } = this.index();
    let offset: Vec3 = [Infinity, 0, 0];
    tree.nearest({ min: point, max: point }, Infinity, (triangle, limit) => {
      const metres = Math.sqrt(squaredDistanceToTriangle(point, 0, corners, 9 * triangle, gap));
      if (!(metres < limit)) return limit;
      offset = pointAt(gap, 0);
      return metres;
    });
    return offset;
  }

  /** The least `t` between `from` and `to` at which a line meets the surface, or Infinity. */
  firstHit(origin: Vec3, direction: Vec3, from: number, to = Infinity): number {
    const { corners, tree } = this.index();
    let first = Infinity;
    for (const triangle of tree.alongLine(origin, direction, from, to)) {
      const t = lineHit(origin, direction, corners, 9 * triangle);
      if (t > from && t < to && t < first) first = t;
    }
    return first;
  }

  /**
   * A mesh with cracks or flipped faces contains a point if nearly every line through it leaves by an odd number of
   * faces at both ends. So a tube without caps has an inside, and a sheet or a tray has none.
   */
  contains(point: Vec3): boolean {
    if (this.depthInSlabs(point) <= 0) return false;
    const { corners, tree } = this.index();
    if (this.mesh.isClosed) {
      const [line] = PROBE_LINES;
      let winding = 0;
      for (const triangle of tree.alongLine(point, line, 0, Infinity)) {
        if (lineHit(point, line, corners, 9 * triangle) > 0) {
          winding += Math.sign(dot(line, normalOf(this.triangle(triangle))));
        }
      }
      return winding !== 0;
    }
    let escapes = 0;
    return PROBE_LINES.every((line) => {
      let ahead = 0;
      let behind = 0;
      for (const triangle of tree.alongLine(point, line, -Infinity, Infinity)) {
        const t = lineHit(point, line, corners, 9 * triangle);
        if (t > 0) ahead++;
        else if (t < 0) behind++;
      }
      if (ahead % 2 === 0 || behind % 2 === 0) escapes++;
      return escapes <= 1;
    });
  }

  /** Made when first needed, since the fitted boxes settle most pairs. */
  private index(): { readonly corners: Float64Array; readonly tree: BoxTree } {
    if (this.indexed) return this.indexed;
    const { positions, indices } = this.mesh;
    const corners = new Float64Array(3 * indices.length);
    const boxes = new Float64Array(2 * indices.length);
    for (let at = 0; at < indices.length; at += 3) {
      for (let axis = 0; axis < 3; axis++) {
        for (let corner = at; corner < at + 3; corner++)
          corners[3 * corner + axis] = positions[3 * indices[corner] + axis];
        const first = 3 * at + axis;
        boxes[2 * at + axis] = Math.min(corners[first], corners[first + 3], corners[first + 6]);
        boxes[2 * at + 3 + axis] = Math.max(corners[first], corners[first + 3], corners[first + 6]);
      }
    }
    this.indexed = { corners, tree: new BoxTree(boxes) };
    return this.indexed;
  }
}

/**
 * The shortest move along an axis of either fitted box that parts two solids, and so the deepest that they can
 * overlap. If it is negative, they are at least that far apart. It stops looking at `enough`.
 */
export function partingMove(a: Solid, b: Solid, enough: number): number {
  let shortest = Infinity;
  const [large, small] = a.mesh.positions.length > b.mesh.positions.length ? [a, b] : [b, a];
  for (const [owner, other] of [
    [large, small],
    [small, large],
  ]) {
    for (const { normal, low, high } of owner.slabs) {
      const slab = other.slabAlong(normal);
      shortest = Math.min(shortest, high - slab.low, slab.high - low);
      if (shortest <= enough) return shortest;
    }
  }
  return shortest;
}
