import { openContext } from "./gpu/device";
import { Renderer } from "./gpu/renderer";
import type { Overlays } from "./overlays";
import type { ViewerEvents } from "./viewer";

/** Keeps a renderer on a canvas, and makes a new one whenever a lost WebGL context comes back. */
export class Graphics {
  private readonly gl: WebGL2RenderingContext;
  private readonly listening = new AbortController();
  private current: Renderer | null = null;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly overlays: Overlays,
    onContext: (event: ViewerEvents["context"]) => void,
  ) {
    this.gl = openContext(canvas);
    const { signal } = this.listening;
    const onLost = (event: Event): void => {
      // Without this, the browser never gives the context back.
      event.preventDefault();
      this.stop();
      onContext("lost");
    };
    const onRestored = (): void => {
      this.start();
      onContext("restored");
    };
    canvas.addEventListener("webglcontextlost", onLost, { signal });
    canvas.addEventListener("webglcontextrestored", onRestored, { signal });
    if (!this.gl.isContextLost()) this.start();
  }

  /** Null while the context is lost. */
  get renderer(): Renderer | null {
    return this.gl.isContextLost() ? null : this.current;
  }

  /** Leaves the context alive, since another viewer may take over the canvas, but with the smallest buffer. */
  dispose(): void {
    this.listening.abort();
    this.stop();
    this.canvas.width = 1;
    this.canvas.height = 1;
  }

  private start(): void {
    this.current = new Renderer(this.gl, this.overlays);
  }

  private stop(): void {
    this.current?.dispose();
    this.current = null;
  }
}
