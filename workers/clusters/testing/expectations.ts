import { expect } from "vitest";
import { groupBy } from "@/core/collections";
import { squaredDistanceToTriangle } from "@/core/geometry/closest-point";
import { MAX_TRIANGLES } from "@/core/hdlod/kinds/plain/build/settings";
import { isLeaf } from "@/core/hdlod/skeleton";
import type { ObjectGeometry } from "@/core/models/model-geometry";
import { exactFaces } from "./scenes";
import type { Face, OpenTileset } from "./tileset";

const LEAF_TOLERANCE = 0.001;

export function expectInvariants({ clusters }: OpenTileset) {
  for (const cluster of clusters) {
    const { parent, box } = cluster;
    expect(cluster.triangles).toBeLessThanOrEqual(MAX_TRIANGLES);
    expect(cluster.standInError).toBeGreaterThanOrEqual(cluster.error);
    if (isLeaf(cluster)) expect(cluster.standInError).toBe(0);
    if (!parent) continue;
    expect(parent.error).toBeGreaterThanOrEqual(cluster.error);
    expect(parent.standInError).toBeGreaterThanOrEqual(cluster.standInError);
    for (const axis of [0, 1, 2]) {
      expect(parent.box.min[axis]).toBeLessThanOrEqual(box.min[axis]);
      expect(parent.box.max[axis]).toBeGreaterThanOrEqual(box.max[axis]);
    }
  }
}

/**
 * Samples corners, edges and insides of `from`, and returns the points that are farther than `limit` from all of `to`.
 * It searches by brute force, so that it shares nothing with the builder's own proof.
 */
export function strayPoints(from: readonly Face[], to: readonly Face[], limit: number, samples = 150) {
  const corners = new Float64Array(9 * to.length);
  for (const [at, face] of to.entries()) corners.set(face.corners, 9 * at);
  const gap = new Float64Array(3);

  function isNear(point: number[]) {
    const [low, high] = [point[0] - limit, point[0] + limit];
    for (let at = 0; at < corners.length; at += 9) {
      if (corners[at] < low && corners[at + 3] < low && corners[at + 6] < low) continue;
      if (corners[at] > high && corners[at + 3] > high && corners[at + 6] > high) continue;
      if (squaredDistanceToTriangle(point, 0, corners, at, gap) <= limit ** 2) return true;
    }
    return false;
  }

  const weights = [
    [1, 0, 0],
    [0, 0.5, 0.5],
    [0.2, 0.3, 0.5],
    [0, 1, 0],
    [0.6, 0.3, 0.1],
  ];
  return Array.from({ length: samples }, (_, sample) => {
    const face = from[Math.floor(((sample * 0.618034) % 1) * from.length)].corners;
    const [a, b, c] = weights[sample % weights.length];
    return [0, 1, 2].map((axis) => a * face[axis] + b * face[3 + axis] + c * face[6 + axis]);
  }).filter((point) => !isNear(point));
}

/** The leaves hold each object's triangles, in its colours and to a millimetre, and nothing else. */
export async function expectExactLeaves(tileset: OpenTileset, objects: readonly ObjectGeometry[]) {
  const nameOf = (face: Face) => `${face.key} ${face.color}`;
  const stored = groupBy(await tileset.facesOf(tileset.leaves), nameOf);
  const exact = groupBy(exactFaces(objects), nameOf);
  const counts = (groups: typeof exact) =>
    Object.fromEntries(Array.from(groups, ([name, faces]) => [name, faces.length]));
  expect(counts(stored)).toEqual(counts(exact));
  for (const [name, faces] of exact) {
    expect(strayPoints(faces, stored.get(name) ?? [], LEAF_TOLERANCE, 4)).toEqual([]);
    expect(strayPoints(stored.get(name) ?? [], faces, LEAF_TOLERANCE, 4)).toEqual([]);
  }
  const index = tileset.index();
  for (const leaf of tileset.leaves) {
    expect(index.keysOf(leaf).toSorted()).toEqual((await tileset.tileOf(leaf)).keys.toSorted());
  }
}
