import { cssColor } from "@/core/colors";

export const VIDEO_SIZE = { width: 1280, height: 720 };

export interface Cell {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Without a colour, it is a remark. */
export interface LegendEntry {
  readonly label: string;
  readonly color?: number;
}

const GAP = 4;
const MARGIN = 16;
const PADDING = 10;
const LINE = 24;
const SWATCH = 14;
const PLATE = "#000000b3";

/** As on screen: two views side by side, and three or four in two rows. */
export function cellsFor(count: number): Cell[] {
  const [columns, rows] = [Math.min(count, 2), Math.ceil(count / 2)];
  const width = (VIDEO_SIZE.width - GAP * (columns - 1)) / columns;
  const height = (VIDEO_SIZE.height - GAP * (rows - 1)) / rows;
  return Array.from({ length: count }, (_, index) => ({
    x: (index % columns) * (width + GAP),
    y: Math.floor(index / columns) * (height + GAP),
    width,
    height,
  }));
}

function drawPlate(context: CanvasRenderingContext2D, cell: Cell, top: number, lines: readonly LegendEntry[]): void {
  const indentOf = ({ color }: LegendEntry): number => (color === undefined ? 0 : SWATCH + 8);
  const widths = lines.map((line) => indentOf(line) + context.measureText(line.label).width);
  const width = Math.min(Math.max(...widths), cell.width - 2 * (MARGIN + PADDING));
  const left = cell.x + MARGIN + PADDING;
  context.fillStyle = PLATE;
  context.fillRect(left - PADDING, top, width + 2 * PADDING, lines.length * LINE + PADDING);
  for (const [index, line] of lines.entries()) {
    const middle = top + PADDING / 2 + (index + 0.5) * LINE;
    context.fillStyle = "#fff";
    context.fillText(line.label, left + indentOf(line), middle, width - indentOf(line));
    if (line.color === undefined) continue;
    context.fillStyle = cssColor(line.color);
    context.fillRect(left, middle - SWATCH / 2, SWATCH, SWATCH);
  }
}

/** Writes a view's title at its top and its legend at its bottom. */
export function labelCell(
  context: CanvasRenderingContext2D,
  cell: Cell,
  title: string,
  legend: readonly LegendEntry[],
): void {
  const { fontFamily } = getComputedStyle(document.body);
  context.textBaseline = "middle";
  context.font = `600 20px ${fontFamily}`;
  drawPlate(context, cell, cell.y + MARGIN, [{ label: title }]);

  const room = Math.floor((cell.height - 3 * MARGIN - 2 * PADDING) / LINE) - 1;
  const lines = legend.length > room ? [...legend.slice(0, room - 1), { label: "…" }] : legend;
  context.font = `16px ${fontFamily}`;
  if (lines.length > 0) drawPlate(context, cell, cell.y + cell.height - MARGIN - PADDING - lines.length * LINE, lines);
}
