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
import type { Region } from "./target";
import { VertexArray } from "./vertex-array";

interface ProvokingVertex {
  readonly FIRST_VERTEX_CONVENTION_WEBGL: number;
  provokingVertexWEBGL(convention: number): void;
}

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
  private readonly effects = new Map<ShaderSource, Map<string, Effect>>();
  private fence: WebGLSync | null = null;

  constructor(readonly gl: WebGL2RenderingContext) {
    Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;
    this.engine = new ThinEngine(gl, false, { doNotHandleContextLost: true, doNotHandleTouchAction: true });
    this.engine.useReverseDepthBuffer = true;
    // Metal and Direct3D take flat values from a face's first vertex, and emulate WebGL's last one slowly.
    const provoking: ProvokingVertex | null = gl.getExtension("WEBGL_provoking_vertex");
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
  }

  /** Compiles a shader at its first use with these defines, so that the first picture waits only for its own. */
  use(source: ShaderSource, defines: Readonly<Record<string, boolean>> = {}): Effect {
    const header = Object.keys(defines)
      .flatMap((name) => (defines[name] ? [`#define ${name}`] : []))
      .join("\n");
    const variants = this.effects.get(source) ?? new Map<string, Effect>();
    const effect = variants.get(header) ?? this.compile(source, header);
    this.effects.set(source, variants.set(header, effect));
    this.engine.enableEffect(effect);
    return effect;
  }

  createVertexArray(indices?: Uint32Array): VertexArray {
    return new VertexArray(this.engine, indices);
  }

  /** Limits drawing and clearing to a region, shrunk for a target that is so many times smaller than the picture. */
  limitTo({ left, bottom, right, top }: Region, shrink = 1): void {
    const [x, y] = [Math.floor(left / shrink), Math.floor(bottom / shrink)];
    this.gl.enable(this.gl.SCISSOR_TEST);
    this.gl.scissor(x, y, Math.ceil(right / shrink) - x, Math.ceil(top / shrink) - y);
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

  private compile({ vertex, fragment, attributes = [] }: ShaderSource, defines: string): Effect {
    const uniforms = [...`${vertex}${fragment}`.matchAll(UNIFORM)];
    const names = (isSampler: boolean): string[] => [
      ...new Set(uniforms.filter(([, type]) => type.includes("sampler") === isSampler).map(([, , name]) => name)),
    ];
    const precision = "precision highp float;\nprecision highp int;\n";
    const options = {
      attributes: [...attributes],
      uniformsNames: names(false),
      samplers: names(true),
      defines,
      disableParallelShaderCompilation: true,
      fallbacks: null,
      onCompiled: null,
      onError: null,
    };
    const sources = { vertexSource: precision + vertex, fragmentSource: precision + fragment };
    return this.engine.createEffect(sources, options, this.engine);
  }
}
