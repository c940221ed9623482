import type { Vec3 } from "./frames";
import type { Mesh } from "./mesh";
import { add, cross, dot, normalize, scale, subtract } from "./vec3";

/** A viewpoint's camera fits. `fieldOfView` is the whole vertical angle in degrees, `viewHeight` is in metres. */
export type RasterCamera = { readonly position: Vec3; readonly direction: Vec3; readonly up: Vec3 } & (
  | { readonly projection: "perspective"; readonly fieldOfView: number }
  | { readonly projection: "orthographic"; readonly viewHeight: number }
);

export interface RasteriserOptions {
  readonly width: number;
  readonly height: number;
  readonly camera: RasterCamera;
  /** `direction` points into the half that is removed. */
  readonly clippingPlanes?: readonly { readonly location: Vec3; readonly direction: Vec3 }[];
}

export interface DrawOptions {
  /** Column-major 4 × 4, from the mesh to the camera's frame. */
  readonly matrix?: ArrayLike<number>;
  /** The id of the first triangle; the others count on from it. */
  readonly firstId?: number;
  /** Gives each triangle its id instead. Those that get `NO_ID` are left out. */
  readonly idOf?: (triangle: number) => number;
}

export const NO_ID = -1;

const NEAR_METRES = 0.01;
/** The planes from this one on share a bit, so it cannot tell that one of them removes a whole triangle. */
const SHARED_BIT = 30;
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Of the mesh in hand: the places in view space and in the picture, and a bit for each plane that removes a vertex. */
interface Vertices {
  readonly view: Float64Array;
  readonly picture: Float64Array;
  readonly outside: Int32Array;
}

function roomForVertices(count: number): Vertices {
  return { view: new Float64Array(3 * count), picture: new Float64Array(3 * count), outside: new Int32Array(count) };
}

/** Keeps the part of a convex polygon (x, y, z per corner) where `normal · point ≤ offset`. */
export function clipPolygon(polygon: readonly number[], [nx, ny, nz]: Vec3, offset: number): number[] {
  const kept: number[] = [];
  let last = polygon.length - 3;
  let lastSide = nx * polygon[last] + ny * polygon[last + 1] + nz * polygon[last + 2] - offset;
  for (let at = 0; at < polygon.length; at += 3) {
    const side = nx * polygon[at] + ny * polygon[at + 1] + nz * polygon[at + 2] - offset;
    if (side <= 0 !== lastSide <= 0) {
      const share = lastSide / (lastSide - side);
      for (let axis = 0; axis < 3; axis++) {
        kept.push(polygon[last + axis] + share * (polygon[at + axis] - polygon[last + axis]));
      }
    }
    if (side <= 0) kept.push(polygon[at], polygon[at + 1], polygon[at + 2]);
    last = at;
    lastSide = side;
  }
  return kept;
}

/** Draws two-sided triangles into a buffer of ids, one sample a pixel. Rows run from the top. */
export class Rasteriser {
  readonly width: number;
  readonly height: number;
  /** Per pixel, the id of the nearest triangle, or `NO_ID`. */
  readonly ids: Int32Array;
  /** Per pixel; larger is nearer. Unlike depth, it is linear across a triangle's picture. */
  readonly nearness: Float32Array;
  private readonly position: Vec3;
  /** The view space: right, down and forward. */
  private readonly axes: readonly [Vec3, Vec3, Vec3];
  private readonly isPerspective: boolean;
  /** Pixels per metre; in perspective, at a depth of one metre. */
  private readonly zoom: number;
  private readonly planes: readonly { readonly normal: Vec3; readonly offset: number }[];
  private vertices = roomForVertices(0);

