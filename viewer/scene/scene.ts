import { UserError } from "@/core/errors";
import type { StreamOptions } from "@/core/hdlod/cut/tile-store";
import type { View } from "@/core/hdlod/cut/view";
import type { LoadedTile } from "../tiles/loaded-tile";
import type { ViewerModel } from "../viewer";
import type { Library } from "./library";
import { type ModelTree, type SceneNode, SOME_SHOWN } from "./model-tree";
import { SceneForest } from "./scene-forest";
import { type SceneModel, updateModels } from "./scene-model";
import { Styles } from "./styles";

export interface CutCluster {
  readonly node: SceneNode;
  readonly tile: LoadedTile;
  /** Whether its inner faces may be skipped: all its objects are shown, and the cut need not be exact. */
  readonly isWhole: boolean;
}

export interface SceneCut {
  readonly clusters: readonly CutCluster[];
  /** The trees that it was taken from. */
  readonly trees: readonly ModelTree[];
  readonly hasHole: boolean;
  readonly isComplete: boolean;
}

/** Names the trees of each model whose skeleton or object index must be loaded, even if they are out of view. */
export interface Needs {
  readonly skeletons?: (model: SceneModel) => readonly ModelTree[];
  readonly indexes?: (model: SceneModel) => readonly ModelTree[];
}

export interface ExactRequest {
  readonly view: View;
  readonly threshold: number;
  readonly needs?: Needs;
  /** Whether a coarser cut without a hole will do once the missing files keep failing. */
  readonly settlesForCoarser?: boolean;
}

/** A library's models with one view's styles. It knows no engine. */
export class Scene {
  readonly styles: Styles;
  private ownModels = new Map<string, SceneModel>();

  /** Of the scenes on one library, only the main one decides when a model's new revision takes over. */
  constructor(
    readonly library: Library,
    private readonly isMain: boolean,
  ) {
    this.styles = new Styles(library.objects);
  }

  get models(): SceneModel[] {
    return this.library.models.map((shared) => this.ownModels.get(shared.model.modelId) ?? shared);
  }

  /** In this scene alone, they stand in place of the library's models with the same ids. */
  setOwnModels(models: readonly ViewerModel[]): void {
    this.ownModels = updateModels(this.ownModels, models);
    for (const model of this.ownModels.values()) model.swapRevisions();
  }

  get visibleModels(): SceneModel[] {
    return this.models.filter(({ model }) => model.visible);
  }

  /** The finest cut that can be drawn now. What it lacks is requested, and what it holds is locked for `viewer`. */
  private cut(viewer: object, view: View, options: StreamOptions, needs: Needs = {}): SceneCut {
    const models = this.visibleModels;
    const forest = new SceneForest(models, this.styles, this.library.files, view);
    for (const model of this.models) {
      for (const tree of needs.skeletons?.(model) ?? []) forest.askForSkeleton(tree);
      for (const tree of needs.indexes?.(model) ?? []) forest.hasIndex(tree);
    }
    const streamed = this.library.store.stream(viewer, forest, options);
    const ready = models.filter(({ incoming }) => incoming && streamed.below([incoming.top]).isComplete);
    // A narrower view, such as a measurement's, cannot tell whether the new revision would leave a hole.
    if (this.isMain && viewer === this && ready.length > 0) {
      for (const model of ready) this.library.swapRevisions(model);
      return this.cut(viewer, view, options);
    }
    const waiting = new Set(models.map((model) => (ready.includes(model) ? model.shown : model.incoming)));
    const roots = forest.roots.filter(({ tree }) => !waiting.has(tree));
    const { nodes, hasHole } = roots.length === forest.roots.length ? streamed : streamed.below(roots);
    const clusters = nodes.flatMap((node) => {
      const tile = forest.isDrawn(node) && this.library.store.get(forest.tileIdOf(node));
      return tile ? [{ node, tile, isWhole: options.threshold > 0 && forest.presenceOf(node) === SOME_SHOWN }] : [];
    });
    this.styles.table.update();
    return { clusters, trees: roots.map(({ tree }) => tree), hasHole, isComplete: streamed.isComplete };
  }

  /** The cut for the canvas. */
  mainCut(view: View, options: StreamOptions): SceneCut {
    return this.cut(this, view, options);
  }

  /** Waits for a conservative cut, which stays in the cache while `use` runs. */
  async withCompleteCut<Result>(request: ExactRequest, use: (cut: SceneCut) => Result): Promise<Result> {
    const options: StreamOptions = { threshold: request.threshold, mode: "conservative", admitBytes: Infinity };
    try {
      while (!this.library.isDisposed) {
        const cut = this.cut(request, request.view, options, request.needs);
        if (cut.isComplete) return use(cut);
        if (this.library.store.pending === 0) {
          if (request.settlesForCoarser && !cut.hasHole) return use(cut);
          throw new UserError(
            "unavailable",
            "Part of a model could not be loaded. Check the connection and try again.",
          );
        }
        await this.library.nextChange();
      }
      throw new UserError("unavailable", "The 3D view was closed.");
    } finally {
      this.library.store.release(request);
    }
  }
}
