import { type Load, LoadQueue, type LoadQueueOptions } from "./load-queue";
import { LruCache } from "./lru-cache";
import type { CutMode } from "./mode";
import { type Cut, chooseCut, type Forest, loadedCut, type TargetCut } from "./traversal";

interface Sized {
  readonly bytes: number;
}

/** A forest whose tiles and nested skeletons are fetched on demand. */
export interface StreamedForest<Node, Tile> extends Forest<Node> {
  /** Equal for nodes that have the same tile. */
  tileIdOf(node: Node): string;
  /** False while a file is awaited that may show the node to be absent. */
  mayFetch(node: Node): boolean;
  loadTile(node: Node, signal: AbortSignal): Promise<Tile>;
  reportFailure(node: Node, error: unknown): void;
  /** The skeletons of the unopened nodes, and any other file without which the target cut may still change. */
  filesFor(unopened: readonly Node[]): readonly Load[];
}

export interface StreamOptions {
  /** Pixels. */
  readonly threshold: number;
  readonly mode: CutMode;
  /** Once so many bytes of arrived tiles have entered the cache, the others wait for the next call. */
  readonly admitBytes: number;
}

export interface Streamed<Node> extends Cut<Node> {
  /** The cut of some of the roots alone. */
  below(roots: readonly Node[]): Cut<Node>;
}

export interface TileStoreHooks<Tile> {
  /** A load has ended, so streaming again may give a finer cut. */
  onChange(): void;
  onAdmit(tile: Tile): void;
  onEvict(tile: Tile): void;
}

interface Demand {
  readonly isInteractive: boolean;
  readonly locks: ReadonlySet<string>;
  /** Those that have not succeeded yet, by id. */
  readonly loads: Map<string, Load>;
}

/** One cache and one load queue for all the views of a forest. Each view locks its cut and the cut's ancestors. */
export class TileStore<Tile extends Sized> {
  private readonly cache: LruCache<Tile>;
  private readonly queue: LoadQueue;
  private readonly arrived = new Map<string, Tile>();
  private readonly demands = new Map<object, Demand>();

  constructor(
    public budget: number,
    private readonly hooks: TileStoreHooks<Tile>,
    queueOptions: Partial<LoadQueueOptions> = {},
  ) {
    this.cache = new LruCache((id) => this.isLocked(id), hooks.onEvict);
    this.queue = new LoadQueue(hooks.onChange, queueOptions);
  }

  get bytes(): number {
    return this.cache.bytes;
  }

  get size(): number {
    return this.cache.size;
  }

  /** Files that some view waits for, apart from those that keep failing. */
  get pending(): number {
    return this.queue.pending + this.arrived.size;
  }

  /** Whether tiles have arrived that only the next call to `stream` can admit. */
  get hasArrivals(): boolean {
    return this.arrived.size > 0;
  }

  get(id: string): Tile | undefined {
    return this.cache.peek(id);
  }

  /** Asks for what a view lacks, and returns the finest cut that it can draw now. `viewer` identifies the view. */
  stream<Node>(viewer: object, forest: StreamedForest<Node, Tile>, options: StreamOptions): Streamed<Node> {
    const isInteractive = options.mode === "interactive";
    const others = [...this.demands].filter(([other, demand]) => other !== viewer && demand.isInteractive).length;
    const budget = isInteractive ? this.budget / (others + 1) : Infinity;
    const target = chooseCut(forest, { threshold: options.threshold, budget });
    const nodes = isInteractive ? [...target.tiles, ...target.spares] : target.tiles;
    const locks = new Set(nodes.map((node) => forest.tileIdOf(node)));
    const files = forest.filesFor(target.unopened);
    const missing = nodes.filter((node) => this.isMissing(forest.tileIdOf(node)) && forest.mayFetch(node));
    const loads = [...files, ...missing.map((node) => this.loadOf(forest, node))];
    this.demands.set(viewer, {
      isInteractive,
      locks,
      loads: new Map(loads.map((load) => [load.id, this.forAllViews(load)])),
    });
    for (const id of locks) this.cache.touch(id);
    this.admit(options.admitBytes);
    this.requestLoads();
    const cut = this.cutOf(forest, target);
    return {
      ...cut,
      isComplete: cut.isComplete && files.length === 0,
      below: (roots) => this.cutOf(forest, { ...target, roots: target.roots.filter((root) => roots.includes(root)) }),
    };
  }

  /** Unlocks what a view held. */
  release(viewer: object): void {
    this.demands.delete(viewer);
    this.cache.trim(this.budget);
    this.requestLoads();
  }

  dispose(): void {
    this.queue.dispose();
    this.demands.clear();
    this.arrived.clear();
    this.cache.clear();
  }

  private cutOf<Node>(forest: StreamedForest<Node, Tile>, target: TargetCut<Node>): Cut<Node> {
    const isLoaded = (node: Node): boolean => this.get(forest.tileIdOf(node)) !== undefined;
    return loadedCut(target, (node) => forest.hasTile(node), isLoaded);
  }

  private loadOf<Node>(forest: StreamedForest<Node, Tile>, node: Node): Load {
    const id = forest.tileIdOf(node);
    return {
      id,
      run: async (signal) => {
        this.arrived.set(id, await forest.loadTile(node, signal));
      },
      report: (error) => forest.reportFailure(node, error),
    };
  }

  /** Other views may have asked for the same file, and must not fetch it again. */
  private forAllViews(load: Load): Load {
    const run = async (signal: AbortSignal): Promise<void> => {
      await load.run(signal);
      for (const { loads } of this.demands.values()) loads.delete(load.id);
    };
    return { ...load, run };
  }

  private isLocked(id: string): boolean {
    return [...this.demands.values()].some(({ locks }) => locks.has(id));
  }

  private isMissing(id: string): boolean {
    return !this.cache.peek(id) && !this.arrived.has(id);
  }

  private admit(limit: number): void {
    let admitted = 0;
    for (const [id, tile] of this.arrived) {
      if (admitted >= limit) break;
      this.arrived.delete(id);
      if (!this.cache.trim(this.budget - tile.bytes) && !this.isLocked(id)) continue;
      this.cache.add(id, tile);
      this.hooks.onAdmit(tile);
      admitted += tile.bytes;
    }
    this.cache.trim(this.budget);
  }

  /** The newest view goes first: it is a snapshot or a measurement that someone is waiting for. */
  private requestLoads(): void {
    this.queue.want([...this.demands.values()].reverse().flatMap(({ loads }) => [...loads.values()]));
  }
}
