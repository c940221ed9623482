import { UserError } from "@/core/errors";
import { type StreamOptions, TileStore } from "@/core/hdlod/cut/tile-store";
import type { View } from "@/core/hdlod/cut/view";
import type { LoadedTile } from "../tiles/loaded-tile";
import type { ViewerModel } from "../viewer";
import { type ModelTree, type SceneNode, SOME_SHOWN } from "./model-tree";
import { SceneForest } from "./scene-forest";
import { SceneModel } from "./scene-model";
import { Styles } from "./styles";
import { type SceneIo, TreeFiles } from "./tree-files";

export interface CutCluster {
  readonly node: SceneNode;
  readonly tile: LoadedTile;
  /** Whether its outer faces may stand for it: all its objects are shown, and the cut need not be exact. */
  readonly isWhole: boolean;
}

export interface SceneCut {
  readonly clusters: readonly CutCluster[];
  /** The trees that it was taken from. */
  readonly trees: readonly ModelTree[];
  readonly hasHole: boolean;
  readonly isComplete: boolean;
}

export interface SceneHooks extends SceneIo {
  /** Something has loaded. */
  onChange(): void;
  onAdmit(tile: LoadedTile): void;
}

/** The trees of each model whose files are needed whatever is in view. */
export interface Needs {
  readonly skeletons?: (model: SceneModel) => readonly ModelTree[];
  readonly indexes?: (model: SceneModel) => readonly ModelTree[];
}

export interface ExactRequest {
  readonly view: View;
  readonly threshold: number;
  readonly needs?: Needs;
}

/** The models of a project, their styles and their tiles. It knows no engine. */
export class Scene {
  readonly styles = new Styles();
  readonly store: TileStore<LoadedTile>;
  private readonly files: TreeFiles;
  private readonly waiters = new Set<() => void>();
  private byId = new Map<string, SceneModel>();
  private isDisposed = false;

  constructor(cacheBytes: number, hooks: SceneHooks) {
    this.files = new TreeFiles(hooks, this.styles);
    this.store = new TileStore<LoadedTile>(cacheBytes, {
      onChange: () => {
        this.wakeWaiters();
        hooks.onChange();
      },
      onAdmit: hooks.onAdmit,
      onEvict: (tile) => tile.release(),
    });
  }

  get models(): SceneModel[] {
    return [...this.byId.values()];
  }

  get visibleModels(): SceneModel[] {
    return this.models.filter(({ model }) => model.visible);
  }

  setModels(models: readonly ViewerModel[]): void {
    const known = this.byId;
    this.byId = new Map(models.map((model) => [model.modelId, known.get(model.modelId) ?? new SceneModel(model)]));
    for (const model of models) this.byId.get(model.modelId)?.update(model);
    for (const model of this.models) if (!model.model.visible) model.swapRevisions();
    this.styles.setGhosts(models);
    this.wakeWaiters();
  }

  /** The finest cut that can be drawn now. What it lacks is requested, and what it holds is locked for `viewer`. */
  private cut(viewer: object, view: View, options: StreamOptions, needs: Needs = {}): SceneCut {
    const models = this.visibleModels;
    const forest = new SceneForest(models, this.styles, this.files, view);
    for (const model of this.models) {
      for (const tree of needs.skeletons?.(model) ?? []) forest.askForSkeleton(tree);
      for (const tree of needs.indexes?.(model) ?? []) forest.hasIndex(tree);
    }
    const streamed = this.store.stream(viewer, forest, options);
    const ready = models.filter(({ incoming }) => incoming && streamed.below([incoming.top]).isComplete);
    // A narrower view, such as a measurement's, cannot tell whether the new revision would leave a hole.
    if (viewer === this && ready.length > 0) {
      for (const model of ready) model.swapRevisions();
      return this.cut(viewer, view, options);
    }
    const waiting = new Set(models.map((model) => (ready.includes(model) ? model.shown : model.incoming)));
    const roots = forest.roots.filter(({ tree }) => !waiting.has(tree));
    const { nodes, hasHole } = roots.length === forest.roots.length ? streamed : streamed.below(roots);
    const clusters = nodes.flatMap((node) => {
      const tile = this.store.get(forest.tileIdOf(node));
      return tile ? [{ node, tile, isWhole: options.threshold > 0 && forest.presenceOf(node) === SOME_SHOWN }] : [];
    });
    this.styles.table.update();
    return { clusters, trees: roots.map(({ tree }) => tree), hasHole, isComplete: streamed.isComplete };
  }

  /** The cut for the canvas, which alone decides when a model's new revision takes over. */
  mainCut(view: View, options: StreamOptions): SceneCut {
    return this.cut(this, view, options);
  }

  /** Waits for a conservative cut, which stays in the cache while `use` runs. */
  async withCompleteCut<Result>(request: ExactRequest, use: (cut: SceneCut) => Result): Promise<Result> {
    const options: StreamOptions = { threshold: request.threshold, mode: "conservative", admitBytes: Infinity };
    try {
      while (!this.isDisposed) {
        const cut = this.cut(request, request.view, options, request.needs);
        if (cut.isComplete) return use(cut);
        if (this.store.pending === 0) {
          throw new UserError(
            "unavailable",
            "Part of a model could not be loaded. Check the connection and try again.",
          );
        }
        await new Promise<void>((resolve) => this.waiters.add(resolve));
      }
      throw new UserError("unavailable", "The 3D view was closed.");
    } finally {
      this.store.release(request);
    }
  }

  dispose(): void {
    this.isDisposed = true;
    this.store.dispose();
    this.byId.clear();
    this.wakeWaiters();
  }

  private wakeWaiters(): void {
    for (const wake of this.waiters) wake();
    this.waiters.clear();
  }
}
