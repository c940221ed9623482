import { setImmediate } from "node:timers/promises";
import type { Vec3 } from "@/core/geometry/frames";
import { NO_ID, Rasteriser, type RasteriserOptions } from "@/core/geometry/rasteriser";
import { cross, normalize, subtract } from "@/core/geometry/vec3";
import type { Shape } from "@/core/models/model-geometry";
import { multiply, type Transform, transformPoint } from "@/core/models/transform";
import type { SceneModel, SceneObject } from "./scene";

/** The worker may share its process with the web server. */
const LONGEST_TURN_MS = 25;

export interface Face {
  readonly owner: SceneObject;
  /** 0xRRGGBBAA. */
  readonly color: number;
  readonly normal: Vec3;
}

interface DrawnPart extends Omit<Face, "normal"> {
  readonly firstId: number;
  readonly shape: Shape;
  readonly matrix: Transform;
}

/** The nearest face at each pixel, among the parts that were drawn into it. */
export class Layer {
  readonly raster: Rasteriser;
  private readonly parts: DrawnPart[] = [];
  private readonly faces = new Map<number, Face>();
  private nextId = 0;
  private turnStart = performance.now();
  private lastId = NO_ID;
  private lastFace: Face | undefined;

  constructor(options: RasteriserOptions) {
    this.raster = new Rasteriser(options);
  }

  /** `colorOf` gives null for a part that does not belong in this layer. */
  async draw(
    model: SceneModel,
    objects: readonly SceneObject[],
    shapes: ReadonlyMap<string, Shape>,
    colorOf: (owner: SceneObject, part: SceneObject["object"]["body"]["parts"][number]) => number | null,
  ): Promise<void> {
    for (const owner of objects) {
      const placement = multiply(model.matrix, owner.object.placement);
      for (const part of owner.object.body.parts) {
        const shape = shapes.get(part.shape);
        const color = colorOf(owner, part);
        if (!shape || color === null) continue;
        const drawn = { owner, color, shape, matrix: multiply(placement, part.matrix), firstId: this.nextId };
        this.raster.draw(shape, drawn);
        this.parts.push(drawn);
        this.nextId += shape.indices.length / 3;
      }
      if (performance.now() - this.turnStart < LONGEST_TURN_MS) continue;
      await setImmediate();
      this.turnStart = performance.now();
    }
  }

  /** The same object for every pixel of a triangle. */
  faceAt(pixel: number): Face | undefined {
    const id = this.raster.ids[pixel];
    if (id !== this.lastId) {
      this.lastId = id;
      this.lastFace = id === NO_ID ? undefined : (this.faces.get(id) ?? this.describe(id));
    }
    return this.lastFace;
  }

  /** Whether an outline or a crease runs between this pixel and the next to the right or below. */
  isEdge(pixel: number, face: Face | undefined): boolean {
    const { ids, width } = this.raster;
    const right = pixel % width === width - 1 ? pixel : pixel + 1;
    const below = pixel + width < ids.length ? pixel + width : pixel;
    return (
      (ids[right] !== ids[pixel] && isBreak(face, this.faceAt(right))) ||
      (ids[below] !== ids[pixel] && isBreak(face, this.faceAt(below)))
    );
  }

  private describe(id: number): Face {
    let low = 0;
    for (let high = this.parts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.parts[middle].firstId <= id) low = middle;
      else high = middle - 1;
    }
    const { owner, color, shape, matrix, firstId } = this.parts[low];
    const [a, b, c] = [0, 1, 2].map((corner) => {
      const at = 3 * shape.indices[3 * (id - firstId) + corner];
      return transformPoint(matrix, [shape.positions[at], shape.positions[at + 1], shape.positions[at + 2]]);
    });
    const face = { owner, color, normal: normalize(cross(subtract(b, a), subtract(c, a))) };
    this.faces.set(id, face);
    return face;
  }
}

const CREASE_COSINE = 0.8;

function isBreak(a: Face | undefined, b: Face | undefined): boolean {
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
