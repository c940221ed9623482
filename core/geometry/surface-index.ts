import { squaredDistanceToTriangle } from "./closest-point";
import type { Box, Vec3 } from "./frames";
import { boxOfPoints, type Mesh, triangleCount } from "./mesh";
import { clipPolygon } from "./rasteriser";
import { subtract } from "./vec3";

const NONE = -1;
/** Enough that a cell of a railway, which is long and thin, holds few triangles. */
const MAX_CELLS_ALONG = 4096;
const MAX_SPLITS = 48;
/** A point this close to the limit could be proved only in tiny steps, so it counts as too far. */
const PROVABLE_SHARE = 0.92;

export interface SurfaceIndexOptions {
  /** Holds all that will be added. */
  readonly box: Box;
  /** The most that will be added. */
  readonly triangles: number;
  /** The largest distance that will be asked about. */
  readonly reach: number;
}

/** A grid of triangles that can prove that every point of another mesh lies within a distance of them. */
export class SurfaceIndex {
  /** The triangles, counted in the order they were added, that the last proof rests on. Some are repeated. */
  readonly witnesses: number[] = [];
  size = 0;
  private readonly corners: Float32Array;
  private readonly bounds: Float32Array;
  private readonly low: Vec3;
  private readonly cellsPerMetre: number;
  private readonly counts: Vec3;
  private readonly heads: Int32Array;
  /** Linked lists: a triangle, then the place of the next entry. */
  private entries: Int32Array;
  private entryEnd = 0;
  private readonly reach: number;
  private lastNearest = NONE;
  private readonly gap = new Float64Array(3);
  private readonly center = [0, 0, 0];

  constructor({ box, triangles, reach }: SurfaceIndexOptions) {
    this.reach = reach;
    this.low = box.min;
    const [width, depth, height] = subtract(box.max, box.min);
    let cell = Math.max(2 * reach, width / MAX_CELLS_ALONG, depth / MAX_CELLS_ALONG, height / MAX_CELLS_ALONG);
    const along = (size: number): number => Math.floor(size / cell) + 1;
    while (along(width) * along(depth) * along(height) > 1 + triangles / 6) cell *= 1.5;
    this.cellsPerMetre = 1 / cell;
    this.counts = [along(width), along(depth), along(height)];
    const cells = along(width) * along(depth) * along(height);
    // One allocation, since most indexes are tiny and short-lived.
    const memory = new ArrayBuffer(4 * (15 * triangles + cells + 8 * triangles));
    this.corners = new Float32Array(memory, 0, 9 * triangles);
    this.bounds = new Float32Array(memory, 4 * 9 * triangles, 6 * triangles);
    this.heads = new Int32Array(memory, 4 * 15 * triangles, cells).fill(NONE);
    this.entries = new Int32Array(memory, 4 * (15 * triangles + cells));
  }

  static of(mesh: Mesh, reach: number): SurfaceIndex {
    const index = new SurfaceIndex({ box: boxOfPoints(mesh.positions), triangles: triangleCount(mesh), reach });
    index.add(mesh);
    return index;
  }

  add({ positions, indices }: Mesh): void {
    const { corners, bounds } = this;
    for (let at = 0; at < indices.length; at += 3) {
      const triangle = this.size++;
      for (let axis = 0; axis < 3; axis++) {
        const a = positions[3 * indices[at] + axis];
        const b = positions[3 * indices[at + 1] + axis];
        const c = positions[3 * indices[at + 2] + axis];
        corners[9 * triangle + axis] = a;
        corners[9 * triangle + 3 + axis] = b;
        corners[9 * triangle + 6 + axis] = c;
        bounds[6 * triangle + axis] = Math.min(a, b, c);
        bounds[6 * triangle + 3 + axis] = Math.max(a, b, c);
      }
      this.link(triangle);
    }
  }

