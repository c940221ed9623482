// The original form: one schedule is baked in, and a cluster's objects are close in time as well as in space.

import { groupBy } from "@/core/collections";
import { boxDiagonal } from "@/core/geometry/box";
import { nodesOf } from "@/core/hdlod/build/finished-tree";
import { BEGINNING, divergenceOf, keysOfAll, type PresenceOf, type TimeFunction } from "@/core/hdlod/presence";
import { extentOf, joinHalves, planSiblings, splitItems, type TreeNode } from "./plan-tree";
import type { Item, TreeObjects } from "./tree-objects";

interface Leaf extends TreeNode {
  readonly presence: TimeFunction;
}

/** A leaf's objects all appear and vanish together. */
function planLeaves(items: readonly Item[], source: TreeObjects, presenceOf: PresenceOf): Leaf[] {
  const presenceOfItem = ({ slot }: Item): TimeFunction => presenceOf(source.objects[slot]?.key ?? "");
  return [...groupBy(items, (item) => presenceOfItem(item).keys.join()).values()].flatMap((together) => {
    const presence = presenceOfItem(together[0]);
    return planSiblings(together, source.shapes)
      .flatMap((node) => nodesOf(node))
      .flatMap((node) => (node.items ? { ...node, presence } : []));
  });
}

/** Splits the leaves into early and late, by the event (appearing, vanishing, appearing again…) whose dates vary most. */
function splitByTime(leaves: readonly Leaf[], from: number, to: number): Leaf[][] {
  const timeOf = ({ presence }: Leaf, change: number): number => Math.max(presence.keys[change] ?? to, from);
  const changes = leaves.reduce((most, { presence }) => Math.max(most, presence.keys.length), 0);
  let widest = { change: 0, low: 0, high: 0 };
  for (let change = 0; change < changes; change++) {
    const low = leaves.reduce((least, leaf) => Math.min(least, timeOf(leaf, change)), Infinity);
    const high = leaves.reduce((most, leaf) => Math.max(most, timeOf(leaf, change)), -Infinity);
    if (high - low > widest.high - widest.low) widest = { change, low, high };
  }
  const isEarly = (leaf: Leaf): boolean => timeOf(leaf, widest.change) - widest.low < (widest.high - widest.low) / 2;
  return [leaves.filter(isEarly), leaves.filter((leaf) => !isEarly(leaf))];
}

/**
 * At level l of L, the method allows a cluster a diagonal of W / 2^(L − l) and a divergence of Γ · (l − 1) / (L − 1).
 * From the top down, each group is halved in space or in time, whichever keeps it at the higher level.
 */
export function planInSpaceAndTime(items: readonly Item[], source: TreeObjects, presenceOf: PresenceOf): TreeNode[] {
  const leaves = planLeaves(items, source, presenceOf);
  if (leaves.length <= 1) return leaves;
  const distinct = (group: readonly Leaf[]): TimeFunction[] => [...new Set(group.map(({ presence }) => presence))];
  const times = keysOfAll(distinct(leaves)).filter((time) => time > BEGINNING);
  const [from, to] = [times[0] ?? 0, times.at(-1) ?? 0];
  const wholeDivergence = divergenceOf(distinct(leaves), from, to);
  const wholeSize = boxDiagonal(extentOf(leaves).box);
  const leafSize = leaves.map(({ box }) => boxDiagonal(box)).sort((a, b) => a - b)[leaves.length >> 1];
  const levels = 1 + Math.max(1, Math.ceil(Math.log2(wholeSize / leafSize)));

  function plan(group: readonly Leaf[]): TreeNode[] {
    if (group.length === 1) return [...group];
    const divergence = divergenceOf(distinct(group), from, to);
    const sizeLevel = levels + Math.log2(boxDiagonal(extentOf(group).box) / wholeSize);
    const isSplitInTime = divergence > 0 && 1 + ((levels - 1) * divergence) / wholeDivergence >= sizeLevel;
    const halves = (isSplitInTime ? splitByTime(group, from, to) : splitItems(group)).map(plan);
    return joinHalves(halves, isSplitInTime);
  }
  return plan(leaves);
}
