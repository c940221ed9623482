import { boxDiagonal } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import { boxOfPoints, type Mesh, triangleCount } from "@/core/geometry/mesh";
import { NO_ID } from "@/core/geometry/rasteriser";
import { normalize, scale } from "@/core/geometry/vec3";
import { type Octants, octantsOf } from "@/core/hdlod/octants";
import { type Side, TwoWayView } from "./two-way-view";

/** Towards the faces, edges and corners of a cube. Each of these 13 is also taken in reverse. */
const DIRECTIONS = [-1, 0, 1]
  .flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z): Vec3 => [x, y, z])))
  .slice(0, 13)
  .map(normalize);

/** Every direction is used to find whether a small face shows, but only one in so many to measure how much. */
const MEASURING_STRIDE = 5;

const MAX_PIXELS_ACROSS = 192;
/** In pixels of depth. A point is hidden if the four samples around it are all this much nearer. */
const CLEAR_DEPTH = 0.5;
const COPLANAR_DEPTH = 1e-3;

/** How a piece shows from outside its cluster. */
export interface Exposure {
  /** In square metres, as the mean of 26 directions. */
  readonly area: number;
  /** Per triangle: none for an inner face, and for an outer one the `Octants` from which any of the piece is seen. */
  readonly octants: Uint8Array;
}

/** Collects which triangles the views have seen, and how much of each. */
class Sightings {
  /** Kept for a whole piece, since a few directions can miss a face in a recess. */
  readonly pieceOctants: Uint8Array;
  readonly isOuter: Uint8Array;
  /** Two estimates of the pixels that a triangle covers. The second serves for those that fall between samples. */
  readonly samples: Uint32Array;
  readonly centerAreas: Float32Array;
  private readonly pieceOf: Uint32Array;

  constructor(
    private readonly view: TwoWayView,
    private readonly indices: Uint32Array,
    counts: readonly number[],
  ) {
    const triangles = indices.length / 3;
    this.pieceOctants = new Uint8Array(counts.length);
    this.isOuter = new Uint8Array(triangles);
    this.samples = new Uint32Array(triangles);
    this.centerAreas = new Float32Array(triangles);
    this.pieceOf = new Uint32Array(triangles);
    for (let piece = 0, start = 0; piece < counts.length; start += counts[piece++]) {
      this.pieceOf.fill(piece, start, start + counts[piece]);
    }
  }

  addSamples({ ids }: Side, looking: Octants, firstId: number): void {
    const { samples, isOuter, pieceOctants, pieceOf } = this;
    for (let at = 0, end = this.view.pixelCount; at < end; at++) {
      const id = ids[at];
      if (id < firstId) continue;
      samples[id]++;
      isOuter[id] = 1;
      pieceOctants[pieceOf[id]] |= looking;
    }
  }

  /** Marks each triangle whose centre is seen. When measuring, it also adds its area, up to one pixel. */
  addCenters(side: Side, looking: Octants, isMeasuring: boolean): void {
    const { indices, centerAreas, isOuter, pieceOctants, pieceOf } = this;
    const { points: p, width } = this.view;
    const { nearness, sign } = side;
    for (let id = 0; id < isOuter.length; id++) {
      if (!isMeasuring && isOuter[id] && (pieceOctants[pieceOf[id]] & looking) === looking) continue;
      const a = 3 * indices[3 * id];
      const b = 3 * indices[3 * id + 1];
      const c = 3 * indices[3 * id + 2];
      const x = (p[a] + p[b] + p[c]) * (1 / 3);
      const y = (p[a + 1] + p[b + 1] + p[c + 1]) * (1 / 3);
      const near = sign * (p[a + 2] + p[b + 2] + p[c + 2]) * (1 / 3);
      const first = ((y - 0.5) | 0) * width + ((x - 0.5) | 0);
      const clear = near + CLEAR_DEPTH;
      const isBehindAll =
        nearness[first] > clear &&
        nearness[first + 1] > clear &&
        nearness[first + width] > clear &&
        nearness[first + width + 1] > clear;
      if (isBehindAll) continue;
      const area = Math.abs((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1])) / 2;
      if (area <= 1e-7 || this.isCovered(side, first, x, y, near + COPLANAR_DEPTH)) continue;
      isOuter[id] = 1;
      pieceOctants[pieceOf[id]] |= looking;
      if (isMeasuring || centerAreas[id] === 0)
        centerAreas[id] += Math.min(area, 1) * (isMeasuring ? MEASURING_STRIDE : 1);
    }
  }

  /** Whether one of the triangles in the four samples around a point passes in front of it. */
  private isCovered({ ids, sign }: Side, first: number, x: number, y: number, near: number): boolean {
    const { indices } = this;
    const { points: p, width } = this.view;
    for (let sample = 0; sample < 4; sample++) {
      const id = ids[first + (sample & 1) + (sample >> 1) * width];
      if (id === NO_ID) continue;
      const a = 3 * indices[3 * id];
      const b = 3 * indices[3 * id + 1];
      const c = 3 * indices[3 * id + 2];
      const ofA = (p[b] - x) * (p[c + 1] - y) - (p[c] - x) * (p[b + 1] - y);
      const ofB = (p[c] - x) * (p[a + 1] - y) - (p[a] - x) * (p[c + 1] - y);
      const ofC = (p[a] - x) * (p[b + 1] - y) - (p[b] - x) * (p[a + 1] - y);
      if (ofA * ofB < 0 || ofB * ofC < 0 || ofA * ofC < 0) continue;
      if ((sign * (ofA * p[a + 2] + ofB * p[b + 2] + ofC * p[c + 2])) / (ofA + ofB + ofC) > near) return true;
    }
    return false;
  }
}

/**
 * `mesh` is the pieces joined, and `counts` their triangles. The triangles from `opaqueTriangles` on are glass, and
 * hide nothing. Detail finer than `error` is not looked for.
 */
export function exposuresOf(mesh: Mesh, counts: readonly number[], opaqueTriangles: number, error: number): Exposure[] {
  const box = boxOfPoints(mesh.positions);
  const pixel = Math.max(boxDiagonal(box) / MAX_PIXELS_ACROSS, error);
  const triangles = triangleCount(mesh);
  const view = new TwoWayView(mesh.positions, box, pixel);
  const seen = new Sightings(view, mesh.indices, counts);
  for (const [at, direction] of DIRECTIONS.entries()) {
    const lookingFrom = ({ sign }: Side): Octants => octantsOf(scale(direction, sign));
    view.lookAlong(direction);
    view.draw(mesh.indices, 0, opaqueTriangles);
    for (const side of view.sides) {
      seen.addSamples(side, lookingFrom(side), 0);
      seen.addCenters(side, lookingFrom(side), at % MEASURING_STRIDE === 0);
    }
    if (opaqueTriangles === triangles) continue;
    view.draw(mesh.indices, opaqueTriangles, triangles);
    for (const side of view.sides) seen.addSamples(side, lookingFrom(side), opaqueTriangles);
  }

  const octants = new Uint8Array(triangles);
  let end = 0;
  return counts.map((count, piece) => {
    const start = end;
    let pixels = 0;
    for (; end < start + count; end++) {
      pixels += Math.max(seen.samples[end], seen.centerAreas[end]);
      octants[end] = seen.isOuter[end] * seen.pieceOctants[piece];
    }
    return { area: (pixels * pixel ** 2) / (2 * DIRECTIONS.length), octants: octants.subarray(start, end) };
  });
}
