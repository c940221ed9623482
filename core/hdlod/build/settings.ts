/** No cluster, from the leaves to the root, draws more triangles than this. */
export const MAX_TRIANGLES = 64_000;

/** No leaf stores more than this: each distinct shape counts once. */
export const MAX_LEAF_STORED_TRIANGLES = 10_000;

/** Within this diagonal, in metres, 32-bit coordinates are true to a fraction of a millimetre. */
export const MAX_LEAF_DIAGONAL = 2000;

export const MAX_CHILDREN = 5;

/** Coarser clusters are stacked on the tree until the root is this small, so that it loads at once. */
export const ROOT_TRIANGLES = 250;

/** Leaves round their coordinates to this many metres. */
export const LEAF_STEP = 2 ** -11;

/** Errors come in powers of two, so that all clusters of a level share their simplified shapes. */
export const errorOfLevel = (level: number): number => 2 ** level;

/** The level whose error is the largest one within `metres`. */
export const levelWithin = (metres: number): number => Math.floor(Math.log2(metres) + 1e-6);

/** Clusters are simplified to 1.6 cm or more: a finer level would save too little to pay for its tile. */
export const FINEST_LEVEL = -6;
