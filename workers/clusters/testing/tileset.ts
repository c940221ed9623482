import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformPoints } from "@/core/geometry/mesh";
import { decodeTile } from "@/core/hdlod/decode-tile";
import { decodeObjectIndex } from "@/core/hdlod/object-index";
import { type Cluster, isLeaf, parseSkeleton, TILESET_FILE } from "@/core/hdlod/skeleton";
import type { Tile } from "@/core/hdlod/tile";

export interface Face {
  /** Nine coordinates in the model's frame. */
  corners: number[];
  key: string;
  color: number;
  outer: boolean;
}

export function facesOf({ origin, keys, content: { merged, instanced } }: Tile<"plain">) {
  const faces: Face[] = [];
  function cornersOf(positions: Float32Array, indices: Uint32Array, at: number) {
    const corners: number[] = [];
    for (let corner = at; corner < at + 3; corner++) {
      for (let axis = 0; axis < 3; axis++) corners.push(origin[axis] + positions[3 * indices[corner] + axis]);
    }
    return corners;
  }
  const colors = new DataView(merged.colors.buffer);
  for (const { start, count, outerCount } of [merged.opaque, merged.translucent]) {
    for (let at = start; at < start + count; at += 3) {
      const vertex = merged.indices[at];
      const corners = cornersOf(merged.positions, merged.indices, at);
      const outer = at < start + outerCount;
      faces.push({ corners, key: keys[merged.objects[vertex]], color: colors.getUint32(4 * vertex), outer });
    }
  }
  for (const { positions, indices, matrices, objects, color, outerInstances } of instanced) {
    for (const [instance, object] of objects.entries()) {
      const placed = transformPoints(positions, matrices.subarray(16 * instance));
      const outer = instance < outerInstances;
      for (let at = 0; at < indices.length; at += 3) {
        faces.push({ corners: cornersOf(placed, indices, at), key: keys[object], color, outer });
      }
    }
  }
  return faces;
}

export function openTileset(directory: string, name = TILESET_FILE) {
  const read = (file: string) => readFileSync(join(directory, file));
  const skeleton = parseSkeleton(JSON.parse(read(name).toString()));
  return {
    ...skeleton,
    directory,
    read,
    root: skeleton.root as Cluster,
    leaves: skeleton.clusters.filter(isLeaf),
    index: () => decodeObjectIndex(read(skeleton.objectIndex), skeleton),
    tileOf: (cluster: Cluster) =>
      decodeTile(read(cluster.tile), new Map(cluster.shared?.map((file) => [file, read(file)]))) as Promise<
        Tile<"plain">
      >,
    async facesOf(clusters: readonly Cluster[]) {
      return (await Promise.all(clusters.map(this.tileOf))).flatMap(facesOf);
    },
  };
}

export type OpenTileset = ReturnType<typeof openTileset>;

export const leavesBelow = (cluster: Cluster): Cluster[] =>
  isLeaf(cluster) ? [cluster] : cluster.children.flatMap(leavesBelow);
