import type { ReactNode } from "react";
import { FONT_FAMILY, HALO_COLOR, markupMetrics, type PictureSize, shapePath, toPixels } from "@/core/markup/outline";
import type { Shape } from "@/core/markup/shapes";

export function ShapeView({ shape, size }: { shape: Shape; size: PictureSize }): ReactNode {
  const { stroke, halo, fontSize, lineHeight } = markupMetrics(size);
  if (shape.kind === "text") {
    const [x, y] = toPixels(shape.at, size);
    return (
      <g fontFamily={FONT_FAMILY} fontSize={fontSize} fontWeight={600} paintOrder="stroke">
        {shape.text.split("\n").map((line, row) => (
          <text key={row} x={x} y={y + row * lineHeight} fill={shape.color} stroke={HALO_COLOR} strokeWidth={halo}>
            {line}
          </text>
        ))}
      </g>
    );
  }
  const path = shapePath(shape, size);
  return (
    <>
      {/* Unseen and wide, so that a thin line is easy to take hold of. */}
      <path d={path} stroke="transparent" strokeWidth={stroke * 6} />
      <path d={path} stroke={HALO_COLOR} strokeWidth={halo} />
      <path d={path} stroke={shape.color} strokeWidth={stroke} />
    </>
  );
}
