import type { Load } from "@/core/hdlod/cut/load-queue";
import type { StreamedForest } from "@/core/hdlod/cut/tile-store";
import { mayBeSeen, pixelsPerMetre, type View } from "@/core/hdlod/cut/view";
import { numberAt } from "@/core/hdlod/presence";
import type { Cluster } from "@/core/hdlod/skeleton";
import type { LoadedTile } from "../tiles/loaded-tile";
import { type ModelTree, type SceneNode, SOME_HIDDEN, SOME_SHOWN } from "./model-tree";
import { EXTRA_KINDS, type SceneModel } from "./scene-model";
import type { Styles } from "./styles";
import type { TreeFiles } from "./tree-files";

/** A decoded tile is about so many times the size of its file. Only an overview's size is not known beforehand. */
const DECODED_PER_STORED_BYTE = 10;

/** The project's one tree as one view sees it, with the variants of the moment. */
export class SceneForest implements StreamedForest<SceneNode, LoadedTile> {
  readonly roots: SceneNode[] = [];
  private readonly lacking = new Map<ModelTree, Load>();

  constructor(
    models: readonly SceneModel[],
    private readonly styles: Styles,
    private readonly files: TreeFiles,
    private readonly view: View,
  ) {
    for (const model of models) this.roots.push(...this.treesOf(model).map((tree) => tree.top));
  }

  childrenOf(node: SceneNode): readonly SceneNode[] | null {
    return node.tree.childrenOf(node);
  }

  hasTile({ cluster, tree }: SceneNode): boolean {
    return cluster !== null || tree.source.overview !== undefined;
  }

  bytesOf({ cluster, tree }: SceneNode): number {
    return cluster ? this.files.bytesOf(cluster) : (tree.source.overview?.tile.length ?? 0) * DECODED_PER_STORED_BYTE;
  }

  isPresent(node: SceneNode): boolean {
    const isAllAbsent = !this.isDrawn(node) && node.cluster !== null && this.errorOf(node.cluster) === 0;
    return !isAllAbsent && (this.presenceOf(node) & SOME_SHOWN) !== 0;
  }

  /** In the original form, a cluster that is mostly absent is left out until its error has it refined. */
  isDrawn({ cluster }: SceneNode): boolean {
    const presence = cluster?.HDLODPresenceFunction;
    return !presence || numberAt(presence, this.styles.table.date) > 0;
  }

  isInView(node: SceneNode): boolean {
    return !this.hasTile(node) || mayBeSeen(this.view, node.box);
  }

  mayFetch({ cluster, tree }: SceneNode): boolean {
    return !cluster?.parent || tree.index !== null || !this.styles.table.presenceOf(tree.source.scope).someHidden;
  }

  screenError(node: SceneNode): number {
    const { cluster, tree, box } = node;
    const marked = this.styles.marked.get(tree.source.scope);
    const isPartial = this.presenceOf(node) !== SOME_SHOWN;
    // An overview has no stand-in error, which is in the skeleton. So refine it, which loads that.
    if (!cluster && (isPartial || marked)) return Number.MAX_VALUE;
    if (!cluster) return (tree.source.overview?.error ?? 0) * pixelsPerMetre(this.view, box);
    const markError = marked && this.hasIndex(tree) ? tree.markErrorOf(cluster, marked) : 0;
    const mayLackStandIns = isPartial && !(cluster.keepsBands && tree.hasWholeBands(cluster, this.styles.table));
    const error = Math.max(this.errorOf(cluster), mayLackStandIns ? cluster.standInError : 0, markError);
    return error * pixelsPerMetre(this.view, box);
  }

  /** `SOME_SHOWN` and `SOME_HIDDEN` for the objects below a node, as far as is known. */
  presenceOf({ cluster, tree }: SceneNode): number {
    const { scope, kind } = tree.source;
    const { someShown, someHidden } = this.styles.table.presenceOf(scope);
    const isOnRequest = kind !== "element" && !this.styles.isKindShown(kind);
    if (!someShown) return SOME_HIDDEN;
    if (!someHidden && !isOnRequest) return SOME_SHOWN;
    if (cluster && this.hasIndex(tree)) return tree.presenceOf(cluster, this.styles.table);
    return cluster && isOnRequest ? SOME_HIDDEN : SOME_SHOWN | SOME_HIDDEN;
  }

  tileIdOf({ cluster, tree: { source } }: SceneNode): string {
    return `${source.scope} ${cluster?.tile ?? `overview of ${source.url.href}`}`;
  }

  loadTile(node: SceneNode, signal: AbortSignal): Promise<LoadedTile> {
    return this.files.loadTile(node, signal);
  }

  reportFailure({ tree }: SceneNode, error: unknown): void {
    this.files.report(tree, error);
  }

  filesFor(unopened: readonly SceneNode[]): Load[] {
    return [...unopened.map(({ tree }) => this.files.skeletonLoad(tree)), ...this.lacking.values()];
  }

  askForSkeleton(tree: ModelTree): void {
    if (!tree.skeleton) this.lacking.set(tree, this.files.skeletonLoad(tree));
  }

  /** Asks for the tree's object index if it is not there. */
  hasIndex(tree: ModelTree): boolean {
    this.askForSkeleton(tree);
    if (tree.skeleton && !tree.index) this.lacking.set(tree, this.files.indexLoad(tree, tree.skeleton));
    return tree.index !== null;
  }

  private errorOf({ error, HDLODErrorFunction: overTime }: Cluster): number {
    return overTime ? numberAt(overTime, this.styles.table.date) : error;
  }

  private treesOf(model: SceneModel): ModelTree[] {
    const { someAskedFor } = this.styles.table.presenceOf(model.model.modelId);
    const kinds = EXTRA_KINDS.filter((kind) => someAskedFor || this.styles.isKindShown(kind));
    if (kinds.length > 0) this.askForSkeleton(model.shown);
    const extras = kinds.map((kind) => model.extraTree(kind));
    return [model.shown, model.incoming, model.ghosts, ...extras].filter((tree) => tree !== null);
  }
}
