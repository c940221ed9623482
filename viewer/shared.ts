import { Emitter } from "./emitter";
import { Graphics } from "./graphics";
import { Overlays } from "./overlays";
import { Library } from "./scene/library";
import { FileFetcher, type Respond } from "./tiles/file-fetcher";
import { TileDecoder } from "./tiles/tile-decoder";
import type { ViewerEvents } from "./viewer";

interface SharedEvents extends Pick<ViewerEvents, "error" | "context" | "revision"> {
  /** A file has arrived: one that may change a cut, or a bitmap. */
  load: "model" | "bitmap";
}

/** What a viewer shares with its panes: the WebGL context, the worker, the models and their tiles. */
export class Shared {
  readonly events = new Emitter<SharedEvents>();
  readonly fetcher: FileFetcher;
  readonly overlays: Overlays;
  readonly graphics: Graphics;
  readonly library: Library;
  private readonly decoder: TileDecoder;

  constructor(canvas: HTMLCanvasElement, cacheBytes: number, respond?: Respond) {
    this.fetcher = new FileFetcher(respond);
    this.overlays = new Overlays(this.fetcher, () => this.events.emit("load", "bitmap"));
    this.graphics = new Graphics(canvas, this.overlays, (event) => this.events.emit("context", event));
    this.decoder = new TileDecoder();
    this.library = new Library(cacheBytes, {
      fetch: (url, signal) => this.fetcher.fetch(url, signal),
      decode: (...request) => this.decoder.decode(...request),
      onError: (error) => this.events.emit("error", error),
      onChange: () => this.events.emit("load", "model"),
      onRevision: ({ modelId, revisionId }) => this.events.emit("revision", { modelId, revisionId }),
      onAdmit: (tile) => this.graphics.renderer?.upload(tile),
    });
  }

  get pending(): number {
    return this.library.store.pending + this.overlays.pending;
  }

  dispose(): void {
    this.events.clear();
    this.library.dispose();
    this.overlays.dispose();
    this.decoder.stop("The 3D view was closed.");
    this.graphics.dispose();
  }
}
