import { setImmediate } from "node:timers/promises";
import { NO_ID, Rasteriser, type RasteriserOptions } from "@/core/geometry/rasteriser";
import type { PaintTarget, Sample } from "@/workers/clusters/kinds/worker-kind";

const LONGEST_TURN_MS = 25;

interface IdRange {
  readonly first: number;
  readonly end: number;
  sample(index: number, pixel: number): Sample;
}

/** The nearest surface at each pixel, among those that were painted into it. */
export class Layer implements PaintTarget {
  readonly raster: Rasteriser;
  private readonly ranges: IdRange[] = [];
  private lastRange: IdRange | undefined;
  private turnStart = performance.now();

  constructor(options: RasteriserOptions) {
    this.raster = new Rasteriser(options);
  }

  reserveIds(count: number, sample: IdRange["sample"]): number {
    const first = this.ranges.at(-1)?.end ?? 0;
    this.ranges.push({ first, end: first + count, sample });
    return first;
  }

  yieldIfDue(): Promise<void> | undefined {
    if (performance.now() - this.turnStart < LONGEST_TURN_MS) return undefined;
    return setImmediate().then(() => {
      this.turnStart = performance.now();
    });
  }

  sampleAt(pixel: number): Sample | undefined {
    const id = this.raster.ids[pixel];
    if (id === NO_ID) return undefined;
    if (!this.lastRange || id < this.lastRange.first || id >= this.lastRange.end) this.lastRange = this.rangeOf(id);
    return this.lastRange.sample(id - this.lastRange.first, pixel);
  }

  /** Whether an outline or a crease runs between this pixel and the next to the right or below. */
  isEdge(pixel: number, sample: Sample | undefined): boolean {
    const { ids, width } = this.raster;
    const right = pixel % width === width - 1 ? pixel : pixel + 1;
    const below = pixel + width < ids.length ? pixel + width : pixel;
    return (
      (ids[right] !== ids[pixel] && isBreak(sample, this.sampleAt(right))) ||
      (ids[below] !== ids[pixel] && isBreak(sample, this.sampleAt(below)))
    );
  }

  private rangeOf(id: number): IdRange {
    let low = 0;
    for (let high = this.ranges.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.ranges[middle].first <= id) low = middle;
      else high = middle - 1;
    }
    return this.ranges[low];
  }
}

const CREASE_COSINE = 0.8;

function isBreak(a: Sample | undefined, b: Sample | undefined): boolean {
  if (!a || !b || a.owner !== b.owner) return true;
  return Math.abs(a.normal[0] * b.normal[0] + a.normal[1] * b.normal[1] + a.normal[2] * b.normal[2]) < CREASE_COSINE;
}

/** RGB bytes that start in one colour. */
export class Canvas {
  readonly pixels: Uint8ClampedArray;

  constructor(pixelCount: number, background: number) {
    const rgb = Uint8Array.of(background >> 16, background >> 8, background);
    this.pixels = new Uint8ClampedArray(Buffer.alloc(3 * pixelCount, rgb).buffer);
  }

  /** Lays a 0xRRGGBB colour, dimmed by `light`, over a pixel. */
  paint(pixel: number, color: number, opacity: number, light = 1): void {
    const { pixels } = this;
    const at = 3 * pixel;
    pixels[at] += (((color >> 16) & 255) * light - pixels[at]) * opacity;
    pixels[at + 1] += (((color >> 8) & 255) * light - pixels[at + 1]) * opacity;
    pixels[at + 2] += ((color & 255) * light - pixels[at + 2]) * opacity;
  }
}
