import sharp from "sharp";
import { type PictureFormat, pictureFormat } from "@/core/bcf/archive";
import type { Picture } from "@/core/bcf/write-bcf";
import type { Shape } from "@/core/markup/shapes";
import { markupOverlay } from "./markup-overlay";

const JPEG_QUALITY = 82;

export interface SizedPicture extends Picture {
  readonly width: number;
  readonly height: number;
}

export interface PictureOptions {
  /** In pixels. A smaller picture is not enlarged. */
  readonly maxSide: number;
  /** Left out, a JPEG stays one and anything else becomes a PNG. */
  readonly format?: PictureFormat;
  readonly markup?: readonly Shape[];
}

async function convert(bytes: Uint8Array, { maxSide, markup = [], ...options }: PictureOptions): Promise<SizedPicture> {
  const format = options.format ?? pictureFormat(bytes) ?? "png";
  const image = sharp(bytes, { autoOrient: true });
  const { autoOrient: source, orientation = 1, space } = await image.metadata();
  const shrink = Math.min(1, maxSide / Math.max(source.width, source.height));
  const [width, height] = [source.width, source.height].map((side) => Math.max(1, Math.round(side * shrink)));
  const isReady = shrink === 1 && markup.length === 0 && orientation === 1 && space === "srgb";
  if (isReady && format === pictureFormat(bytes)) return { bytes, format, width, height };

  image.resize(width, height, { fit: "fill" }).flatten({ background: "#ffffff" });
  if (markup.length > 0) image.composite([{ input: Buffer.from(markupOverlay(markup, { width, height })) }]);
  const encoded = format === "png" ? image.png({ compressionLevel: 3 }) : image.jpeg({ quality: JPEG_QUALITY });
  return { bytes: await encoded.toBuffer(), format, width, height };
}

/** The picture as it leaves Snagline, with its markup burnt in. Null where it cannot be decoded. */
export function exportedPicture(bytes: Uint8Array, options: PictureOptions): Promise<SizedPicture | null> {
  return convert(bytes, options).catch(() => null);
}
