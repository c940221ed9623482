import type { Box, Vec3 } from "@/core/geometry/frames";
import type { LeafObjects } from "@/core/hdlod/object-index";
import type { ClusterRecord } from "@/core/hdlod/skeleton";
import type { ObjectKey } from "@/core/models/object-ref";
import type { PieceList } from "./pieces";

export const USE_FIELDS = 17;

export interface CoarseGoal {
  /** The children's boxes together. */
  readonly box: Box;
  /** The finest level to try. */
  readonly level: number;
  readonly maxTriangles: number;
}

/** All that is needed to build one cluster, but the shapes. It is cheap to post to a thread. */
export interface ClusterJob {
  readonly list: PieceList;
  /** Per piece. */
  readonly keys: readonly ObjectKey[];
  /** Per piece, its object's. */
  readonly bands: readonly number[];
  /** Per piece, the name of its shape; empty for a stand-in. */
  readonly shapes: readonly string[];
  /** Per piece, its part's matrix and colour. */
  readonly uses: Float64Array;
  /** The shapes that are worth a file of their own, and that this job does not have all the uses of. */
  readonly shared: ReadonlySet<string>;
}

/** A cluster that has its tile. */
export interface BuiltCluster {
  readonly record: ClusterRecord;
  /** Undefined for a leaf. */
  readonly level?: number;
  readonly list: PieceList;
  /** Only for a leaf. */
  readonly objects?: LeafObjects;
}

/** The box and the errors are those of the tile alone. The caller widens them to include the children's. */
export interface ClusterResult extends Omit<BuiltCluster, "record"> {
  readonly record: Omit<ClusterRecord, "tile" | "tileBytes">;
  readonly bytes: Uint8Array;
}

/** The matrix of the job's piece, to the frame that starts at `origin`. */
export function matrixOfUse({ uses }: ClusterJob, piece: number, origin: Vec3): number[] {
  const matrix: number[] = [];
  for (let at = 0; at < 16; at++) matrix.push(uses[USE_FIELDS * piece + at]);
  for (let axis = 0; axis < 3; axis++) matrix[12 + axis] -= origin[axis];
  return matrix;
}

export const colorOfUse = ({ uses }: ClusterJob, piece: number): number => uses[USE_FIELDS * piece + 16];

/** Whole metres, so that all tiles round their coordinates to the same grid. */
export function originFor({ min }: Box): Vec3 {
  return [Math.floor(min[0]), Math.floor(min[1]), Math.floor(min[2])];
}
