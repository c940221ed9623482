import { boxDiagonal, boxGap } from "@/core/geometry/box";
import { boxToProject, type Placement } from "@/core/geometry/frames";
import type { Cluster } from "@/core/hdlod/skeleton";

export interface PlacedCluster {
  readonly cluster: Cluster;
  readonly placement: Placement;
}

/** Whether any leaf of one tree of clusters is within `reach` of a leaf of another. */
export function clustersMeet(a: PlacedCluster, b: PlacedCluster, reach: number): boolean {
  const [ours, theirs] = [a, b].map(({ cluster, placement }) => boxToProject(cluster.box, placement));
  if (boxGap(ours, theirs) > reach) return false;
  const opensOurs =
    b.cluster.children.length === 0 || (a.cluster.children.length > 0 && boxDiagonal(ours) > boxDiagonal(theirs));
  const [opened, other] = opensOurs ? [a, b] : [b, a];
  const { children } = opened.cluster;
  return children.length === 0 || children.some((cluster) => clustersMeet({ ...opened, cluster }, other, reach));
}
