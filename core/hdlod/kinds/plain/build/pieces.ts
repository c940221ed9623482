import type { Mesh } from "@/core/geometry/mesh";
import type { Axes, OrientedBox } from "@/core/geometry/oriented-box";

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

export interface PieceSource {
  /** The object's number, which it keeps from revision to revision. */
  readonly slot: number;
  readonly part: number;
  readonly component: number;
}

/** A component or a stand-in as one level shows it, in the tile's frame. */
export interface Piece extends PieceSource {
  readonly color: number;
  readonly mesh: Mesh;
  /** Where it may be stored as an instance. */
  readonly instance?: { readonly mesh: Mesh; readonly matrix: readonly number[] };
  /** Where it is a stand-in. */
  readonly box?: OrientedBox;
  readonly axes: Axes;
  /** Along `axes`, the longest first. */
  readonly sizes: readonly [number, number, number];
  /** Of the original surface, both sides of a plate counted. */
  readonly area: number;
  /** Between `mesh` and its own original. */
  readonly error: number;
  /** Pieces near this one were left out, and it stands for them. They lie up to this much farther away than `error`. */
  reach: number;
  /** Square metres of it that show from outside the cluster that it was last in, as a mean over all directions. */
  seen: number;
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