  constructor({ width, height, camera, clippingPlanes = [] }: RasteriserOptions) {
    this.width = width;
    this.height = height;
    const pixels = width * height;
    this.ids = new Int32Array(pixels).fill(NO_ID);
    this.nearness = new Float32Array(pixels).fill(-Infinity);
    this.position = camera.position;
    const forward = normalize(camera.direction);
    const right = normalize(cross(forward, camera.up));
    this.axes = [right, cross(forward, right), forward];
    this.isPerspective = camera.projection === "perspective";
    this.zoom =
      height /
      (camera.projection === "perspective" ? 2 * Math.tan((camera.fieldOfView * Math.PI) / 360) : camera.viewHeight);
    this.planes = [
      { normal: [0, 0, -1], offset: this.isPerspective ? -NEAR_METRES : 0 },
      ...clippingPlanes.map(({ location, direction }) => ({
        normal: this.turn(direction),
        offset: dot(direction, subtract(location, camera.position)),
      })),
    ];
  }

  /** Metres in front of the camera, along its direction; Infinity where nothing is drawn. */
  depthAt(pixel: number): number {
    if (this.ids[pixel] === NO_ID) return Infinity;
    return this.isPerspective ? 1 / this.nearness[pixel] : -this.nearness[pixel];
  }

  /** The point that a drawn pixel shows. */
  pointAt(pixel: number): Vec3 {
    const depth = this.depthAt(pixel);
    const metresPerPixel = (this.isPerspective ? depth : 1) / this.zoom;
    const [right, down, forward] = this.axes;
    const across = scale(right, ((pixel % this.width) + 0.5 - this.width / 2) * metresPerPixel);
    const below = scale(down, (Math.floor(pixel / this.width) + 0.5 - this.height / 2) * metresPerPixel);
    return add(add(this.position, scale(forward, depth)), add(across, below));
  }

  /** Where a point falls in the picture, in pixels from the top left corner, and its depth. */
  project(point: Vec3): { x: number; y: number; depth: number } {
    const view = Float64Array.from(this.turn(subtract(point, this.position)));
    const picture = new Float64Array(3);
    this.toPicture(view, 0, picture);
    return { x: picture[0], y: picture[1], depth: view[2] };
  }

  /** Returns x, y and nearness per vertex, which hold until the next call. */
  draw({ positions, indices }: Mesh, { matrix = IDENTITY, firstId = 0, idOf }: DrawOptions = {}): Float64Array {
    const { view, picture, outside } = this.place(positions, matrix);
    for (let at = 0; at < indices.length; at += 3) {
      const a = indices[at];
      const b = indices[at + 1];
      const c = indices[at + 2];
      if (outside[a] & outside[b] & outside[c] & ~(1 << SHARED_BIT)) continue;
      const id = idOf ? idOf(at / 3) : firstId + at / 3;
      if (id === NO_ID) continue;
      if (outside[a] | outside[b] | outside[c]) this.fillClipped(view, [a, b, c], id);
      else this.fill(picture, 3 * a, 3 * b, 3 * c, id);
    }
    return picture;
  }

  private turn(vector: Vec3): Vec3 {
    return [dot(this.axes[0], vector), dot(this.axes[1], vector), dot(this.axes[2], vector)];
  }

  private place(positions: Float32Array, m: ArrayLike<number>): Vertices {
    const count = positions.length / 3;
    if (this.vertices.outside.length < count) this.vertices = roomForVertices(count);
    const { view, picture, outside } = this.vertices;
    const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = [0, 4, 8].map((at) => this.turn([m[at], m[at + 1], m[at + 2]]));
    const [shiftX, shiftY, shiftZ] = this.turn(subtract([m[12], m[13], m[14]], this.position));
    const near = -this.planes[0].offset;
    for (let vertex = 0, at = 0; vertex < count; vertex++, at += 3) {
      const x = positions[at];
      const y = positions[at + 1];
      const z = positions[at + 2];
      view[at] = xx * x + yx * y + zx * z + shiftX;
      view[at + 1] = xy * x + yy * y + zy * z + shiftY;
      view[at + 2] = xz * x + yz * y + zz * z + shiftZ;
      outside[vertex] = view[at + 2] < near ? 1 : 0;
      this.toPicture(view, at, picture);
    }
    for (let plane = 1; plane < this.planes.length; plane++) {
      const { normal, offset } = this.planes[plane];
      const [x, y, z] = normal;
      for (let vertex = 0, at = 0; vertex < count; vertex++, at += 3) {
        if (x * view[at] + y * view[at + 1] + z * view[at + 2] > offset)
          outside[vertex] |= 1 << Math.min(plane, SHARED_BIT);
      }
    }
    return this.vertices;
  }

