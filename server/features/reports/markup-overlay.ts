import { HALO_COLOR, markupMetrics, type PictureSize, toPixels } from "@/core/markup/outline";
import type { Shape, TextShape } from "@/core/markup/shapes";
import { markupToSvg } from "@/core/markup/svg";
import { runsOf } from "./fonts";

/** SVG path data in pixels. */
function textOutline({ at, text }: TextShape, size: PictureSize): string {
  const { fontSize, lineHeight } = markupMetrics(size);
  const [left, top] = toPixels(at, size);
  let outline = "";
  for (const [row, line] of text.split("\n").entries()) {
    let x = left;
    for (const { face, text: run } of runsOf(line, 600)) {
      const scale = fontSize / face.font.unitsPerEm;
      const { glyphs, positions } = face.font.layout(run);
      for (const [index, { path }] of glyphs.entries()) {
        outline += path
          .scale(scale, -scale)
          .translate(x + positions[index].xOffset * scale, top + row * lineHeight - positions[index].yOffset * scale)
          .toSVG();
        x += positions[index].xAdvance * scale;
      }
    }
  }
  return outline;
}

/** Text is drawn as outlines of our own fonts, because a server may have no fonts installed. */
export function markupOverlay(shapes: readonly Shape[], size: PictureSize): string {
  const halo = `stroke="${HALO_COLOR}" stroke-width="${markupMetrics(size).halo}"`;
  const texts = shapes.flatMap((shape) => {
    if (shape.kind !== "text") return [];
    const outline = textOutline(shape, size);
    return `<path d="${outline}" ${halo}/><path d="${outline}" fill="${shape.color}"/>`;
  });
  const lines = shapes.filter(({ kind }) => kind !== "text");
  return markupToSvg(lines, size).replace(/<\/svg>$/, (end) => texts.join("") + end);
}
