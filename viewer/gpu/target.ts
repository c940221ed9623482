import { Constants } from "@babylonjs/core/Engines/constants";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture";
import { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** In the GPU's pixels, from the bottom left corner. */
export interface Region {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

const NOTHING = { r: 0, g: 0, b: 0, a: 0 };

const FORMATS = {
  bytes: { type: Constants.TEXTURETYPE_UNSIGNED_BYTE, samplingMode: Constants.TEXTURE_BILINEAR_SAMPLINGMODE },
  halves: { type: Constants.TEXTURETYPE_HALF_FLOAT, samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE },
  floats: { type: Constants.TEXTURETYPE_FLOAT, samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE },
};

export function clampedTexture(source: InternalTexture | null): ThinTexture {
  const texture = new ThinTexture(source);
  texture.wrapU = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  texture.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  return texture;
}

/** An RGBA texture to draw into. */
export class Target {
  readonly texture: ThinTexture;
  private readonly wrapper: RenderTargetWrapper;

  constructor(
    private readonly engine: ThinEngine,
    readonly size: Size,
    format: keyof typeof FORMATS,
    private readonly hasDepth = false,
  ) {
    this.wrapper = engine.createRenderTargetTexture(size, { ...FORMATS[format], generateDepthBuffer: false });
    if (hasDepth) this.wrapper.createDepthStencilTexture(0, false, false, 1, Constants.TEXTUREFORMAT_DEPTH32_FLOAT);
    this.texture = clampedTexture(this.wrapper.texture);
  }

  bind(): void {
    // A texture that is still bound for sampling from the last frame would make a feedback loop.
    this.engine.unbindAllTextures();
    this.engine.bindFramebuffer(this.wrapper, 0, undefined, undefined, true);
  }

  clear(): void {
    this.engine.clear(NOTHING, true, this.hasDepth);
  }

  dispose(): void {
    this.wrapper.dispose();
  }
}

export function shrink({ width, height }: Size, factor: number): Size {
  return { width: Math.ceil(width / factor), height: Math.ceil(height / factor) };
}

/** The buffers that a frame of one size passes through. */
export class FrameTargets {
  readonly surfaces: Target;
  readonly translucency: Target;
  readonly occlusion: Target;
  readonly picture: Target;

  constructor(
    engine: ThinEngine,
    readonly size: Size,
  ) {
    this.surfaces = new Target(engine, size, "floats", true);
    this.translucency = new Target(engine, size, "halves");
    this.occlusion = new Target(engine, shrink(size, 2), "bytes");
    this.picture = new Target(engine, size, "bytes");
  }

  dispose(): void {
    for (const target of [this.surfaces, this.translucency, this.occlusion, this.picture]) target.dispose();
  }
}
