import type { Vec3 } from "@/core/geometry/frames";
import type { ExactMesh } from "./exact-mesh";

/**
 * Counts the faces straight above and below the point. It is undefined where the two counts disagree, as they do for
 * an open surface. A point exactly over an edge is miscounted, so callers keep theirs off round numbers.
 */
export function contains({ positions: p, indices }: ExactMesh, [x, y, z]: Vec3): boolean | undefined {
  let above = 0;
  let below = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const u = (p[b] - x) * (p[c + 1] - y) - (p[b + 1] - y) * (p[c] - x);
    const v = (p[c] - x) * (p[a + 1] - y) - (p[c + 1] - y) * (p[a] - x);
    if (u * v <= 0) continue;
    const w = (p[a] - x) * (p[b + 1] - y) - (p[a + 1] - y) * (p[b] - x);
    if (u * w <= 0) continue;
    if (u * (p[a + 2] - z) + v * (p[b + 2] - z) + w * (p[c + 2] - z) > 0 === u > 0) above++;
    else below++;
  }
  return above % 2 === below % 2 ? above % 2 === 1 : undefined;
}
