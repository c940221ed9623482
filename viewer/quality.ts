import type { RenderOptions } from "./gpu/frame";
import type { Size } from "./gpu/target";
import type { Quality, ViewerSettings } from "./settings";

interface Preset {
  /** CSS pixels. */
  readonly threshold: number;
  /** The bounds on the GPU's pixels for each CSS pixel. */
  readonly pixelRatio: readonly [least: number, most: number];
  readonly ambientOcclusion: boolean;
}

const PRESETS: Record<Quality, Preset> = {
  low: { threshold: 3, pixelRatio: [1, 1], ambientOcclusion: false },
  medium: { threshold: 1, pixelRatio: [1, 2], ambientOcclusion: true },
  high: { threshold: 0.5, pixelRatio: [2, 3], ambientOcclusion: true },
};

/** While the camera moves, frames that stay late lose these things in turn, at these coarsenings. */
const WITHOUT_OCCLUSION = 2;
const AT_HALF_SIZE = 4;

export function thresholdOf({ threshold, quality }: ViewerSettings): number {
  return threshold ?? PRESETS[quality].threshold;
}

export function renderOptionsOf(
  { background, edges, colorByCluster, quality }: ViewerSettings,
  coarsening = 1,
): RenderOptions {
  const hasEffects = edges && coarsening < WITHOUT_OCCLUSION;
  const ambientOcclusion = hasEffects && PRESETS[quality].ambientOcclusion;
  return { background, edges, colorByCluster, ambientOcclusion, antiAliasing: hasEffects };
}

/** The size in the GPU's pixels of a canvas whose CSS size is given. */
export function pixelSizeOf(css: Size, quality: Quality, coarsening: number, largestSide: number): Size {
  const [least, most] = PRESETS[quality].pixelRatio;
  const wanted = Math.min(Math.max(devicePixelRatio, least), most) / (coarsening < AT_HALF_SIZE ? 1 : 2);
  const ratio = Math.min(wanted, largestSide / Math.max(css.width, css.height));
  return { width: Math.ceil(css.width * ratio), height: Math.ceil(css.height * ratio) };
}
