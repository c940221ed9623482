import type { Vec3 } from "@/core/geometry/frames";

/** No cluster, from the leaves to the root, draws more triangles than this. */
export const MAX_TRIANGLES = 192_000;

/** Above the leaves the bound is tighter, since simplified shapes are seldom worth keeping as instances. */
export const MAX_COARSE_TRIANGLES = 48_000;

/** Limits what a leaf stores, and so what it costs to fetch: see `ShapeSource.fitsLeaf`. A larger shape is split. */
export const MAX_LEAF_STORED_TRIANGLES = 10_000;

/** An object whose shapes are repeated counts as no more than this, so that a leaf has room for 20 different ones. */
export const MAX_REPEAT_CHARGE = 500;

/** A shape that several leaves use gets a file of its own from this size. A smaller one is not worth a request. */
export const MIN_SHARED_TRIANGLES = 256;

/** Within this diagonal, in metres, 32-bit coordinates are true to a fraction of a millimetre. */
export const MAX_LEAF_DIAGONAL = 2000;

/** With more, the error would jump by several levels from a child to its parent, and the cut would be finer than needed. */
export const MAX_CHILDREN = 2;

/** The first simplification gains the most, so the lowest parents can take more children. */
export const MAX_LEAF_SIBLINGS = 8;

/** Coarser clusters are stacked on the tree until the root is this small, so that it loads at once. */
export const ROOT_TRIANGLES = 200;

/** Leaves round their coordinates to this many metres. */
export const LEAF_STEP = 2 ** -11;

/** Errors come in powers of two, so that all clusters of a level share their simplified shapes. */
export const errorOfLevel = (level: number): number => 2 ** level;

/** The level whose error is the largest one within `metres`. */
export const levelWithin = (metres: number): number => Math.floor(Math.log2(metres) + 1e-6);

/** The method's r: a cluster's error as a share of its diagonal, before it is rounded down to a level. */
export const ERROR_SHARE = 0.0007;

/** Clusters are simplified to 3 cm or more: a finer level would save too little to pay for its tile. */
export const FINEST_LEVEL = -5;

/** Up to this level nothing stands in for another storey's objects. Above it, a storey is under two pixels high. */
export const LAST_BANDED_LEVEL = 0;

/**
 * Whether a thing of these sizes, the longest first, is many pixels wide. Its surfaces must then stay where they are,
 * far more exactly than the error asks: a road that sinks a centimetre into its terrain is gone from the picture.
 */
export const isBroad = (sizes: Vec3, error: number): boolean => sizes[1] > 8 * error;

/** Whether a thing of these sizes is under a pixel wide, so that a cross covers much the same pixels as a box. */
export const isSlender = (sizes: Vec3, error: number): boolean => sizes[1] <= error / 2;
