import { LoadQueue } from "@/core/hdlod/cut/load-queue";
import type { FileFetcher } from "./tiles/file-fetcher";
import type { Bitmap, Line } from "./viewer";

/** Pixels. A larger bitmap is scaled down, to spare the GPU's memory. */
const LARGEST_SIDE = 2048;

export interface LoadedBitmap {
  readonly bitmap: Bitmap;
  readonly pixels: ImageData;
}

export function drawingContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error(`The browser gave no canvas of ${width} × ${height} pixels.`);
  return context;
}

async function decodePicture(bytes: Uint8Array): Promise<ImageData> {
  const image = await createImageBitmap(new Blob([bytes.slice()]));
  const shrink = Math.max(image.width / LARGEST_SIDE, image.height / LARGEST_SIDE, 1);
  const [width, height] = [image.width, image.height].map((side) => Math.ceil(side / shrink));
  const context = drawingContext(width, height);
  context.drawImage(image, 0, 0, width, height);
  image.close();
  return context.getImageData(0, 0, width, height);
}

/** The lines and bitmaps that are drawn with the models. */
export class Overlays {
  bitmaps: readonly LoadedBitmap[] = [];
  private readonly lines = new Map<string, readonly Line[]>();
  private readonly queue: LoadQueue;
  private wanted: readonly Bitmap[] = [];

  constructor(
    private readonly fetcher: FileFetcher,
    onLoad: () => void,
  ) {
    this.queue = new LoadQueue(onLoad);
  }

  /** None of them is empty. */
  get lineGroups(): (readonly Line[])[] {
    return [...this.lines.values()];
  }

  get isEmpty(): boolean {
    return this.lines.size === 0 && this.bitmaps.length === 0;
  }

  get pending(): number {
    return this.queue.pending;
  }

  /** Returns whether anything may have changed. */
  setLines(group: string, lines: readonly Line[]): boolean {
    if (lines.length === 0) return this.lines.delete(group);
    this.lines.set(group, lines);
    return true;
  }

  setBitmaps(bitmaps: readonly Bitmap[]): void {
    const known = new Map(this.bitmaps.map(({ bitmap, pixels }) => [bitmap.url, pixels]));
    const show = (): void => {
      this.bitmaps = this.wanted.flatMap((bitmap) => {
        const pixels = known.get(bitmap.url) ?? this.bitmaps.find((loaded) => loaded.bitmap.url === bitmap.url)?.pixels;
        return pixels ? [{ bitmap, pixels }] : [];
      });
    };
    this.wanted = bitmaps;
    show();
    const loads = bitmaps
      .filter(({ url }) => !known.has(url))
      .map(({ url }) => ({
        id: url,
        run: async (signal: AbortSignal): Promise<void> => {
          known.set(url, await decodePicture(await this.fetcher.fetch(new URL(url, location.href), signal)));
          show();
        },
        report: (error: unknown): void => console.warn(`The bitmap ${url} is left out of the view.`, error),
      }));
    this.queue.want(loads);
  }

  dispose(): void {
    this.queue.dispose();
  }
}
