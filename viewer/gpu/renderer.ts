import type { Effect } from "@babylonjs/core/Materials/effect";
import type { Overlays } from "../overlays";
import { DepthMap } from "../picking/depth-map";
import {
  COMPOSITE_SHADER,
  DEPTH_MAP_BLOCK,
  DEPTH_MAP_SHADER,
  OCCLUSION_SHADER,
  SMOOTHING_SHADER,
} from "../shaders/screen";
import type { LoadedTile } from "../tiles/loaded-tile";
import { Device } from "./device";
import { channelsOf, colorsOf, type Frame, type FrameCost, highlightColorsOf, setPicture } from "./frame";
import { GeometryPass } from "./geometry-pass";
import { OverlayPass } from "./overlay-pass";
import { type Region, regionOf, unionRegion, wholeOf } from "./region";
import { FrameTargets, type Size, shrink, Target } from "./target";

/** CSS pixels. */
const OUTLINE_WIDTH = 3;

interface OnCanvas {
  readonly targets: FrameTargets;
  readonly picture: Pick<Frame, "view" | "size">;
  readonly look: string;
  /** Around all that is not background. */
  readonly region: Region;
}

/** Draws frames with Babylon. All that it holds on the GPU can be made again from the scene. */
export class Renderer {
  readonly device: Device;
  private readonly geometry: GeometryPass;
  private readonly overlay: OverlayPass;
  private onCanvas: OnCanvas | null = null;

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

  drawToCanvas(frame: Frame): FrameCost {
    const { engine } = this.device;
    const { view, size } = frame;
    let targets = this.onCanvas?.targets;
    if (targets?.size.width !== size.width || targets.size.height !== size.height) {
      targets?.dispose();
      targets = new FrameTargets(engine, size);
      engine.setSize(size.width, size.height);
    }
    const before = this.onCanvas;
    const look = JSON.stringify(frame.look);
    const region = this.overlays.isEmpty ? regionOf(frame) : wholeOf(size);
    this.onCanvas = { targets, picture: { view, size }, look, region };
    // Where there was background and still is, every buffer already holds what it should.
    const changed =
      before?.targets === targets && before.look === look ? unionRegion(before.region, region) : wholeOf(size);
    const cost = this.draw(frame, targets, changed, () => {
      engine.restoreDefaultFramebuffer();
      engine.setViewport({ x: 0, y: 0, width: 1, height: 1 }, size.width, size.height);
    });
    this.device.markFrameEnd();
    return cost;
  }

  /** RGBA, the bottom row first. */
  drawToPixels(frame: Frame): Uint8Array {
    const { engine } = this.device;
    const targets = new FrameTargets(engine, frame.size);
    const output = new Target(engine, frame.size, "bytes");
    this.draw(frame, targets, wholeOf(frame.size), () => output.bind());
    const pixels = this.read(frame.size, new Uint8Array(4 * frame.size.width * frame.size.height));
    engine.restoreDefaultFramebuffer();
    targets.dispose();
    output.dispose();
    return pixels;
  }

  /** Of what is on the canvas. It waits for the GPU. */
  readDepthMap(): DepthMap | null {
    if (!this.onCanvas) return null;
    const { targets, picture } = this.onCanvas;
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
    this.onCanvas?.targets.dispose();
    this.device.dispose();
  }

  private draw(frame: Frame, targets: FrameTargets, region: Region, bindOutput: () => void): FrameCost {
    const { surfaces, translucency, occlusion, picture } = targets;
    const { look } = frame;
    const cost = { triangles: 0, drawCalls: 0 };
    this.device.limitTo(region);
    const hasTranslucency = this.geometry.draw(frame, targets, cost);
    if (look.ambientOcclusion) {
      occlusion.bind();
      this.device.limitTo(region, 2);
      this.screenPass(this.device.use(OCCLUSION_SHADER), frame, { surfaces });
      this.device.limitTo(region);
    }
    if (look.smoothing) picture.bind();
    else bindOutput();
    // Defines and not uniforms, since a software renderer pays for both sides of a branch.
    const composite = this.device.use(COMPOSITE_SHADER, {
      EDGES: look.edges,
      OCCLUSION: look.ambientOcclusion,
      TRANSLUCENCY: hasTranslucency,
      OUTLINES: frame.styles.hasHighlights,
    });
    this.screenPass(composite, frame, { surfaces, translucency, occlusion }, (effect) => {
      const pixelRatio = frame.size.height / frame.view.height;
      effect.setFloat3("backgroundTop", ...channelsOf(colorsOf(look).top));
      effect.setFloat3("backgroundBottom", ...channelsOf(colorsOf(look).bottom));
      effect.setArray3("highlightColors", highlightColorsOf(frame));
      effect.setFloat("edgeWidth", Math.max(Math.round(pixelRatio / 2), 1));
      effect.setFloat("outlineWidth", Math.ceil(OUTLINE_WIDTH * pixelRatio));
    });
    if (look.smoothing) {
      bindOutput();
      this.screenPass(this.device.use(SMOOTHING_SHADER), frame, { picture });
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

  private read<Pixels extends Uint8Array | Float32Array>({ width, height }: Size, pixels: Pixels): Pixels {
    const { gl } = this.device;
    gl.readPixels(0, 0, width, height, gl.RGBA, pixels instanceof Uint8Array ? gl.UNSIGNED_BYTE : gl.FLOAT, pixels);
    return pixels;
  }
}
