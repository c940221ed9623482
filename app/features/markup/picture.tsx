import clsx from "clsx";
import { type ComponentProps, type ReactNode, useState } from "react";
import type { PictureSize } from "@/core/markup/outline";

interface PictureProps {
  src: string;
  /** For the image, which gives the whole its size. */
  className?: string;
  /** For the SVG that lies over the image. */
  layer?: ComponentProps<"svg">;
  children(size: PictureSize): ReactNode;
}

/** A snapshot with a layer over it whose units are the snapshot's pixels. */
export function Picture({ src, className, layer, children }: PictureProps): ReactNode {
  const [size, setSize] = useState<PictureSize | null>(null);
  return (
    <span className="relative block select-none">
      <img
        src={src}
        alt="Snapshot"
        draggable={false}
        className={clsx("block", className)}
        onLoad={({ currentTarget: image }) => setSize({ width: image.naturalWidth, height: image.naturalHeight })}
      />
      {size && (
        <svg
          aria-label="Markup"
          viewBox={`0 0 ${size.width} ${size.height}`}
          fill="none"
          strokeLinecap="round"
          strokeLinejoin="round"
          {...layer}
          className={clsx("absolute inset-0 size-full", layer?.className)}
        >
          {children(size)}
        </svg>
      )}
    </span>
  );
}
