import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Mesh } from "@/core/geometry/mesh";
import type { BuiltCluster, ClusterJob, CoarseGoal } from "@/core/hdlod/kinds/plain/build/cluster-job";
import type { ShapeSource } from "@/core/hdlod/kinds/plain/build/shape-source";
import { entryPath } from "@/server/platform/config/paths";
import { ClusterBuilder, type Tasks } from "./cluster-builder";
import type { LevelsIndex, LevelsLocation } from "./level-packs";

/** A builder forgets the shapes of its leaves once it holds this many, or this many bytes. */
const MAX_HELD_SHAPES = 50_000;
const MAX_HELD_BYTES = 32 * 1024 ** 2;

export interface BuilderPoolOptions {
  /** With none, tasks run on the calling thread. */
  readonly threads: number;
  readonly shapes: ShapeSource;
  readonly outDir: string;
  readonly signal?: AbortSignal;
}

/** One builder, and the shapes that it has been sent. */
interface Lane {
  readonly run: ClusterBuilder["run"];
  readonly held: Set<string>;
  heldBytes: number;
}

/** Hands tasks to builders as they fall free. A request is made only then, so that waiting tasks take no memory. */
export class BuilderPool {
  private readonly workers: Worker[];
  private readonly idle: Lane[];
  private readonly waiting: ((lane: Lane) => void)[] = [];
  private readonly closing = new AbortController();
  private readonly signal: AbortSignal;

  constructor(private readonly options: BuilderPoolOptions) {
    const { threads, outDir } = options;
    this.signal = AbortSignal.any([this.closing.signal, ...(options.signal ? [options.signal] : [])]);
    this.workers = Array.from(
      { length: threads },
      () => new Worker(entryPath("cluster-thread"), { workerData: outDir }),
    );
    for (const worker of this.workers) worker.on("error", (error) => this.closing.abort(error));
    const runs = this.workers.map((worker): Lane["run"] => async (task) => {
      worker.postMessage(task);
      const [result] = await once(worker, "message", { signal: this.signal });
      return result;
    });
    if (runs.length === 0) {
      const builder = new ClusterBuilder(outDir);
      runs.push(async (task) => builder.run(await setImmediate(task)));
    }
    this.idle = runs.map((run) => ({ run, held: new Set(), heldBytes: 0 }));
  }

  /** Writes one pack. */
  simplify(names: readonly string[]): Promise<LevelsIndex> {
    return this.run("simplify", () => ({ shapes: new Map(names.map((name) => [name, this.copyOf(name)])) }));
  }

  buildLeaf(makeJob: () => ClusterJob): Promise<BuiltCluster> {
    return this.run("leaf", (lane) => {
      const job = makeJob();
      const forget = lane.held.size > MAX_HELD_SHAPES || lane.heldBytes > MAX_HELD_BYTES;
      if (forget) {
        lane.held.clear();
        lane.heldBytes = 0;
      }
      const shapes = new Map<string, Mesh>();
      for (const name of job.shapes) {
        if (lane.held.has(name)) continue;
        const mesh = this.copyOf(name);
        shapes.set(name, mesh);
        lane.held.add(name);
        lane.heldBytes += mesh.positions.byteLength + mesh.indices.byteLength;
      }
      return { job, forget, shapes };
    });
  }

  buildCoarse(makeJob: () => ClusterJob, goal: CoarseGoal, all: LevelsIndex): Promise<BuiltCluster> {
    return this.run("coarse", () => {
      const job = makeJob();
      const levels = new Map<string, LevelsLocation>();
      for (const name of job.shapes) {
        const location = all.get(name);
        if (location) levels.set(name, location);
      }
      return { job, goal, levels };
    });
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private async run<Name extends keyof Tasks>(
    name: Name,
    makeRequest: (lane: Lane) => Tasks[Name]["request"],
  ): Promise<Tasks[Name]["result"]> {
    // A coarse cluster goes first, since its ancestors wait for it.
    const enqueue = name === "coarse" ? "unshift" : "push";
    const lane = this.idle.pop() ?? (await new Promise<Lane>((resolve) => this.waiting[enqueue](resolve)));
    try {
      this.signal.throwIfAborted();
      return await lane.run({ name, request: makeRequest(lane) });
    } catch (error) {
      throw this.signal.aborted ? this.signal.reason : error;
    } finally {
      const next = this.waiting.shift();
      if (next) next(lane);
      else this.idle.push(lane);
    }
  }

  /** Posting a view would clone the whole buffer behind it. */
  private copyOf(name: string): Mesh {
    const { positions, indices } = this.options.shapes.meshOf(name);
    return { positions: positions.slice(), indices: indices.slice() };
  }
}
