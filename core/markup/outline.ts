import type { LineShape, Point } from "./shapes";

/** In pixels. */
export interface PictureSize {
  readonly width: number;
  readonly height: number;
}

export const HALO_COLOR = "#ffffff";
export const FONT_FAMILY = "'Inter Variable', Inter, 'DejaVu Sans', sans-serif";

export interface MarkupMetrics {
  readonly stroke: number;
  /** The width of the white line under each shape, which keeps it legible on any colour. */
  readonly halo: number;
  readonly fontSize: number;
  readonly lineHeight: number;
}

/** In step with the picture, so that markup looks the same in a thumbnail, on the screen and in a report. */
export function markupMetrics({ width, height }: PictureSize): MarkupMetrics {
  const stroke = Math.hypot(width, height) / 360;
  return { stroke, halo: stroke * 1.9, fontSize: stroke * 8, lineHeight: stroke * 10 };
}

export function toPixels([x, y]: Point, { width, height }: PictureSize): Point {
  return [x * width, y * height];
}

const format = ([x, y]: Point): string => `${Number(x.toFixed(2))} ${Number(y.toFixed(2))}`;
const between = (a: Point, b: Point, share: number): Point => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

/** Curves through the midpoints, with each sample as the control point. */
function penPath(points: Point[]): string {
  const curves = points.slice(1).map((next, i) => `Q${format(points[i])} ${format(between(points[i], next, 0.5))}`);
  return `M${format(points[0])}${curves.join("")}L${format(points[points.length - 1])}`;
}

function arrowPath(from: Point, to: Point, headLength: number): string {
  const back = Math.atan2(from[1] - to[1], from[0] - to[0]);
  const barb = (angle: number): Point => [to[0] + headLength * Math.cos(angle), to[1] + headLength * Math.sin(angle)];
  return `M${format(from)}L${format(to)}M${format(barb(back - 0.45))}L${format(to)}L${format(barb(back + 0.45))}`;
}

/** Clockwise on the screen, whichever way the box was dragged. */
function cornersOf(a: Point, b: Point): Point[] {
  const [left, right] = [Math.min(a[0], b[0]), Math.max(a[0], b[0])];
  const [top, bottom] = [Math.min(a[1], b[1]), Math.max(a[1], b[1])];
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

function cloudPath(corners: Point[], arcLength: number): string {
  const arcs = corners.flatMap((start, side) => {
    const end = corners[(side + 1) % corners.length];
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    const count = Math.max(1, Math.round(length / arcLength));
    const radius = (0.56 * length) / count;
    return Array.from(
      { length: count },
      (_, arc) => `A${format([radius, radius])} 0 0 1 ${format(between(start, end, (arc + 1) / count))}`,
    );
  });
  return `M${format(corners[0])}${arcs.join("")}Z`;
}

/** SVG path data, in pixels, to be stroked and not filled. */
export function shapePath(shape: LineShape, size: PictureSize): string {
  if (shape.kind === "pen") return penPath(shape.points.map((point) => toPixels(point, size)));
  const { stroke } = markupMetrics(size);
  const [from, to] = [toPixels(shape.from, size), toPixels(shape.to, size)];
  switch (shape.kind) {
    case "arrow":
      return arrowPath(from, to, stroke * 7);
    case "cloud":
      return cloudPath(cornersOf(from, to), stroke * 10);
    case "rectangle":
      return `M${cornersOf(from, to).map(format).join("L")}Z`;
  }
}
