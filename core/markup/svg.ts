import { FONT_FAMILY, HALO_COLOR, markupMetrics, type PictureSize, shapePath, toPixels } from "./outline";
import type { LineShape, Shape, TextShape } from "./shapes";

/** Also drops control characters and lone surrogates, which XML cannot hold. */
function escapeText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "").replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function lineElements(shape: LineShape, size: PictureSize): string {
  const { stroke, halo } = markupMetrics(size);
  const path = shapePath(shape, size);
  return (
    `<path d="${path}" stroke="${HALO_COLOR}" stroke-width="${halo}"/>` +
    `<path d="${path}" stroke="${shape.color}" stroke-width="${stroke}"/>`
  );
}

function textElements({ at, text, color }: TextShape, size: PictureSize): string {
  const { halo, fontSize, lineHeight } = markupMetrics(size);
  const [x, y] = toPixels(at, size);
  const lines = text
    .split("\n")
    .map((line, row) => `<text x="${x}" y="${y + row * lineHeight}">${escapeText(line)}</text>`)
    .join("");
  return (
    `<g font-family="${FONT_FAMILY}" font-size="${fontSize}" font-weight="600">` +
    `<g stroke="${HALO_COLOR}" stroke-width="${halo}">${lines}</g><g fill="${color}">${lines}</g></g>`
  );
}

/** A transparent SVG document to lay over a snapshot of this size. */
export function markupToSvg(shapes: readonly Shape[], size: PictureSize): string {
  const { width, height } = size;
  const body = shapes.map((shape) => (shape.kind === "text" ? textElements(shape, size) : lineElements(shape, size)));
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
    `fill="none" stroke-linecap="round" stroke-linejoin="round">${body.join("")}</svg>`
  );
}
