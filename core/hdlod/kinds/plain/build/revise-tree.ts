import { boxDiagonal, unionBox } from "@/core/geometry/box";
import { nodesOf } from "@/core/hdlod/build/finished-tree";
import type { PresenceOf } from "@/core/hdlod/presence";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import type { ObjectGeometry } from "@/core/models/model-geometry";
import type { ObjectKey } from "@/core/models/object-ref";
import type { BuiltNode } from "./build-tree";
import { fingerprintsOf } from "./fingerprint";
import { PIECE_FIELDS } from "./pieces";
import { planInSpaceAndTime } from "./plan-original";
import { isCrowded, parentOf, planSiblings, spreadOf, type TreeNode } from "./plan-tree";
import type { ShapeSource } from "./shape-source";
import { type Item, TreeObjects } from "./tree-objects";

/** Beyond this share of the objects, nearly every leaf is touched, and a new tree costs no more than the old one. */
const MAX_CHANGED_SHARE = 0.3;
/** In a model of a few objects, one edit is a large share and still no reason to start again. */
const ALWAYS_LOCAL_CHANGES = 10;
const MAX_SPREAD_GROWTH = 1.25;
/** An object stays in its leaf while that grows by less than this share, so that a nudge touches one leaf only. */
const STAYING_GROWTH = 0.05;
/** A parent takes so many children beyond its limit before a leaf that split gets a parent of its own. */
const EXTRA_CHILDREN = 2;

/** What is kept of a tree, from which the next revision's is made. */
export interface TreeState<Root extends TreeNode = BuiltNode> {
  readonly root: Root | undefined;
  /** By slot; empty where the object was removed. */
  readonly keys: readonly ObjectKey[];
  readonly fingerprints: Float64Array;
  /** `spreadOf` the tree when it was last planned anew. */
  readonly freshSpread: number;
}

export interface PlannedTree extends TreeState<TreeNode> {
  readonly source: TreeObjects;
  readonly fullRebuildReason?: Message;
}

const rootOf = (siblings: readonly TreeNode[]): TreeNode | undefined =>
  siblings.length > 0 ? parentOf(siblings) : undefined;

/** With `presenceOf`, it is of the original form. */
export function planFreshTree(
  unordered: readonly ObjectGeometry[],
  shapes: ShapeSource,
  presenceOf?: PresenceOf,
): PlannedTree {
  const objects = unordered.toSorted((a, b) => (a.key < b.key ? -1 : 1));
  const source = new TreeObjects(objects, shapes);
  const items = objects.flatMap((_, slot) => source.itemsOf(slot));
  const root = rootOf(presenceOf ? planInSpaceAndTime(items, source, presenceOf) : planSiblings(items, shapes));
  const keys = objects.map(({ key }) => key);
  return { source, root, keys, fingerprints: fingerprintsOf(objects), freshSpread: root ? spreadOf(root) : 0 };
}

interface Match {
  readonly bySlot: readonly (ObjectGeometry | undefined)[];
  readonly fingerprints: Float64Array;
  readonly changed: ReadonlySet<number>;
}

/** Gives each object its old slot or a new one, and lists the slots that were added, removed or changed. */
function matchObjects(previous: TreeState, objects: readonly ObjectGeometry[]): Match {
  const slots = new Map<ObjectKey, number>();
  for (let slot = 0; slot < previous.keys.length; slot++) slots.set(previous.keys[slot], slot);
  const bySlot: (ObjectGeometry | undefined)[] = previous.keys.map(() => undefined);
  const fingerprints = new Float64Array(bySlot.length + objects.length);
  const current = fingerprintsOf(objects);
  for (let at = 0; at < objects.length; at++) {
    const slot = slots.get(objects[at].key) ?? bySlot.length;
    bySlot[slot] = objects[at];
    fingerprints[slot] = current[at];
  }
  const changed = new Set<number>();
  for (let slot = 0; slot < bySlot.length; slot++) {
    if (fingerprints[slot] !== previous.fingerprints[slot]) changed.add(slot);
  }
  return { bySlot, fingerprints: fingerprints.slice(0, bySlot.length), changed };
}

