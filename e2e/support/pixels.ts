import type { Page } from "@playwright/test";
import sharp from "sharp";

export type Rgb = [red: number, green: number, blue: number];

/** The 3D view as the user sees it, without whatever floats above it. */
export async function canvasPicture(page: Page, view = 0) {
  const style = "body * { visibility: hidden !important } canvas { visibility: visible !important }";
  return readPicture(await page.locator("canvas").nth(view).screenshot({ style }));
}

export async function readPicture(png: Buffer) {
  const { data, info } = await sharp(png).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = (x: number, y: number): Rgb => {
    const index = (Math.round(y) * info.width + Math.round(x)) * 3;
    return [data[index], data[index + 1], data[index + 2]];
  };
  /** Where the pixels are that pass the test. */
  function find(matches: (color: Rgb, x: number, y: number) => boolean) {
    const found: { x: number; y: number }[] = [];
    for (let y = 0; y < info.height; y++) {
      for (let x = 0; x < info.width; x++) if (matches(at(x, y), x, y)) found.push({ x, y });
    }
    return found;
  }
  return { width: info.width, height: info.height, at, find };
}

/** Passes a colour (0xRRGGBB) in any light: shading changes its brightness, but not its hue. */
export function shadeOf(color: number, tolerance = 0.12) {
  const proportions = (rgb: number[]) => rgb.map((channel) => channel / Math.max(...rgb, 1));
  const wanted = proportions([color >> 16, (color >> 8) & 255, color & 255]);
  return (rgb: Rgb) =>
    Math.max(...rgb) > 40 && proportions(rgb).every((share, index) => Math.abs(share - wanted[index]) <= tolerance);
}
