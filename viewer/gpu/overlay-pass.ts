import { Constants } from "@babylonjs/core/Engines/constants";
import type { Effect } from "@babylonjs/core/Materials/effect";
import type { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture";
import { scale, subtract } from "@/core/geometry/vec3";
import { fromAxes, invert, multiply, type Transform, translation } from "@/core/models/transform";
import { cameraAxes } from "@/core/viewpoints/camera";
import { cameraMatrix } from "../matrices";
import type { LoadedBitmap, Overlays } from "../overlays";
import type { ShaderSource } from "../shaders/common";
import { BITMAP_SHADER, LINE_SHADER } from "../shaders/overlay";
import type { Line } from "../viewer";
import type { Device } from "./device";
import { channelsOf, type Frame, setPicture } from "./frame";
import { clampedTexture } from "./target";
import type { VertexArray } from "./vertex-array";

const LINE_WIDTH = 2;

/** Keeps what was made on the GPU for each source for as long as the source is drawn. */
class Uploads<Source, Uploaded extends { dispose(): void }> {
  private known = new Map<Source, Uploaded>();

  constructor(private readonly upload: (source: Source) => Uploaded) {}

  keep(sources: readonly Source[]): Map<Source, Uploaded> {
    const kept = new Map(sources.map((source) => [source, this.known.get(source) ?? this.upload(source)]));
    for (const [source, uploaded] of this.known) if (!kept.has(source)) uploaded.dispose();
    this.known = kept;
    return kept;
  }
}

function bitmapMatrix({ bitmap, pixels }: LoadedBitmap): Transform {
  const { right, up } = cameraAxes({ direction: scale(bitmap.normal, -1), up: bitmap.up });
  const width = (bitmap.height * pixels.width) / pixels.height;
  return fromAxes(scale(right, width), scale(up, bitmap.height), bitmap.normal, bitmap.location);
}

/** Draws bitmaps and lines over the finished picture. */
export class OverlayPass {
  private readonly lines = new Uploads((lines: readonly Line[]) => this.uploadLines(lines));
  private readonly bitmaps = new Uploads(({ pixels }: LoadedBitmap) => this.uploadPixels(pixels));

  constructor(private readonly device: Device) {}

  draw(frame: Frame, overlays: Overlays, surfaces: ThinTexture): void {
    const { engine } = this.device;
    const toView = invert(cameraMatrix(frame.view.camera));
    const use = (shader: ShaderSource, matrix: Transform): Effect => {
      const effect = this.device.use(shader);
      setPicture(effect, frame);
      effect.setTexture("surfaces", surfaces);
      effect.setMatrices("toView", Float32Array.from(multiply(toView, matrix)));
      return effect;
    };
    this.device.setPassState({ blend: Constants.ALPHA_COMBINE });
    for (const [bitmap, texture] of this.bitmaps.keep(overlays.bitmaps)) {
      use(BITMAP_SHADER, bitmapMatrix(bitmap)).setTexture("picture", texture);
      this.device.drawWithoutBuffers(4);
    }
    for (const [lines, vertices] of this.lines.keep(overlays.lineGroups)) {
      const effect = use(LINE_SHADER, translation(lines[0].start));
      effect.setFloat("pixelRatio", frame.size.height / frame.view.height);
      vertices.bind(effect);
      engine.drawArraysType(Constants.MATERIAL_TriangleStripDrawMode, 0, 4, lines.length);
    }
  }

  dispose(): void {
    this.lines.keep([]);
    this.bitmaps.keep([]);
  }

  private uploadLines(lines: readonly Line[]): VertexArray {
    const origin = lines[0].start;
    const values = lines.flatMap(({ start, end, color, width = LINE_WIDTH }) => [
      ...subtract(start, origin),
      ...subtract(end, origin),
      ...channelsOf(color),
      width,
    ]);
    const vertices = this.device.createVertexArray();
    return vertices.add(Float32Array.from(values), 10, { start: [0, 3], end: [3, 3], colorAndWidth: [6, 4] }, true);
  }

  private uploadPixels({ data, width, height }: ImageData): ThinTexture {
    const { TEXTUREFORMAT_RGBA: format, TEXTURE_TRILINEAR_SAMPLINGMODE: sampling } = Constants;
    const bytes = new Uint8Array(data.buffer);
    return clampedTexture(this.device.engine.createRawTexture(bytes, width, height, format, true, false, sampling));
  }
}
