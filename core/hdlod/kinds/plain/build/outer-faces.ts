import { boxCenter, boxDiagonal } from "@/core/geometry/box";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { boxOfPoints, compactMesh, type Mesh, triangleCount } from "@/core/geometry/mesh";
import { NO_ID, Rasteriser } from "@/core/geometry/rasteriser";
import { cross, normalize, scale, subtract } from "@/core/geometry/vec3";
import { type Octants, octantsOf } from "@/core/hdlod/octants";

const DIRECTIONS = [-1, 0, 1]
  .flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z): Vec3 => [x, y, z])))
  .filter((direction) => direction.some(Boolean))
  .map(normalize);

/** Every direction is used to find whether a small face shows, but only one in so many to measure how much. */
const MEASURING_STRIDE = 5;

const MAX_PIXELS_ACROSS = 192;
/** In pixels of depth. A point is hidden if the four samples around it are all this much nearer. */
const CLEAR_DEPTH = 0.5;
const COPLANAR_DEPTH = 1e-3;

/** Per triangle. */
export interface Exposure {
  /** The square metres of it that a view from outside sees, as the mean of 26 directions. */
  readonly areas: Float32Array;
  /** The `Octants` of the directions that see it; none for an inner face. */
  readonly octants: Uint8Array;
}

function viewOf(box: Box, direction: Vec3, pixel: number, reuse: Rasteriser | undefined): Rasteriser {
  const size = subtract(box.max, box.min);
  const right = normalize(cross(direction, Math.abs(direction[2]) === 1 ? [0, 1, 0] : [0, 0, 1]));
  const up = cross(right, direction);
  const pixelsAlong = (axis: Vec3): number =>
    Math.ceil(axis.reduce((sum, share, at) => sum + Math.abs(share) * size[at], 0) / pixel) + 2;
  const height = pixelsAlong(up);
  const position = subtract(boxCenter(box), scale(direction, boxDiagonal(box)));
  return new Rasteriser({
    reuse,
    width: pixelsAlong(right),
    height,
    camera: { projection: "orthographic", position, direction, up, viewHeight: height * pixel },
  });
}

/** Finds which triangles one view sees by testing their centres, since a small triangle can fall between samples. */
class SmallFaces {
  constructor(
    private readonly view: Rasteriser,
    private readonly picture: Float64Array,
    private readonly indices: Uint32Array,
    private readonly pixel: number,
  ) {}

  /** Marks each triangle whose centre is seen. When measuring, it also adds its area, up to one pixel. */
  addSeen({ areas, octants }: Exposure, looking: Octants, isMeasuring: boolean): void {
    const { picture: p, indices, pixel } = this;
    const { nearness, width } = this.view;
    for (let at = 0; at < indices.length; at += 3) {
      if (!isMeasuring && (octants[at / 3] & looking) === looking) continue;
      const a = 3 * indices[at];
      const b = 3 * indices[at + 1];
      const c = 3 * indices[at + 2];
      const x = (p[a] + p[b] + p[c]) / 3;
      const y = (p[a + 1] + p[b + 1] + p[c + 1]) / 3;
      const near = (p[a + 2] + p[b + 2] + p[c + 2]) / 3;
      const first = ((y - 0.5) | 0) * width + ((x - 0.5) | 0);
      const clear = near + CLEAR_DEPTH * pixel;
      const isBehindAll =
        nearness[first] > clear &&
        nearness[first + 1] > clear &&
        nearness[first + width] > clear &&
        nearness[first + width + 1] > clear;
      if (isBehindAll) continue;
      const area = Math.abs((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1])) / 2;
      if (area <= 1e-7 || this.isCovered(first, x, y, near + COPLANAR_DEPTH * pixel)) continue;
      octants[at / 3] |= looking;
      if (isMeasuring || areas[at / 3] === 0) areas[at / 3] += Math.min(area, 1) * (isMeasuring ? MEASURING_STRIDE : 1);
    }
  }

  /** Whether one of the triangles in the four samples around a point passes in front of it. */
  private isCovered(first: number, x: number, y: number, near: number): boolean {
    const { picture: p, indices } = this;
    const { ids, width } = this.view;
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
      if ((ofA * p[a + 2] + ofB * p[b + 2] + ofC * p[c + 2]) / (ofA + ofB + ofC) > near) return true;
    }
    return false;
  }
}

/** The triangles from `opaqueTriangles` on are glass, and hide nothing. Detail finer than `error` is not looked for. */
export function exposureOf(mesh: Mesh, opaqueTriangles: number, error: number): Exposure {
  const box = boxOfPoints(mesh.positions);
  const pixel = Math.max(boxDiagonal(box) / MAX_PIXELS_ACROSS, error);
  const sampled = new Float32Array(triangleCount(mesh));
  const octants = new Uint8Array(triangleCount(mesh));
  const centered = { areas: new Float32Array(triangleCount(mesh)), octants };
  const opaque = { ...mesh, indices: mesh.indices.subarray(0, 3 * opaqueTriangles) };
  const glass = compactMesh(mesh.positions, mesh.indices.subarray(3 * opaqueTriangles));

  function countSamples(ids: Int32Array, firstId: number, looking: Octants): void {
    for (let at = 0; at < ids.length; at++) {
      if (ids[at] < firstId) continue;
      sampled[ids[at]]++;
      octants[ids[at]] |= looking;
    }
  }

  let view: Rasteriser | undefined;
  for (const [at, direction] of DIRECTIONS.entries()) {
    view = viewOf(box, direction, pixel, view);
    const looking = octantsOf(direction);
    const smallFaces = new SmallFaces(view, view.draw(opaque), mesh.indices, pixel);
    countSamples(view.ids, 0, looking);
    smallFaces.addSeen(centered, looking, at % MEASURING_STRIDE === 0);
    if (glass.indices.length === 0) continue;
    view.draw(glass, { firstId: opaqueTriangles });
    countSamples(view.ids, opaqueTriangles, looking);
  }
  const areas = sampled.map((samples, at) => (Math.max(samples, centered.areas[at]) * pixel ** 2) / DIRECTIONS.length);
  return { areas, octants };
}

/** Gives each outer face of a piece the octants of the whole piece, since a few directions can miss a face in a recess. */
export function pooled(octants: Uint8Array): Uint8Array {
  const all = octants.reduce((union, seenIn) => union | seenIn, 0);
  return octants.map((seenIn) => seenIn && all);
}
