import type { Octants } from "../../octants";

/** A run of a mesh's `indices`, counted in indices. Its first `outerCount` are the faces seen from outside the box. */
export interface FaceRange {
  readonly start: number;
  readonly outerCount: number;
  readonly count: number;
}

/** Everything in a tile that is not drawn as instances. Faces are two-sided. */
export interface MergedMesh {
  readonly positions: Float32Array;
  /** Only where some faces are curved, and only after `addNormals`. See `SmoothMesh`. */
  readonly normals?: Int8Array;
  /** R, G, B, A per vertex; sRGB. */
  readonly colors: Uint8Array;
  /** Per vertex, an index into `Tile.keys`. Floats, as a vertex attribute wants them. */
  readonly objects: Float32Array;
  readonly indices: Uint32Array;
  /** Per triangle, the `Octants` in which a line of sight from outside the box can meet it. */
  readonly octants: Uint8Array;
  readonly opaque: FaceRange;
  readonly translucent: FaceRange;
}

/** One shape in one colour, at many places. */
export interface InstancedMesh {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  /** Only where some faces are curved, and only after `addNormals`. See `SmoothMesh`. */
  readonly normals?: Int8Array;
  /** 0xRRGGBBAA, sRGB. */
  readonly color: number;
  /** A column-major 4 × 4 per instance. It may scale or mirror. */
  readonly matrices: Float32Array;
  /** Per instance, an index into `Tile.keys`. */
  readonly objects: Float32Array;
  /** So many of the first instances are seen from outside the box. */
  readonly outerInstances: number;
}

/** Triangles without textures, in one colour for each part of an object. */
export interface PlainContent {
  readonly merged: MergedMesh;
  readonly instanced: readonly InstancedMesh[];
}

export const isOpaque = (color: number): boolean => (color & 0xff) === 0xff;

/** The indices of the faces in a range that can be seen from outside, looking into these octants. */
export function facesSeen({ indices, octants }: MergedMesh, range: FaceRange, looking: Octants): Uint32Array {
  const seen = new Uint32Array(range.outerCount);
  let count = 0;
  for (let at = range.start; at < range.start + range.outerCount; at += 3) {
    if ((octants[at / 3] & looking) === 0) continue;
    seen[count++] = indices[at];
    seen[count++] = indices[at + 1];
    seen[count++] = indices[at + 2];
  }
  return seen.subarray(0, count);
}
