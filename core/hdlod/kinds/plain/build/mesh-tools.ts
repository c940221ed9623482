import { MeshoptEncoder } from "meshoptimizer/encoder";
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import type { Mesh } from "@/core/geometry/mesh";

/** Await this before anything is simplified or encoded. */
export const meshToolsReady = Promise.all([MeshoptEncoder.ready, MeshoptSimplifier.ready]);

/** The same triangles, in the order that compresses best, with the vertices in the order of their first use. */
export function inStripOrder(mesh: Mesh): Mesh {
  const indices = mesh.indices.slice();
  const [places, count] = MeshoptEncoder.reorderMesh(indices, true, true);
  const positions = new Float32Array(3 * count);
  for (let vertex = 0; vertex < places.length; vertex++) {
    if (places[vertex] >= count) continue;
    for (let axis = 0; axis < 3; axis++) positions[3 * places[vertex] + axis] = mesh.positions[3 * vertex + axis];
  }
  return { positions, indices };
}
