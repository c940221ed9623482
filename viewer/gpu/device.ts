import "@babylonjs/core/Engines/AbstractEngine/abstractEngine.texture";
import "@babylonjs/core/Engines/Extensions/engine.alpha";
import "@babylonjs/core/Engines/Extensions/engine.rawTexture";
import "@babylonjs/core/Engines/Extensions/engine.renderTarget";
import { Constants } from "@babylonjs/core/Engines/constants";
import { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { Logger } from "@babylonjs/core/Misc/logger";
import { UserError } from "@/core/errors";
import type { ShaderSource } from "../shaders/common";

const UNIFORM = /^uniform (?:highp )?(\w+) (\w+)/gm;

export function openContext(canvas: HTMLCanvasElement): WebGL2RenderingContext {
  const gl = canvas.getContext("webgl2", {
    alpha: false,
    antialias: false,
    depth: false,
    powerPreference: "high-performance",
    // Frames are drawn only on a change, and the last must still be there to copy or print.
    preserveDrawingBuffer: true,
  });
  if (gl && (gl.isContextLost() || gl.getExtension("EXT_color_buffer_float"))) return gl;
  throw new UserError(
    "unavailable",
    "The 3D view needs WebGL 2. Turn on hardware acceleration in the browser's settings, or use another browser.",
  );
}

/** Babylon's engine for one life of a WebGL context. After a loss, a new device takes over. */
export class Device {
  readonly engine: ThinEngine;
  private readonly compiled: Promise<unknown>[] = [];
  private fence: WebGLSync | null = null;

  constructor(readonly gl: WebGL2RenderingContext) {
    Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;
    this.engine = new ThinEngine(gl, false, { doNotHandleContextLost: true, doNotHandleTouchAction: true });
    this.engine.useReverseDepthBuffer = true;
  }

  createEffect({ vertex, fragment, attributes = [] }: ShaderSource, defines: readonly string[] = []): Effect {
    const uniforms = [...`${vertex}${fragment}`.matchAll(UNIFORM)];
    const names = (isSampler: boolean): string[] => [
      ...new Set(uniforms.filter(([, type]) => type.includes("sampler") === isSampler).map(([, , name]) => name)),
    ];
    const precision = "precision highp float;\nprecision highp int;\n";
    const effect = this.engine.createEffect(
      { vertexSource: precision + vertex, fragmentSource: precision + fragment },
      [...attributes],
      names(false),
      names(true),
      defines.map((name) => `#define ${name}`).join("\n"),
    );
    this.compiled.push(effect.whenCompiledAsync());
    return effect;
  }

  async whenCompiled(): Promise<void> {
    await Promise.all(this.compiled);
  }

  setPassState({ depth = false, blend = Constants.ALPHA_DISABLE }: { depth?: boolean; blend?: number }): void {
    const state = this.engine.depthCullingState;
    this.engine.setAlphaMode(blend, true);
    state.cull = false;
    state.depthTest = depth;
    state.depthMask = depth;
    state.depthFunc = Constants.GEQUAL;
  }

  /** For shaders that place their vertices by `gl_VertexID`. */
  drawWithoutBuffers(vertices: number): void {
    this.engine.unbindAllAttributes();
    this.engine.drawArraysType(Constants.MATERIAL_TriangleStripDrawMode, 0, vertices);
  }

  markFrameEnd(): void {
    this.gl.deleteSync(this.fence);
    this.fence = this.gl.fenceSync(this.gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    this.gl.flush();
  }

  /** Whether the GPU is still at work on the last frame. */
  get isBusy(): boolean {
    return this.fence !== null && this.gl.getSyncParameter(this.fence, this.gl.SYNC_STATUS) === this.gl.UNSIGNALED;
  }

  dispose(): void {
    this.gl.deleteSync(this.fence);
    this.engine.dispose();
  }
}
