import type { Vec3 } from "@/core/geometry/frames";
import { type Mesh, transformPoints } from "@/core/geometry/mesh";
import type { OrientedBox } from "@/core/geometry/oriented-box";

/** As `component`: all of the part, as a leaf holds it. */
export const WHOLE_PART = -1;
/** As `component`: a box that stands for small things. */
export const STAND_IN = -2;

/** A `reach` is stored in 32 bits, and may come back larger by this share. */
export const FLOAT_SLACK = 1e-5;

export const PIECE_FIELDS = 5;
export const STAND_IN_FIELDS = 13;

/**
 * What a cluster hands to its parent: no meshes, only which components of which parts are left. So each level is
 * simplified from the shapes, and an update can rebuild a parent without its untouched children.
 */
export interface PieceList {
  /** Per piece: the object's slot, the part, the component, `reach` and `seen`. */
  readonly pieces: Float32Array;
  /** Per stand-in: its centre in the model's frame, its first two axes, its sizes and its colour. */
  readonly standIns: Float64Array;
}

/** A component or a stand-in as one level shows it, in the tile's frame. */
export interface Piece {
  /** The object's number, which it keeps from revision to revision. */
  readonly slot: number;
  readonly part: number;
  readonly component: number;
  readonly color: number;
  /** The pieces that have the same one can be stored as instances. */
  readonly mesh: Mesh;
  /** From `mesh` to the tile's frame. */
  readonly matrix: readonly number[];
  readonly triangles: number;
  /** Read it with `placedMesh`. */
  placed: Mesh | undefined;
  /** Where it is a stand-in. */
  readonly box: OrientedBox | undefined;
  /** The directions of two sides of its box. */
  readonly sides: readonly [Vec3, Vec3];
  /** Of its box, the longest first. */
  readonly sizes: Vec3;
  /** Of the original surface, both sides of a plate counted. */
  readonly area: number;
  /** Between `mesh` and its own original. */
  readonly error: number;
  /** Pieces near this one were left out, and it stands for them. They lie up to this much farther away than `error`. */
  reach: number;
  /** Square metres of it that show from outside the cluster that it was last in, as a mean over all directions. */
  seen: number;
}

export const trianglesOf = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, piece) => sum + piece.triangles, 0);

/** A cluster has thousands of tiny meshes, and a buffer for each costs more than filling it. So they share blocks. */
const BLOCK_FLOATS = 2 ** 16;
let block = new Float32Array(0);
let blockEnd = 0;

/** The piece's mesh in the tile's frame. It is made when first needed, since many levels are given up before then. */
export function placedMesh(piece: Piece): Mesh {
  if (!piece.placed) {
    const { positions, indices } = piece.mesh;
    if (blockEnd + positions.length > block.length) {
      block = new Float32Array(Math.max(BLOCK_FLOATS, positions.length));
      blockEnd = 0;
    }
    const target = block.subarray(blockEnd, blockEnd + positions.length);
    blockEnd += positions.length;
    piece.placed = { positions: transformPoints(positions, piece.matrix, target), indices };
  }
  return piece.placed;
}

export function joinPieceLists(lists: readonly PieceList[]): PieceList {
  const pieces = new Float32Array(lists.reduce((sum, list) => sum + list.pieces.length, 0));
  const standIns = new Float64Array(lists.reduce((sum, list) => sum + list.standIns.length, 0));
  let [piecesAt, standInsAt] = [0, 0];
  for (const list of lists) {
    pieces.set(list.pieces, piecesAt);
    standIns.set(list.standIns, standInsAt);
    piecesAt += list.pieces.length;
    standInsAt += list.standIns.length;
  }
  return { pieces, standIns };
}
