import type { ObjectKind } from "@/core/models/model-geometry";
import type { ViewerModel } from "../viewer";
import { ModelTree, type TreeSource } from "./model-tree";

export type ExtraKind = Exclude<ObjectKind, "element">;

export const EXTRA_KINDS: readonly ExtraKind[] = ["space", "opening"];

const GHOSTS = ":ghosts";

export const ghostScopeOf = (modelId: string): string => modelId + GHOSTS;
export const modelIdOf = (scope: string): string => scope.replace(GHOSTS, "");

const absolute = (url: string): URL => new URL(url, globalThis.location?.href);

/** The trees of one model: the revision on show, the one that is to replace it, and those drawn on request. */
export class SceneModel {
  shown: ModelTree;
  /** Loaded beside `shown`, and not drawn until it can take over. */
  incoming: ModelTree | null = null;
  ghosts: ModelTree | null = null;
  private readonly extras = new Map<ExtraKind, ModelTree>();

  constructor(public model: ViewerModel) {
    this.shown = this.createTree({ url: absolute(model.tilesetUrl), overview: model.overview });
    this.update(model);
  }

  get trees(): ModelTree[] {
    return [this.shown, this.incoming, this.ghosts, ...this.extras.values()].filter((tree) => tree !== null);
  }

  update(model: ViewerModel): void {
    this.model = model;
    const url = absolute(model.tilesetUrl);
    if (url.href === this.shown.source.url.href) this.incoming = null;
    else if (url.href !== this.incoming?.source.url.href) {
      this.incoming = this.createTree({ url, overview: model.overview });
    }
    const ghostsUrl = model.ghosts && absolute(model.ghosts.tilesetUrl);
    if (ghostsUrl?.href !== this.ghosts?.source.url.href) {
      this.ghosts = ghostsUrl ? this.createTree({ url: ghostsUrl, scope: ghostScopeOf(model.modelId) }) : null;
    }
    for (const tree of this.trees) tree.place(model.placement, model.bounds);
  }

  swapRevisions(): void {
    if (!this.incoming) return;
    const { skeleton } = this.incoming;
    for (const [kind, tree] of this.extras) {
      if (!tree.source.url.pathname.endsWith(`/${skeleton?.[`${kind}s`]}`)) this.extras.delete(kind);
    }
    this.shown = this.incoming;
    this.incoming = null;
  }

  /** Null where the model has none of the kind, and until its skeleton is loaded. */
  extraTree(kind: ExtraKind): ModelTree | null {
    const name = this.shown.skeleton?.[`${kind}s`];
    if (!name) return null;
    const tree = this.extras.get(kind) ?? this.createTree({ url: new URL(name, this.shown.source.url), kind });
    this.extras.set(kind, tree);
    return tree;
  }

  private createTree(source: Partial<TreeSource> & Pick<TreeSource, "url">): ModelTree {
    const { modelId, placement, bounds } = this.model;
    return new ModelTree({ modelId, scope: modelId, kind: "element", ...source }, placement, bounds);
  }
}

/** By model id. The trees of the models that were known before are kept. */
export function updateModels(
  known: ReadonlyMap<string, SceneModel>,
  models: readonly ViewerModel[],
): Map<string, SceneModel> {
  return new Map(
    models.map((model) => {
      const kept = known.get(model.modelId) ?? new SceneModel(model);
      kept.update(model);
      return [model.modelId, kept];
    }),
  );
}
