import { boxDiagonal, EMPTY_BOX, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import type { BuiltCluster } from "./cluster-job";
import { MAX_CHILDREN, MAX_LEAF_DIAGONAL, MAX_LEAF_SIBLINGS } from "./settings";
import type { ShapeSource } from "./shape-source";
import type { Item } from "./tree-objects";

const BINS = 16;
const IMBALANCE_PENALTY = 0.15;

/** A cluster that is planned, and perhaps built. If it is not built, then neither are its ancestors. */
export interface TreeNode {
  readonly children: readonly TreeNode[];
  /** Of a leaf that is still to be built. */
  readonly items?: readonly Item[];
  readonly box: Box;
  /** In all the leaves below. */
  readonly triangles: number;
  readonly built?: BuiltCluster;
}

type Extent = Pick<TreeNode, "box" | "triangles">;

const NOTHING: Extent = { box: EMPTY_BOX, triangles: 0 };

function joinExtents(a: Extent, b: Extent): Extent {
  return { box: unionBox(a.box, b.box), triangles: a.triangles + b.triangles };
}

export const extentOf = (members: readonly Extent[]): Extent => members.reduce(joinExtents, NOTHING);

/** A single child needs no parent. */
export function parentOf(children: readonly TreeNode[]): TreeNode {
  return children.length === 1 ? children[0] : { children, ...extentOf(children) };
}

/** A group that is far smaller than the whole gets its own parent, or its error would jump to the whole's at once. */
const isDwarfed = (part: Extent, whole: Extent): boolean => boxDiagonal(part.box) < boxDiagonal(whole.box) / 5;

export function isCrowded(siblings: readonly TreeNode[], slack = 0): boolean {
  const whole = extentOf(siblings);
  const isLowest = siblings.every((node) => node.children.length === 0 || isDwarfed(node, whole));
  return siblings.length > slack + (isLowest ? MAX_LEAF_SIBLINGS : MAX_CHILDREN);
}

/** A larger cluster must be drawn in full from farther away, so its cost is its size times its triangles. */
const costOf = ({ box, triangles }: Extent): number => boxDiagonal(box) * triangles;

/** The mean, over all triangles, of the sizes of the clusters that hold them. The smaller, the better the tree. */
export function spreadOf(root: TreeNode): number {
  const total = (node: TreeNode): number =>
    node.children.reduce((sum, child) => sum + total(child), node.children.length === 1 ? 0 : costOf(node));
  return total(root) / root.triangles;
}

/** Items are split by position, or by size: a rail among its sleepers would stretch whichever leaf it joined. */
const MEASURES: readonly ((box: Box) => number)[] = [
  ...[0, 1, 2].map((axis) => (box: Box) => box.min[axis] + box.max[axis]),
  ({ min, max }) => Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]),
];

function binsOf(items: readonly Extent[], measure: (box: Box) => number): Uint8Array {
  const values = new Float64Array(items.length);
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < items.length; at++) {
    values[at] = measure(items[at].box);
    low = Math.min(low, values[at]);
    high = Math.max(high, values[at]);
  }
  const bins = new Uint8Array(items.length);
  for (let at = 0; at < items.length; at++) bins[at] = Math.min(BINS - 1, (BINS * (values[at] - low)) / (high - low));
  return bins;
}

function extentsOfBins(items: readonly Extent[], bins: Uint8Array): Extent[] {
  const extents = Array.from({ length: BINS }, () => {
    const box: Box<[number, number, number]> = { min: [...EMPTY_BOX.min], max: [...EMPTY_BOX.max] };
    return { box, triangles: 0 };
  });
  for (let at = 0; at < items.length; at++) {
    const { box, triangles } = items[at];
    const extent = extents[bins[at]];
    extent.triangles += triangles;
    for (let axis = 0; axis < 3; axis++) {
      extent.box.min[axis] = Math.min(extent.box.min[axis], box.min[axis]);
      extent.box.max[axis] = Math.max(extent.box.max[axis], box.max[axis]);
    }
  }
  return extents;
}

export function splitItems<Member extends Extent>(items: readonly Member[]): Member[][] {
  let best: { cost: number; bins: Uint8Array; split: number } | undefined;
  for (const measure of MEASURES) {
    const bins = binsOf(items, measure);
    const extents = extentsOfBins(items, bins);
    for (let split = 1; split < BINS; split++) {
      const [low, high] = [extentOf(extents.slice(0, split)), extentOf(extents.slice(split))];
      if (low.triangles === 0 || high.triangles === 0) continue;
      const imbalance = Math.abs(low.triangles - high.triangles) / (low.triangles + high.triangles);
      const cost = (costOf(low) + costOf(high)) * (1 + IMBALANCE_PENALTY * imbalance);
      if (!best || cost < best.cost) best = { cost, bins, split };
    }
  }
  if (!best) return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  const { bins, split } = best;
  return [items.filter((_, at) => bins[at] < split), items.filter((_, at) => bins[at] >= split)];
}

/** The subtrees of both halves as siblings, or a parent for each half where they are too many or too unlike. */
export function joinHalves(halves: readonly TreeNode[][], areUnlike = false): TreeNode[] {
  const whole = extentOf(halves.flat());
  const groups = halves.map((half) => (areUnlike || isDwarfed(extentOf(half), whole) ? [parentOf(half)] : half));
  return isCrowded(groups.flat()) ? groups.map(parentOf) : groups.flat();
}

/** Plans subtrees over the items, from their boxes alone: as few as one, and no more than one parent may have. */
export function planSiblings(items: readonly Item[], shapes: ShapeSource): TreeNode[] {
  if (items.length === 0) return [];
  if (items.length === 1 || items.reduce((sum, item) => sum + item.triangles, 0) <= shapes.leafTriangles) {
    const extent = extentOf(items);
    const fits = boxDiagonal(extent.box) <= MAX_LEAF_DIAGONAL && shapes.fitsLeaf(items.map((item) => item.parts));
    if (fits || items.length === 1) return [{ children: [], items, ...extent }];
  }
  return joinHalves(splitItems(items).map((half) => planSiblings(half, shapes)));
}