  /** True only if no point of the mesh is farther than `distance`. May be false for one that is just within it. */
  covers({ positions: p, indices }: Mesh, distance: number): boolean {
    this.witnesses.length = 0;
    for (let at = 0; at < indices.length; at += 3) {
      const a = 3 * indices[at];
      const b = 3 * indices[at + 1];
      const c = 3 * indices[at + 2];
      const polygon = [p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2], p[c], p[c + 1], p[c + 2]];
      if (!this.coversPolygon(polygon, distance, 0)) return false;
    }
    return true;
  }

  private cellAlong(axis: number, value: number): number {
    const cell = (value - this.low[axis]) * this.cellsPerMetre;
    return cell <= 0 ? 0 : Math.min(cell, this.counts[axis] - 1) | 0;
  }

  private link(triangle: number): void {
    const { bounds, reach, counts, heads } = this;
    const at = 6 * triangle;
    const firstX = this.cellAlong(0, bounds[at] - reach);
    const firstY = this.cellAlong(1, bounds[at + 1] - reach);
    const lastX = this.cellAlong(0, bounds[at + 3] + reach);
    const lastY = this.cellAlong(1, bounds[at + 4] + reach);
    const lastZ = this.cellAlong(2, bounds[at + 5] + reach);
    for (let z = this.cellAlong(2, bounds[at + 2] - reach); z <= lastZ; z++) {
      for (let y = firstY; y <= lastY; y++) {
        for (let x = firstX; x <= lastX; x++) {
          if (this.entryEnd === this.entries.length) {
            const grown = new Int32Array(2 * this.entryEnd);
            grown.set(this.entries);
            this.entries = grown;
          }
          const cell = (z * counts[1] + y) * counts[0] + x;
          this.entries[this.entryEnd] = triangle;
          this.entries[this.entryEnd + 1] = heads[cell];
          heads[cell] = this.entryEnd;
          this.entryEnd += 2;
        }
      }
    }
  }

  /** Returns the distance to a close triangle, and leaves that in `lastNearest`; Infinity if none is in `limit`. */
  private findNearest(point: readonly number[], limit: number): number {
    const { bounds, entries, counts } = this;
    const x = point[0];
    const y = point[1];
    const z = point[2];
    const cell = (this.cellAlong(2, z) * counts[1] + this.cellAlong(1, y)) * counts[0] + this.cellAlong(0, x);
    let best = limit;
    for (let entry = this.heads[cell]; entry !== NONE && best > limit / 16; entry = entries[entry + 1]) {
      const at = 6 * entries[entry];
      if (x < bounds[at] - best || x > bounds[at + 3] + best || y < bounds[at + 1] - best) continue;
      if (y > bounds[at + 4] + best || z < bounds[at + 2] - best || z > bounds[at + 5] + best) continue;
      const squared = squaredDistanceToTriangle(point, 0, this.corners, 9 * entries[entry], this.gap);
      if (squared < best * best) {
        best = Math.sqrt(squared);
        this.lastNearest = entries[entry];
      }
    }
    return best < limit ? best : Infinity;
  }

  /** The place of the first corner that is farther than `distance` from `lastNearest`, which also leaves its `gap`. */
  private firstFarCorner(polygon: readonly number[], distance: number): number {
    for (let at = 0; at < polygon.length; at += 3) {
      const squared = squaredDistanceToTriangle(polygon, at, this.corners, 9 * this.lastNearest, this.gap);
      if (squared > distance * distance) return at;
    }
    this.witnesses.push(this.lastNearest);
    return NONE;
  }

  /**
   * The points within a distance of one triangle form a convex set, so it holds a polygon if it holds the corners.
   * Otherwise the polygon is cut where it leaves that set, and both sides are proved.
   */
  private coversPolygon(polygon: readonly number[], distance: number, splits: number): boolean {
    if (this.lastNearest !== NONE && this.firstFarCorner(polygon, distance) === NONE) return true;
    const { center } = this;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let at = axis; at < polygon.length; at += 3) sum += polygon[at];
      center[axis] = (3 * sum) / polygon.length;
    }
    const nearest = this.findNearest(center, PROVABLE_SHARE * distance);
    if (nearest === Infinity || splits === MAX_SPLITS) return false;
    const far = this.firstFarCorner(polygon, distance);
    if (far === NONE) return true;

    const { gap } = this;
    const span = Math.sqrt(gap[0] ** 2 + gap[1] ** 2 + gap[2] ** 2);
    const x = gap[0] / span;
    const y = gap[1] / span;
    const z = gap[2] / span;
    const margin = Math.max(0.7 * distance, (nearest + distance) / 2);
    const offset = x * polygon[far] + y * polygon[far + 1] + z * polygon[far + 2] - span + margin;
    return (
      this.coversPolygon(clipPolygon(polygon, [x, y, z], offset), distance, splits + 1) &&
      this.coversPolygon(clipPolygon(polygon, [-x, -y, -z], -offset), distance, splits + 1)
    );
  }
}
