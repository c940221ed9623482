import type { ObjectKey } from "./object-ref";

/** A welded, unquantised triangle soup in metres, Z up, near its own origin. Equal shapes are stored once. */
export interface Shape {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
}

/** One use of a shape by an object. */
export interface Part {
  /** The shape's content hash: its key in `ModelGeometry.shapes`. */
  readonly shape: string;
  /** Column-major 4 × 4, from the shape to the model frame. It may scale or mirror. */
  readonly matrix: Float64Array;
  /** 0xRRGGBBAA, sRGB. */
  readonly color: number;
}

/** Spaces and openings are hidden until asked for, and are not counted among a model's objects. */
export type ObjectKind = "element" | "space" | "opening";

export interface ObjectGeometry {
  readonly key: ObjectKey;
  readonly kind: ObjectKind;
  readonly parts: readonly Part[];
  /** Below `BANDS`; 0 if left out. The objects of a storey share one, since they are often hidden or built together. */
  readonly band?: number;
}

/** A set of bands fits the bits of a word. */
export const BANDS = 32;

/** What a model reader yields and the cluster builder takes. */
export interface ModelGeometry {
  readonly objects: readonly ObjectGeometry[];
  /** Narrower than a Map, so that the shapes may stay on disk until they are needed. */
  readonly shapes: { get(hash: string): Shape | undefined };
}
