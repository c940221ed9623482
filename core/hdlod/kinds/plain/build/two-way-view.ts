import { boxCenter } from "@/core/geometry/box";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { NO_ID } from "@/core/geometry/rasteriser";
import { cross, dot, normalize, scale, subtract } from "@/core/geometry/vec3";

/** The nearest triangle at each pixel, as seen from one end of the view. */
export interface Side {
  /** Times a point's Z in the view, this gives its nearness. */
  readonly sign: 1 | -1;
  readonly ids: Int32Array;
  /** In pixels; larger is nearer. */
  readonly nearness: Float32Array;
}

/**
 * An orthographic view of a mesh along a direction and against it. Both have the same pixels, so the two pictures cost
 * little more than one from `Rasteriser`. The whole mesh is in the picture, so nothing needs clipping.
 */
export class TwoWayView {
  width = 0;
  /** Of the picture, with a margin of a pixel all round. */
  pixelCount = 0;
  /** Per vertex: its place in the picture, and its Z towards the first side's camera, all in pixels. */
  readonly points: Float64Array;
  readonly sides: readonly [Side, Side];

  /** `pixel` is the side of one, in metres. */
  constructor(
    private readonly positions: Float32Array,
    private readonly box: Box,
    private readonly pixel: number,
  ) {
    const most = (Math.ceil(Math.hypot(...subtract(box.max, box.min)) / pixel) + 3) ** 2;
    const sideOf = (sign: Side["sign"]): Side => ({
      sign,
      ids: new Int32Array(most),
      nearness: new Float32Array(most),
    });
    this.points = new Float64Array(positions.length);
    this.sides = [sideOf(1), sideOf(-1)];
  }

  /** Clears both pictures. The first side then looks along `direction`. */
  lookAlong(direction: Vec3): void {
    const { positions, points, box, pixel } = this;
    const right = normalize(cross(direction, Math.abs(direction[2]) === 1 ? [0, 1, 0] : [0, 0, 1]));
    const axes = [right, cross(direction, right), scale(direction, -1)].map((axis) => scale(axis, 1 / pixel));
    const size = subtract(box.max, box.min);
    const spans = axes.map(([x, y, z]) => Math.ceil(dot([Math.abs(x), Math.abs(y), Math.abs(z)], size)) + 2);
    const [toX, toY, toZ] = axes.map((axis, at) => spans[at] / 2 - dot(axis, boxCenter(box)));
    const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = axes;
    for (let at = 0; at < positions.length; at += 3) {
      const x = positions[at];
      const y = positions[at + 1];
      const z = positions[at + 2];
      points[at] = xx * x + xy * y + xz * z + toX;
      points[at + 1] = yx * x + yy * y + yz * z + toY;
      points[at + 2] = zx * x + zy * y + zz * z + toZ;
    }
    this.width = spans[0];
    this.pixelCount = spans[0] * spans[1];
    for (const { ids, nearness } of this.sides) {
      ids.fill(NO_ID, 0, this.pixelCount);
      nearness.fill(-Infinity, 0, this.pixelCount);
    }
  }

  /** Draws the triangles from `first` up to `end`. A triangle's id is its number. */
  draw(indices: Uint32Array, first: number, end: number): void {
    const { points: p } = this;
    for (let id = first; id < end; id++) {
      const a = 3 * indices[3 * id];
      const b = 3 * indices[3 * id + 1];
      const c = 3 * indices[3 * id + 2];
      // Most triangles of a coarse cluster fall between two rows, or two columns, of samples.
      const row = (p[a + 1] + 0.5) | 0;
      if (row === ((p[b + 1] + 0.5) | 0) && row === ((p[c + 1] + 0.5) | 0)) continue;
      const column = (p[a] + 0.5) | 0;
      if (column === ((p[b] + 0.5) | 0) && column === ((p[c] + 0.5) | 0)) continue;
      const upper = p[a + 1] <= p[b + 1] ? a : b;
      const lower = a + b - upper;
      if (p[c + 1] < p[upper + 1]) this.fill(c, upper, lower, id);
      else if (p[c + 1] < p[lower + 1]) this.fill(upper, c, lower, id);
      else this.fill(upper, lower, c, id);
    }
  }

  private fill(top: number, middle: number, bottom: number, id: number): void {
    const { points: p, width } = this;
    const { ids: frontIds, nearness: front } = this.sides[0];
    const { ids: backIds, nearness: back } = this.sides[1];
    const height = p[bottom + 1] - p[top + 1];
    const upperHeight = p[middle + 1] - p[top + 1];
    const xPerRow = (p[bottom] - p[top]) / height;
    const zPerRow = (p[bottom + 2] - p[top + 2]) / height;
    // The signed width of the triangle at its middle corner. It narrows evenly towards the other two.
    const widest = p[middle] - p[top] - xPerRow * upperHeight;
    if (widest === 0) return;
    const zPerColumn = (p[middle + 2] - p[top + 2] - zPerRow * upperHeight) / widest;
    for (let row = (p[top + 1] + 0.5) | 0, last = (p[bottom + 1] - 0.5) | 0; row <= last; row++) {
      const down = row + 0.5 - p[top + 1];
      const longX = p[top] + xPerRow * down;
      const share = down <= upperHeight ? down / upperHeight : (height - down) / (height - upperHeight);
      const from = ((widest > 0 ? longX : longX + share * widest) + 0.5) | 0;
      const end = row * width + (((widest > 0 ? longX + share * widest : longX) + 0.5) | 0);
      let z = p[top + 2] + zPerRow * down + zPerColumn * (from + 0.5 - longX);
      for (let at = row * width + from; at < end; at++, z += zPerColumn) {
        if (z > front[at]) {
          front[at] = z;
          frontIds[at] = id;
        }
        if (-z > back[at]) {
          back[at] = -z;
          backIds[at] = id;
        }
      }
    }
  }
}
