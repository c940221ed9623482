import type { Effect } from "@babylonjs/core/Materials/effect";
import type { Vec3 } from "@/core/geometry/frames";
import type { View } from "@/core/hdlod/cut/view";
import { viewHeightAt } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";
import type { Drawn } from "../scene/drawn";
import type { Styles } from "../scene/styles";
import type { ViewerSettings } from "../settings";
import { HIGHLIGHTS } from "../shaders/common";
import type { Size } from "./target";

/** Everything that one picture is drawn from. */
export interface Frame {
  readonly view: View;
  /** In the pixels of the GPU. */
  readonly size: Size;
  readonly list: readonly Drawn[];
  readonly styles: Styles;
  readonly options: RenderOptions;
}

export interface RenderOptions extends Pick<ViewerSettings, "background" | "edges" | "colorByCluster"> {
  readonly ambientOcclusion: boolean;
  readonly antiAliasing: boolean;
}

export interface FrameCost {
  triangles: number;
  drawCalls: number;
}

const THEMES = {
  light: { top: 0xdde3ea, bottom: 0xf5f6f8, selection: 0x2563eb },
  dark: { top: 0x14171c, bottom: 0x2a2f38, selection: 0x4c8dff },
};

export function colorsOf({ background }: RenderOptions): (typeof THEMES)["light"] {
  return typeof background === "number" ? { ...THEMES.light, top: background, bottom: background } : THEMES[background];
}

export const channelsOf = (color: number): Vec3 => [
  (color >> 16) / 255,
  ((color >> 8) & 0xff) / 255,
  (color & 0xff) / 255,
];

export function highlightColorsOf({ options, styles }: Frame): number[] {
  const colors = [0, colorsOf(options).selection, ...styles.outlineColors];
  return Array.from({ length: HIGHLIGHTS }, (_, at) => channelsOf(colors[at] ?? 0)).flat();
}

/** The shaders' `lens`. */
export function lensOf(camera: Camera): Vec3 {
  const halfHeight = viewHeightAt(camera, 1) / 2;
  return [halfHeight * camera.aspect, halfHeight, camera.projection === "perspective" ? 1 : 0];
}

/** Sets the uniforms that all passes share. */
export function setPicture(effect: Effect, { view, size }: Pick<Frame, "view" | "size">): void {
  effect.setFloat3("lens", ...lensOf(view.camera));
  effect.setFloat2("pixel", 1 / size.width, 1 / size.height);
}
