import { unionBox } from "@/core/geometry/box";
import { boxCorners, toPicture } from "@/core/viewpoints/camera";
import type { Frame } from "./frame";
import type { Region, Size } from "./target";

/** CSS pixels. Outlines and anti-aliasing reach so far beyond the models. */
const MARGIN = 12;

export const wholeOf = ({ width, height }: Size): Region => ({ left: 0, bottom: 0, right: width, top: height });

export function unionRegion(a: Region, b: Region): Region {
  return {
    left: Math.min(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
    top: Math.max(a.top, b.top),
  };
}

/** The part of the picture outside which there is only background. */
export function regionOf({ list, view, size }: Frame): Region {
  if (list.length === 0) return wholeOf({ width: 0, height: 0 });
  const corners = boxCorners(list.map(({ box }) => box).reduce(unionBox)).map((corner) =>
    toPicture(view.camera, corner),
  );
  if (!corners.every((corner) => corner !== null)) return wholeOf(size);
  const margin = (MARGIN * size.height) / view.height;
  const span = (shares: number[], pixels: number): number[] =>
    [((Math.min(...shares) + 1) * pixels) / 2 - margin, ((Math.max(...shares) + 1) * pixels) / 2 + margin].map((end) =>
      Math.min(Math.max(Math.round(end), 0), pixels),
    );
  const [left, right] = span(
    corners.map(({ x }) => x),
    size.width,
  );
  const [bottom, top] = span(
    corners.map(({ y }) => y),
    size.height,
  );
  return { left, bottom, right, top };
}
