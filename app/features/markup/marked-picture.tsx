import clsx from "clsx";
import { Maximize2, Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/shared/ui/button";
import type { DrawnShape } from "@/core/live/draft";
import { Picture } from "./picture";
import { ShapeView } from "./shape-view";

interface MarkedPictureProps {
  src: string;
  shapes: readonly DrawnShape[];
  className?: string;
}

export function MarkedPicture({ src, shapes, className }: MarkedPictureProps): ReactNode {
  return (
    <Picture src={src} className={className}>
      {(size) =>
        shapes.map(({ id, shape }) => (
          <g key={id} data-shape={shape.kind}>
            <ShapeView shape={shape} size={size} />
          </g>
        ))
      }
    </Picture>
  );
}

interface ThumbnailProps extends MarkedPictureProps {
  mayDraw: boolean;
  onOpen(): void;
  /** Makes the picture itself a button, which goes to its viewpoint. */
  onShow?(): void;
}

export function Thumbnail({ src, shapes, className, mayDraw, onOpen, onShow }: ThumbnailProps): ReactNode {
  const picture = <MarkedPicture src={src} shapes={shapes} className="w-full" />;
  return (
    <div className={clsx("relative overflow-hidden rounded-md border bg-subtle", className)}>
      {onShow ? (
        <button type="button" aria-label="Go to this viewpoint" className="block w-full" onClick={onShow}>
          {picture}
        </button>
      ) : (
        picture
      )}
      <Button size="sm" icon={mayDraw ? Pencil : Maximize2} className="absolute right-1.5 bottom-1.5" onClick={onOpen}>
        {mayDraw ? "Draw" : "Enlarge"}
      </Button>
    </div>
  );
}
