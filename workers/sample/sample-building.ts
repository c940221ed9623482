import { globalIdFrom } from "@/core/models/global-id";
import { hashText } from "@/core/models/text-hash";

// The sample is a four-storey office. Its three models share one frame, which is also the project's.

export const SAMPLE_MODELS = ["Architecture", "Structure", "Ducts"] as const;

export type SampleModel = (typeof SAMPLE_MODELS)[number];

export const sampleFileName = (model: SampleModel): string => `${model}.ifc`;

export const GRID_X = [0, 6, 12, 18, 24, 30];
export const GRID_Y = [0, 7, 14];

/** `length` is how far the storey's rooms reach along X: the top one is set back behind a terrace. */
export const STOREYS = [
  { name: "Ground floor", code: "G", elevation: 0, length: 30 },
  { name: "Level 1", code: "1", elevation: 4.2, length: 30 },
  { name: "Level 2", code: "2", elevation: 8, length: 30 },
  { name: "Level 3", code: "3", elevation: 11.8, length: 18 },
  { name: "Roof", code: "R", elevation: 15.6, length: 0 },
] as const;

export const SLAB_THICKNESS = 0.25;
export const BEAM = { width: 0.3, depth: 0.5 };
/** From the outermost grid line to the slab's edge, where the facade begins. */
export const OVERHANG = 0.25;
export const FACADE_THICKNESS = 0.3;

/** The height of the middle of the beams over a storey. */
export const beamHeight = (storey: number): number => STOREYS[storey + 1].elevation - SLAB_THICKNESS - BEAM.depth / 2;

/** Every object of the sample has a name of its own, and its GlobalId follows from that. */
export function sampleGlobalId(name: string): string {
  return globalIdFrom(Uint8Array.from({ length: 16 }, (_, at) => hashText(`${at} ${name}`) % 256));
}
