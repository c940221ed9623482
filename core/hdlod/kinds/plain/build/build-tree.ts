import { boxDiagonal, unionBox } from "@/core/geometry/box";
import type { BuiltCluster, ClusterJob, CoarseGoal } from "./cluster-job";
import { joinPieceLists } from "./pieces";
import type { TreeNode } from "./plan-tree";
import { ERROR_SHARE, FINEST_LEVEL, levelWithin, MAX_COARSE_TRIANGLES, ROOT_TRIANGLES } from "./settings";
import type { TreeObjects } from "./tree-objects";

/** To be worth its tile, a cluster must have no more than these shares of the triangles below it. */
const MAX_SHARE_OF_LEAVES = 1 / 3;
const MAX_SHARE_OF_CHILDREN = 0.6;
const STACKED_LEVEL_STEP = 2;

export interface BuiltNode extends TreeNode {
  readonly children: readonly BuiltNode[];
  readonly built: BuiltCluster;
}

/** Makes the job when a thread is free for it, and stores its tile. A leaf has no goal. */
export type RunJob = (makeJob: () => ClusterJob, goal?: CoarseGoal) => Promise<BuiltCluster>;

export function countUnbuilt(node: TreeNode): number {
  return node.built ? 0 : node.children.reduce((sum, child) => sum + countUnbuilt(child), 1);
}

async function buildParent(children: readonly BuiltNode[], source: TreeObjects, run: RunJob): Promise<BuiltNode> {
  const records = children.map(({ built }) => built.record);
  const box = records.map((record) => record.box).reduce(unionBox);
  const levels = children.map(({ built }) => built.level ?? -Infinity);
  const step = children.length === 1 ? STACKED_LEVEL_STEP : 1;
  const level = Math.max(
    FINEST_LEVEL,
    levelWithin(ERROR_SHARE * boxDiagonal(box)),
    ...levels,
    Math.min(...levels) + step,
  );
  const triangles = children.reduce((sum, child) => sum + child.triangles, 0);
  const below = records.reduce((sum, record) => sum + record.triangles, 0);
  const wanted = Math.min(MAX_SHARE_OF_LEAVES * triangles, MAX_SHARE_OF_CHILDREN * below);
  const maxTriangles = Math.min(MAX_COARSE_TRIANGLES, Math.max(ROOT_TRIANGLES, wanted));
  const makeJob = (): ClusterJob => source.jobFor(joinPieceLists(children.map((child) => child.built.list)));
  const built = await run(makeJob, { box, level, maxTriangles });
  const all = [built.record, ...records];
  const record = {
    ...built.record,
    box: unionBox(box, built.record.box),
    error: Math.max(...all.map(({ error }) => error)),
    standInError: Math.max(...all.map(({ standInError }) => standInError)),
  };
  return { children, box: record.box, triangles, built: { ...built, record } };
}

async function buildNode(node: TreeNode, source: TreeObjects, run: RunJob): Promise<BuiltNode> {
  const children = await Promise.all(node.children.map((child) => buildNode(child, source, run)));
  const { items, triangles, built: kept } = node;
  if (!kept && !items) return buildParent(children, source, run);
  const built = kept ?? (await run(() => source.jobFor(source.leafList(items ?? []))));
  return { children, box: built.record.box, triangles, built };
}

/** Builds what is not built yet, children before parents, and stacks coarser clusters on top until one is tiny. */
export async function buildTree(planned: TreeNode, source: TreeObjects, run: RunJob): Promise<BuiltNode> {
  let root = await buildNode(planned, source, run);
  while (root.built.record.triangles > ROOT_TRIANGLES) root = await buildParent([root], source, run);
  return root;
}
