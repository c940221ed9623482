import { openContext } from "./gpu/device";
import { Renderer } from "./gpu/renderer";
import type { Overlays } from "./overlays";
import type { ViewerEvents } from "./viewer";

export interface GraphicsHooks {
  /** The shaders have compiled. */
  onReady(): void;
  onContext(event: ViewerEvents["context"]): void;
}

/** Keeps a renderer on a canvas, and makes a new one whenever a lost WebGL context comes back. */
export class Graphics {
  private readonly gl: WebGL2RenderingContext;
  private readonly listening = new AbortController();
  private current: Renderer | null = null;
  private compiling: Promise<void> | null = null;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly overlays: Overlays,
    private readonly hooks: GraphicsHooks,
  ) {
    this.gl = openContext(canvas);
    const { signal } = this.listening;
    const onLost = (event: Event): void => {
      // Without this, the browser never gives the context back.
      event.preventDefault();
      this.stop();
      hooks.onContext("lost");
    };
    const onRestored = (): void => {
      this.start();
      hooks.onContext("restored");
    };
    canvas.addEventListener("webglcontextlost", onLost, { signal });
    canvas.addEventListener("webglcontextrestored", onRestored, { signal });
    if (!this.gl.isContextLost()) this.start();
  }

  /** Null while the context is lost or the shaders compile. */
  get renderer(): Renderer | null {
    return this.compiling || this.gl.isContextLost() ? null : this.current;
  }

  async whenCompiled(): Promise<void> {
    await this.compiling;
  }

  /** Leaves the context alive, since another viewer may take over the canvas, but with the smallest buffer. */
  dispose(): void {
    this.listening.abort();
    this.stop();
    this.canvas.width = 1;
    this.canvas.height = 1;
  }

  private start(): void {
    const renderer = new Renderer(this.gl, this.overlays);
    this.current = renderer;
    this.compiling = renderer.device.whenCompiled().then(() => {
      if (this.current !== renderer) return;
      this.compiling = null;
      this.hooks.onReady();
    });
  }

  private stop(): void {
    this.current?.dispose();
    this.current = null;
    this.compiling = null;
  }
}
