import type { Shape } from "@/core/models/model-geometry";
import { MULTIPLIER_A, stir } from "@/core/models/text-hash";

/** web-ifc gives a position and a normal for each vertex. */
const STRIDE = 6;

/** Keeps each position once, scaled to metres, and drops the triangles that have a corner twice or not at all. */
export function weld(vertices: Float32Array, corners: Uint32Array, metresPerUnit: number): Shape {
  const vertexCount = vertices.length / STRIDE;
  const positions = new Float32Array(3 * vertexCount + 3);
  const bits = new Int32Array(positions.buffer);
  const mask = 2 ** Math.ceil(Math.log2(2 * vertexCount + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  let used = 0;

  function weldedIndex(vertex: number): number {
    const at = 3 * used;
    // Adding zero turns −0 into 0.
    for (let axis = 0; axis < 3; axis++) positions[at + axis] = vertices[STRIDE * vertex + axis] * metresPerUnit + 0;
    let slot =
      stir(stir(stir(1, bits[at], MULTIPLIER_A), bits[at + 1], MULTIPLIER_A), bits[at + 2], MULTIPLIER_A) & mask;
    for (; slots[slot] >= 0; slot = (slot + 1) & mask) {
      const other = 3 * slots[slot];
      if (bits[other] === bits[at] && bits[other + 1] === bits[at + 1] && bits[other + 2] === bits[at + 2])
        return slots[slot];
    }
    slots[slot] = used;
    return used++;
  }

  const isUsable = (vertex: number): boolean =>
    Number.isFinite(vertices[STRIDE * vertex] + vertices[STRIDE * vertex + 1] + vertices[STRIDE * vertex + 2]);
  const indices = new Uint32Array(corners.length);
  let count = 0;
  for (let at = 0; at + 2 < corners.length; at += 3) {
    if (!isUsable(corners[at]) || !isUsable(corners[at + 1]) || !isUsable(corners[at + 2])) continue;
    const a = weldedIndex(corners[at]);
    const b = weldedIndex(corners[at + 1]);
    const c = weldedIndex(corners[at + 2]);
    if (a === b || b === c || c === a) continue;
    indices[count++] = a;
    indices[count++] = b;
    indices[count++] = c;
  }
  return { positions: positions.slice(0, 3 * used), indices: indices.slice(0, count) };
}
