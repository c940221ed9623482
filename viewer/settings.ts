import type { CutMode } from "@/core/hdlod/cut/mode";

export type Quality = "low" | "medium" | "high";

export interface ViewerSettings {
  readonly mode: CutMode;
  readonly quality: Quality;
  /** The screen-space error allowed, in CSS pixels. Null takes the quality's; 0 draws the exact leaves. */
  readonly threshold: number | null;
  /** The tile cache's budget, for all models together. The GPU holds a copy of the same size. */
  readonly cacheBytes: number;
  /** Edge lines, ambient occlusion and anti-aliasing. */
  readonly edges: boolean;
  /** A theme's gradient, or a flat 0xRRGGBB. */
  readonly background: "light" | "dark" | number;
  readonly spaces: boolean;
  readonly openings: boolean;
  readonly colorByCluster: boolean;
}

export const DEFAULT_SETTINGS: ViewerSettings = {
  mode: "interactive",
  quality: "medium",
  threshold: null,
  cacheBytes: 256 * 1024 ** 2,
  edges: true,
  background: "light",
  spaces: false,
  openings: false,
  colorByCluster: false,
};
