import type { SharedFiles } from "@/core/hdlod/gltf-reader";
import type { Tile } from "@/core/hdlod/tile";
import type { DecodeReply, DecodeRequest } from "./decode.worker";

/** Decodes tiles off the main thread. */
export class TileDecoder {
  private readonly waiting = new Map<number, (reply: DecodeReply) => void>();
  private worker: Worker | null = this.startWorker();
  private nextId = 0;

  decode(bytes: Uint8Array, files: SharedFiles, clusterError: number): Promise<Tile> {
    const request: DecodeRequest = { id: this.nextId++, bytes, files, clusterError };
    this.worker ??= this.startWorker();
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => {
      this.waiting.set(request.id, (reply) => ("tile" in reply ? resolve(reply.tile) : reject(new Error(reply.error))));
    });
  }

  /** Fails the tiles in hand. A later one starts a new worker. */
  stop(reason: string): void {
    this.worker?.terminate();
    this.worker = null;
    for (const [id, settle] of this.waiting) settle({ id, error: reason });
    this.waiting.clear();
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL("./decode.worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<DecodeReply>) => {
      this.waiting.get(data.id)?.(data);
      this.waiting.delete(data.id);
    });
    worker.addEventListener("error", () => this.stop("The tile decoder could not be started."));
    return worker;
  }
}