/** The items that a leaf keeps: those of its objects that did not change. */
function keptItems({ built }: BuiltNode, source: TreeObjects, changed: ReadonlySet<number>): Item[] {
  const { pieces } = built.list;
  const partsBySlot = new Map<number, Set<number>>();
  for (let at = 0; at < pieces.length; at += PIECE_FIELDS) {
    if (changed.has(pieces[at])) continue;
    partsBySlot.set(pieces[at], (partsBySlot.get(pieces[at]) ?? new Set<number>()).add(pieces[at + 1]));
  }
  return [...partsBySlot].flatMap(([slot, parts]) => source.itemsOf(slot).filter((item) => parts.has(item.firstPart)));
}

function chooseLeaf(item: Item, leaves: readonly BuiltNode[], former: readonly BuiltNode[]): BuiltNode {
  const grown = (leaf: BuiltNode): number => boxDiagonal(unionBox(leaf.box, item.box));
  const costOf = (leaf: BuiltNode): number =>
    grown(leaf) * (leaf.triangles + item.triangles) - boxDiagonal(leaf.box) * leaf.triangles;
  const near = former.filter((leaf) => grown(leaf) <= (1 + STAYING_GROWTH) * boxDiagonal(leaf.box));
  const candidates = near.length > 0 ? near : leaves;
  const costs = candidates.map(costOf);
  return candidates[costs.indexOf(costs.reduce((a, b) => Math.min(a, b)))];
}

/** The new items of each leaf that loses or gains one. */
function touchedLeaves(root: BuiltNode, source: TreeObjects, changed: ReadonlySet<number>): Map<TreeNode, Item[]> {
  const leaves = nodesOf(root).filter((node) => node.children.length === 0);
  const touched = new Map<TreeNode, Item[]>();
  const formerLeaves = new Map<number, Set<BuiltNode>>();

  function touch(leaf: BuiltNode): Item[] {
    const items = touched.get(leaf) ?? keptItems(leaf, source, changed);
    touched.set(leaf, items);
    return items;
  }

  for (const leaf of leaves) {
    const { pieces } = leaf.built.list;
    for (let at = 0; at < pieces.length; at += PIECE_FIELDS) {
      if (!changed.has(pieces[at])) continue;
      touch(leaf);
      formerLeaves.set(pieces[at], (formerLeaves.get(pieces[at]) ?? new Set<BuiltNode>()).add(leaf));
    }
  }
  for (const slot of changed) {
    const former = [...(formerLeaves.get(slot) ?? [])];
    for (const item of source.itemsOf(slot)) touch(chooseLeaf(item, leaves, former)).push(item);
  }
  return touched;
}

/** What takes the node's place: itself if untouched, nothing if emptied, and several if it is a leaf that overflowed. */
function replace(node: TreeNode, touched: ReadonlyMap<TreeNode, Item[]>, shapes: ShapeSource): TreeNode[] {
  const items = touched.get(node);
  if (items) return planSiblings(items, shapes);
  const groups = node.children.map((child) => replace(child, touched, shapes));
  if (groups.every((group, at) => group[0] === node.children[at])) return [node];
  const all = groups.flat();
  const children = isCrowded(all, EXTRA_CHILDREN) ? groups.flatMap((group) => rootOf(group) ?? []) : all;
  return children.length > 0 ? [parentOf(children)] : [];
}

/** Tries the changes on the previous tree. Where they are not local, plans a new one and says why. */
export function planRevisedTree(
  previous: TreeState,
  objects: readonly ObjectGeometry[],
  shapes: ShapeSource,
): PlannedTree {
  if (!previous.root) return planFreshTree(objects, shapes);
  const startAgain = (fullRebuildReason: Message): PlannedTree => ({
    ...planFreshTree(objects, shapes),
    fullRebuildReason,
  });
  const { bySlot, fingerprints, changed } = matchObjects(previous, objects);
  const total = bySlot.filter((object, slot) => object || changed.has(slot)).length;
  if (changed.size > Math.max(ALWAYS_LOCAL_CHANGES, MAX_CHANGED_SHARE * total)) {
    return startAgain(message("build.anew.manyChanges", { percent: Math.round((100 * changed.size) / total) }));
  }
  const source = new TreeObjects(bySlot, shapes);
  const root = rootOf(replace(previous.root, touchedLeaves(previous.root, source, changed), shapes));
  if (root && !root.built && spreadOf(root) > MAX_SPREAD_GROWTH * previous.freshSpread) {
    return startAgain(message("build.anew.stretched"));
  }
  const keys = bySlot.map((object) => object?.key ?? "");
  return { source, root, keys, fingerprints, freshSpread: previous.freshSpread };
}
