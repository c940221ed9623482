import type { Effect } from "@babylonjs/core/Materials/effect";
import type { Overlays } from "../overlays";
import { DepthMap } from "../picking/depth-map";
import { COMPOSITE_SHADER, DEPTH_MAP_BLOCK, DEPTH_MAP_SHADER, FXAA_SHADER, OCCLUSION_SHADER } from "../shaders/screen";
import type { LoadedTile } from "../tiles/loaded-tile";
import { Device } from "./device";
import { channelsOf, colorsOf, type Frame, type FrameCost, highlightColorsOf, setPicture } from "./frame";
import { GeometryPass } from "./geometry-pass";
import { OverlayPass } from "./overlay-pass";
import { regionOf, wholeOf } from "./region";
import { Screen } from "./screen";
import { type Size, shrink, Target } from "./target";

/** CSS pixels. */
const OUTLINE_WIDTH = 3;

/** Draws frames with Babylon. All that it holds on the GPU can be made again from the scene. */
export class Renderer {
  readonly device: Device;
  private readonly geometry: GeometryPass;
  private readonly overlay: OverlayPass;
  private readonly screens = new Map<HTMLCanvasElement, Screen>();

  constructor(
    gl: WebGL2RenderingContext,
    private readonly overlays: Overlays,
  ) {
    this.device = new Device(gl);
    this.geometry = new GeometryPass(this.device);
    this.overlay = new OverlayPass(this.device);
  }

  /** Pixels. No picture may have a longer side. */
  get largestSide(): number {
    return this.device.engine.getCaps().maxTextureSize;
  }

  upload(tile: LoadedTile): void {
    this.geometry.upload(tile);
  }

  /** A canvas other than the context's own gets a copy of the pixels, since contexts cannot share buffers. */
  drawToCanvas(frame: Frame, canvas: HTMLCanvasElement): FrameCost {
    const { width, height } = frame.size;
    let screen = this.screens.get(canvas);
    if (screen?.size.width !== width || screen.size.height !== height) {
      screen?.dispose();
      screen = new Screen(this.device.engine, frame.size, canvas !== this.device.gl.canvas);
      this.screens.set(canvas, screen);
    }
    const cost = this.draw(frame, screen);
    if (screen.output)
      Object.assign(canvas, { width, height }).getContext("2d")?.putImageData(this.readImage(frame.size), 0, 0);
    else this.device.markFrameEnd();
    return cost;
  }

  drawToImage(frame: Frame): ImageData {
    const screen = new Screen(this.device.engine, frame.size, true);
    this.draw(frame, screen);
    const image = this.readImage(frame.size);
    screen.dispose();
    return image;
  }

  /** Frees what it holds for one view. */
  forget(canvas: HTMLCanvasElement, styleTable: object): void {
    this.screens.get(canvas)?.dispose();
    this.screens.delete(canvas);
    this.geometry.forget(styleTable);
  }

  /** Of what is on a canvas. It waits for the GPU. */
  readDepthMap(canvas: HTMLCanvasElement): DepthMap | null {
    const screen = this.screens.get(canvas);
    if (!screen?.shown) return null;
    const {
      targets,
      shown: { picture },
    } = screen;
    const size = shrink(picture.size, DEPTH_MAP_BLOCK);
    const output = new Target(this.device.engine, size, "floats");
    output.bind();
    this.device.limitTo(wholeOf(size));
    this.screenPass(this.device.use(DEPTH_MAP_SHADER), picture, { surfaces: targets.surfaces });
    const texels = this.read(size, new Float32Array(4 * size.width * size.height));
    this.device.engine.restoreDefaultFramebuffer();
    output.dispose();
    return new DepthMap(picture.view.camera, picture.size, texels);
  }

  dispose(): void {
    this.geometry.dispose();
    this.overlay.dispose();
    for (const screen of this.screens.values()) screen.dispose();
    this.device.dispose();
  }

  private bindOutput({ output, size }: Screen): void {
    const { engine } = this.device;
    if (output) output.bind();
    else engine.restoreDefaultFramebuffer();
    engine.setViewport({ x: 0, y: 0, width: 1, height: 1 }, size.width, size.height);
  }

  private draw(frame: Frame, screen: Screen): FrameCost {
    const { targets } = screen;
    const region = screen.advance(frame, this.overlays.isEmpty ? regionOf(frame) : wholeOf(frame.size));
    const { surfaces, translucency, occlusion, picture } = targets;
    const { options } = frame;
    const cost = { triangles: 0, drawCalls: 0 };
    this.device.limitTo(region);
    const hasTranslucency = this.geometry.draw(frame, targets, cost);
    if (options.ambientOcclusion) {
      occlusion.bind();
      this.device.limitTo(region, 2);
      this.screenPass(this.device.use(OCCLUSION_SHADER), frame, { surfaces });
      this.device.limitTo(region);
    }
    if (options.antiAliasing) picture.bind();
    else this.bindOutput(screen);
    // Defines and not uniforms, since a software renderer pays for both sides of a branch.
    const composite = this.device.use(COMPOSITE_SHADER, {
      EDGES: options.edges,
      OCCLUSION: options.ambientOcclusion,
      TRANSLUCENCY: hasTranslucency,
      OUTLINES: frame.styles.hasHighlights,
    });
    this.screenPass(composite, frame, { surfaces, translucency, occlusion }, (effect) => {
      const pixelRatio = frame.size.height / frame.view.height;
      effect.setFloat3("backgroundTop", ...channelsOf(colorsOf(options).top));
      effect.setFloat3("backgroundBottom", ...channelsOf(colorsOf(options).bottom));
      effect.setArray3("highlightColors", highlightColorsOf(frame));
      effect.setFloat("edgeWidth", Math.max(Math.round(pixelRatio / 2), 1));
      effect.setFloat("outlineWidth", Math.ceil(OUTLINE_WIDTH * pixelRatio));
    });
    if (options.antiAliasing) {
      this.bindOutput(screen);
      this.screenPass(this.device.use(FXAA_SHADER), frame, { picture });
    }
    this.overlay.draw(frame, this.overlays, surfaces.texture);
    return cost;
  }

  private screenPass(
    effect: Effect,
    picture: Pick<Frame, "view" | "size">,
    inputs: Record<string, Target>,
    setUniforms?: (effect: Effect) => void,
  ): void {
    this.device.setPassState({});
    setPicture(effect, picture);
    for (const [name, { texture }] of Object.entries(inputs)) effect.setTexture(name, texture);
    setUniforms?.(effect);
    this.device.drawWithoutBuffers(3);
  }

  private readImage(size: Size): ImageData {
    const { width, height } = size;
    const pixels = this.read(size, new Uint8Array(4 * width * height));
    this.device.engine.restoreDefaultFramebuffer();
    const image = new ImageData(width, height);
    const rowBytes = 4 * width;
    for (let row = 0; row < height; row++) {
      image.data.set(pixels.subarray(row * rowBytes, (row + 1) * rowBytes), (height - 1 - row) * rowBytes);
    }
    // Lines are blended into the alpha channel too.
    for (let alpha = 3; alpha < image.data.length; alpha += 4) image.data[alpha] = 255;
    return image;
  }

  private read<Pixels extends Uint8Array | Float32Array>({ width, height }: Size, pixels: Pixels): Pixels {
    const { gl } = this.device;
    gl.readPixels(0, 0, width, height, gl.RGBA, pixels instanceof Uint8Array ? gl.UNSIGNED_BYTE : gl.FLOAT, pixels);
    return pixels;
  }
}
