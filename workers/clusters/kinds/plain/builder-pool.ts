import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Mesh } from "@/core/geometry/mesh";
import type { BuiltCluster, ClusterJob } from "@/core/hdlod/kinds/plain/build/cluster-job";
import type { ShapeSource } from "@/core/hdlod/kinds/plain/build/tree-objects";
import { entryPath } from "@/server/platform/config/paths";
import { ClusterBuilder, type ClusterRequest } from "./cluster-builder";

/** A builder forgets its shapes once it holds this many, or this many bytes; their simplified forms go with them. */
const MAX_HELD_SHAPES = 50_000;
const MAX_HELD_BYTES = 32 * 1024 ** 2;

export interface BuilderPoolOptions {
  /** With none, clusters are built on the calling thread. */
  readonly threads: number;
  readonly shapes: ShapeSource;
  readonly outDir: string;
  readonly signal?: AbortSignal;
}

interface Lane {
  readonly build: (request: ClusterRequest) => Promise<BuiltCluster>;
  readonly held: Set<string>;
  heldBytes: number;
}

/** Hands jobs to builders as they fall free, with only the shapes that each lacks. */
export class BuilderPool {
  private readonly workers: Worker[];
  private readonly idle: Lane[];
  private readonly waiting: ((lane: Lane) => void)[] = [];
  private readonly closing = new AbortController();
  private readonly signal: AbortSignal;

  constructor(private readonly options: BuilderPoolOptions) {
    this.signal = AbortSignal.any([this.closing.signal, ...(options.signal ? [options.signal] : [])]);
    this.workers = Array.from({ length: options.threads }, () => new Worker(entryPath("cluster-thread")));
    for (const worker of this.workers) worker.on("error", (error) => this.closing.abort(error));
    const builds = this.workers.map((worker) => async (request: ClusterRequest): Promise<BuiltCluster> => {
      worker.postMessage(request);
      const [built] = await once(worker, "message", { signal: this.signal });
      return built;
    });
    if (builds.length === 0) {
      const builder = new ClusterBuilder();
      builds.push(async (request) => builder.build(await setImmediate(request)));
    }
    this.idle = builds.map((build) => ({ build, held: new Set(), heldBytes: 0 }));
  }

  async run(makeJob: () => ClusterJob, isUrgent: boolean): Promise<BuiltCluster> {
    const lane =
      this.idle.pop() ?? (await new Promise<Lane>((resolve) => this.waiting[isUrgent ? "unshift" : "push"](resolve)));
    try {
      this.signal.throwIfAborted();
      return await lane.build(this.requestFor(makeJob(), lane));
    } catch (error) {
      throw this.signal.aborted ? this.signal.reason : error;
    } finally {
      const next = this.waiting.shift();
      if (next) next(lane);
      else this.idle.push(lane);
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private requestFor(job: ClusterJob, lane: Lane): ClusterRequest {
    const forget = lane.held.size > MAX_HELD_SHAPES || lane.heldBytes > MAX_HELD_BYTES;
    if (forget) {
      lane.held.clear();
      lane.heldBytes = 0;
    }
    const shapes = new Map<string, Mesh>();
    for (const name of job.shapes) {
      if (name === "" || lane.held.has(name)) continue;
      const { positions, indices } = this.options.shapes.meshOf(name);
      // Copies, since posting a view would clone the whole buffer behind it.
      shapes.set(name, { positions: positions.slice(), indices: indices.slice() });
      lane.held.add(name);
      lane.heldBytes += positions.byteLength + indices.byteLength;
    }
    return { job, outDir: this.options.outDir, forget, shapes };
  }
}
