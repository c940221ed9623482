import { boxDiagonal } from "@/core/geometry/box";
import { type Box, boxToProject, type Placement } from "@/core/geometry/frames";
import type { ObjectIndex } from "@/core/hdlod/object-index";
import type { Cluster, Skeleton } from "@/core/hdlod/skeleton";
import type { ObjectKind } from "@/core/models/model-geometry";
import type { ObjectKey } from "@/core/models/object-ref";
import type { StyleTable } from "@/core/variants/style-table";
import type { ViewerModel } from "../viewer";

/** An object smaller than so many times a cluster's error may have lost its form there. */
const SIMPLIFIED_AWAY = 4;

export const SOME_SHOWN = 1;
export const SOME_HIDDEN = 2;

/** For each cluster, a bit for each band that has objects shown below it, and for each that has some hidden. */
interface BandPresence {
  readonly version: number;
  readonly shown: Int32Array;
  readonly hidden: Int32Array;
}

/** A node of the project's one tree: a cluster or, where that is null, the place at which a model's tree is nested. */
export interface SceneNode {
  readonly tree: ModelTree;
  readonly cluster: Cluster | null;
  /** In the project frame. */
  readonly box: Box;
}

export interface TreeSource {
  readonly modelId: string;
  /** What the style table knows its objects by. Ghosts have a scope of their own. */
  readonly scope: string;
  readonly url: URL;
  readonly kind: ObjectKind;
  readonly overview?: ViewerModel["overview"];
}

/** One tileset of one revision, placed in the project. */
export class ModelTree {
  skeleton: Skeleton | null = null;
  index: ObjectIndex | null = null;
  top: SceneNode;
  private readonly children = new Map<SceneNode, readonly SceneNode[]>();
  private leafSlots: readonly Int32Array[] | null = null;
  private readonly presences = new WeakMap<object, BandPresence>();
  private readonly markErrors = new WeakMap<ReadonlySet<ObjectKey>, Float64Array>();

  constructor(
    readonly source: TreeSource,
    public placement: Placement,
    bounds: Box,
  ) {
    this.top = { tree: this, cluster: null, box: bounds };
  }

  place(placement: Placement, bounds: Box): void {
    this.placement = placement;
    this.top = { tree: this, cluster: null, box: bounds };
    this.children.clear();
  }

  childrenOf(node: SceneNode): readonly SceneNode[] | null {
    if (!this.skeleton) return null;
    let children = this.children.get(node);
    if (!children) {
      const clusters = node.cluster?.children ?? this.skeleton.clusters.slice(0, 1);
      children = clusters.map((cluster) => ({ tree: this, cluster, box: boxToProject(cluster.box, this.placement) }));
      this.children.set(node, children);
    }
    return children;
  }

  /** In the project frame. Undefined without the index. */
  boxOf(key: ObjectKey): Box | undefined {
    const box = this.index?.boxOf(key);
    return box && boxToProject(box, this.placement);
  }

  /** Empty without the index. */
  keys(): ObjectKey[] {
    return this.skeleton?.clusters.flatMap((cluster) => this.index?.keysOf(cluster) ?? []) ?? [];
  }

  /** `SOME_SHOWN` and `SOME_HIDDEN` for the objects below a cluster. It needs the index. */
  presenceOf(cluster: Cluster, styles: StyleTable<string>): number {
    const { shown, hidden } = this.bandsIn(styles);
    return (shown[cluster.index] ? SOME_SHOWN : 0) | (hidden[cluster.index] ? SOME_HIDDEN : 0);
  }

  /** Whether each band below a cluster is all shown or all hidden. False without the index. */
  hasWholeBands(cluster: Cluster, styles: StyleTable<string>): boolean {
    if (!this.index) return false;
    const { shown, hidden } = this.bandsIn(styles);
    return (shown[cluster.index] & hidden[cluster.index]) === 0;
  }

  /** Metres: the size of the largest marked object that a cluster may have simplified away. It needs the index. */
  markErrorOf(cluster: Cluster, keys: ReadonlySet<ObjectKey>): number {
    let errors = this.markErrors.get(keys);
    if (!errors) {
      errors = new Float64Array(this.skeleton?.clusters.length ?? 0);
      for (const key of keys) {
        const box = this.index?.boxOf(key);
        const size = box ? boxDiagonal(box) : 0;
        for (const leaf of this.index?.leavesOf(key) ?? []) {
          for (let above = leaf.parent; above; above = above.parent) {
            const mayBeLost = size <= Math.max(above.standInError, SIMPLIFIED_AWAY * above.error);
            if (mayBeLost) errors[above.index] = Math.max(errors[above.index], size);
          }
        }
      }
      this.markErrors.set(keys, errors);
    }
    return errors[cluster.index];
  }

  private bandsIn(styles: StyleTable<string>): BandPresence {
    const clusters = this.skeleton?.clusters ?? [];
    const slotOf = (key: ObjectKey): number => styles.slotOf(this.source.scope, key);
    this.leafSlots ??= clusters.map((leaf) => Int32Array.from(this.index?.keysOf(leaf) ?? [], slotOf));
    styles.update();
    const known = this.presences.get(styles);
    if (known?.version === styles.presenceVersion) return known;
    const [shown, hidden] = [new Int32Array(clusters.length), new Int32Array(clusters.length)];
    for (const below of clusters.toReversed()) {
      const { index, parent } = below;
      const [slots, bands] = [this.leafSlots[index], this.index?.bandsOf(below) ?? []];
      for (let at = 0; at < slots.length; at++) (styles.isHidden(slots[at]) ? hidden : shown)[index] |= 1 << bands[at];
      if (!parent) continue;
      shown[parent.index] |= shown[index];
      hidden[parent.index] |= hidden[index];
    }
    const presence = { version: styles.presenceVersion, shown, hidden };
    this.presences.set(styles, presence);
    return presence;
  }
}
