import { boxGap, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";

/** Metres. The buildings of one site are closer than this; a model in other coordinates is much further off. */
export const FAR_GAP = 500;

interface Placed {
  readonly id: string;
  readonly bounds: Box | null;
}

export interface FarModel {
  /** Metres to the nearest model of the main group. */
  readonly gap: number;
  /** Around the main group. */
  readonly others: Box;
}

/** Models that a chain of near neighbours joins, as the sections of a road, are one group. */
function nearGroups(boxes: readonly Box[]): Box[][] {
  const left = new Set(boxes);
  const groups: Box[][] = [];
  for (const first of left) {
    left.delete(first);
    const group = [first];
    for (const member of group) {
      for (const other of left) if (boxGap(member, other) <= FAR_GAP && left.delete(other)) group.push(other);
    }
    groups.push(group);
  }
  return groups;
}

/** The models outside the largest group, by id. Between groups of one size, the one that came first stays. */
export function findFarModels(models: readonly Placed[]): Map<string, FarModel> {
  const [main = []] = nearGroups(models.flatMap(({ bounds }) => bounds ?? [])).sort((a, b) => b.length - a.length);
  const far = new Map<string, FarModel>();
  for (const { id, bounds } of models) {
    if (!bounds || main.includes(bounds)) continue;
    far.set(id, { gap: Math.min(...main.map((box) => boxGap(box, bounds))), others: main.reduce(unionBox) });
  }
  return far;
}
