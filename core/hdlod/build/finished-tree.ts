import type { LeafObjects } from "../object-index";
import type { ClusterRecord } from "../skeleton";

/** A cluster whose tile is written: all that the tileset needs from the builder of any kind. */
export interface FinishedNode {
  readonly children: readonly FinishedNode[];
  readonly built: {
    readonly record: ClusterRecord;
    /** Only for a leaf. */
    readonly objects?: LeafObjects;
  };
}

/** Parents before their children, as in `Skeleton.clusters`. */
export function nodesOf<Node extends { readonly children: readonly Node[] }>(root: Node | undefined): Node[] {
  return root ? [root, ...root.children.flatMap((child) => nodesOf(child))] : [];
}

/** The names of the files that the tree's clusters are drawn from. */
export function filesOf(root: FinishedNode | undefined): string[] {
  return nodesOf(root).flatMap(({ built: { record } }) => [record.tile, ...(record.shared ?? [])]);
}
