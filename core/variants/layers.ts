/** The order in which variants stack, bottom first. What a later one says of an object wins. */
export const VARIANT_LAYERS = [
  "tint",
  "color-by",
  "issues",
  "schedule",
  "check",
  "comparison",
  "viewpoint",
  "edits",
  "visibility",
] as const;

export type VariantLayer = (typeof VARIANT_LAYERS)[number];
