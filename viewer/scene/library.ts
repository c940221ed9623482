import { TileStore } from "@/core/hdlod/cut/tile-store";
import type { LoadedTile } from "../tiles/loaded-tile";
import type { ViewerModel } from "../viewer";
import { KnownObjects } from "./known-objects";
import { type SceneModel, updateModels } from "./scene-model";
import { type SceneIo, TreeFiles } from "./tree-files";

export interface LibraryHooks extends SceneIo {
  /** Something has loaded. */
  onChange(): void;
  onAdmit(tile: LoadedTile): void;
  /** The model's new revision has taken over. */
  onRevision?(model: ViewerModel): void;
}

/** The models of a project and their tiles: what all views of it share. */
export class Library {
  readonly objects = new KnownObjects();
  readonly store: TileStore<LoadedTile>;
  readonly files: TreeFiles;
  isDisposed = false;
  private readonly waiters = new Set<() => void>();
  private byId = new Map<string, SceneModel>();

  constructor(
    cacheBytes: number,
    private readonly hooks: LibraryHooks,
  ) {
    this.files = new TreeFiles(hooks, this.objects);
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

  setModels(models: readonly ViewerModel[]): void {
    this.byId = updateModels(this.byId, models);
    for (const model of this.models) if (!model.model.visible) this.swapRevisions(model);
    this.wakeWaiters();
  }

  swapRevisions(model: SceneModel): void {
    if (!model.incoming) return;
    model.swapRevisions();
    this.hooks.onRevision?.(model.model);
  }

  nextChange(): Promise<void> {
    return new Promise((resolve) => this.waiters.add(resolve));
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