  private toPicture(view: Float64Array, at: number, picture: Float64Array): void {
    const shrink = this.isPerspective ? 1 / view[at + 2] : 1;
    picture[at] = this.width / 2 + view[at] * this.zoom * shrink;
    picture[at + 1] = this.height / 2 + view[at + 1] * this.zoom * shrink;
    picture[at + 2] = this.isPerspective ? shrink : -view[at + 2];
  }

  private fillClipped(view: Float64Array, corners: readonly number[], id: number): void {
    let polygon = corners.flatMap((vertex) => [...view.subarray(3 * vertex, 3 * vertex + 3)]);
    for (const { normal, offset } of this.planes) polygon = clipPolygon(polygon, normal, offset);
    const clipped = Float64Array.from(polygon);
    const picture = new Float64Array(clipped.length);
    for (let at = 0; at < clipped.length; at += 3) this.toPicture(clipped, at, picture);
    for (let at = 6; at < picture.length; at += 3) this.fill(picture, 0, at - 3, at, id);
  }

  private fill(picture: Float64Array, a: number, b: number, c: number, id: number): void {
    const { width, ids, nearness } = this;
    const ay = picture[a + 1];
    const by = picture[b + 1];
    const cy = picture[c + 1];
    const top = ay <= by && ay <= cy ? a : by <= cy ? b : c;
    const bottom = cy >= ay && cy >= by ? c : by >= ay ? b : a;
    const topY = picture[top + 1];
    const bottomY = picture[bottom + 1];
    const firstRow = Math.max(0, Math.ceil(topY - 0.5));
    const endRow = Math.min(this.height, Math.ceil(bottomY - 0.5));
    if (!(firstRow < endRow)) return;

    const middle = a + b + c - top - bottom;
    const topX = picture[top];
    const middleX = picture[middle];
    const middleY = picture[middle + 1];
    const longSlope = (picture[bottom] - topX) / (bottomY - topY);
    const widest = middleX - topX - longSlope * (middleY - topY);
    if (widest === 0) return;
    const upperSlope = (middleX - topX) / (middleY - topY);
    const lowerSlope = (picture[bottom] - middleX) / (bottomY - middleY);
    const nearnessPerRow = (picture[bottom + 2] - picture[top + 2]) / (bottomY - topY);
    const nearnessPerColumn = (picture[middle + 2] - picture[top + 2] - nearnessPerRow * (middleY - topY)) / widest;

    for (let row = firstRow | 0; row < endRow; row++) {
      const y = row + 0.5;
      const longX = topX + longSlope * (y - topY);
      const shortX = y < middleY ? topX + upperSlope * (y - topY) : middleX + lowerSlope * (y - middleY);
      const from = Math.ceil((widest > 0 ? longX : shortX) - 0.5);
      const to = Math.ceil((widest > 0 ? shortX : longX) - 0.5);
      if (from >= to || to <= 0 || from >= width) continue;
      const first = from < 0 ? 0 : from | 0;
      const end = row * width + (to > width ? width : to | 0);
      let value = picture[top + 2] + nearnessPerRow * (y - topY) + nearnessPerColumn * (first + 0.5 - longX);
      for (let pixel = row * width + first; pixel < end; pixel++, value += nearnessPerColumn) {
        if (value > nearness[pixel]) {
          nearness[pixel] = value;
          ids[pixel] = id;
        }
      }
    }
  }
}
