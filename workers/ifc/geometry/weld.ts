import { largestScale } from "@/core/geometry/mesh";
import { scale } from "@/core/geometry/vec3";
import type { Shape } from "@/core/models/model-geometry";
import { MULTIPLIER_A, stir } from "@/core/models/text-hash";
import { fromAxes, type Transform, transformPoint } from "@/core/models/transform";
import { columnOf } from "./axes";
import type { ExactMesh } from "./solids/exact-mesh";

/** Steps to a metre. Snapping takes out the noise that would tell two copies of a shape apart. */
const GRID = 2 ** 22;

export interface Welded {
  /** In metres, about the middle of its box. */
  readonly shape: Shape;
  readonly matrix: Transform;
}

function middleOf({ positions, indices }: ExactMesh, axis: number): number {
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < indices.length; at++) {
    const value = positions[3 * indices[at] + axis];
    if (value < least && value > -Infinity) least = value;
    if (value > most && value < Infinity) most = value;
  }
  return (least + most) / 2;
}

/**
 * Keeps each position once, and drops the triangles that have a corner twice or not at all. `position` is a rigid
 * motion with a change of unit. The unit goes into the shape, and the motion into its matrix.
 */
export function weld(mesh: ExactMesh, position: Transform): Welded {
  const { positions: source, indices: corners } = mesh;
  const metresPerUnit = largestScale(position);
  const middle = [middleOf(mesh, 0), middleOf(mesh, 1), middleOf(mesh, 2)] as const;
  const capacity = Math.min(corners.length, source.length / 3);
  const positions = new Float32Array(3 * capacity + 3);
  const bits = new Int32Array(positions.buffer);
  const mask = 2 ** Math.ceil(Math.log2(2 * capacity + 2)) - 1;
  const slots = new Int32Array(mask + 1);
  let used = 0;

  /** −1 for one that is not finite. */
  function weldedIndex(vertex: number): number {
    const at = 3 * used;
    for (let axis = 0; axis < 3; axis++) {
      // Adding zero turns −0 into 0.
      positions[at + axis] = Math.round((source[3 * vertex + axis] - middle[axis]) * metresPerUnit * GRID) / GRID + 0;
    }
    if (!Number.isFinite(positions[at] + positions[at + 1] + positions[at + 2])) return -1;
    let slot =
      stir(stir(stir(1, bits[at], MULTIPLIER_A), bits[at + 1], MULTIPLIER_A), bits[at + 2], MULTIPLIER_A) & mask;
    for (; slots[slot] > 0; slot = (slot + 1) & mask) {
      const other = 3 * (slots[slot] - 1);
      if (bits[other] === bits[at] && bits[other + 1] === bits[at + 1] && bits[other + 2] === bits[at + 2])
        return slots[slot] - 1;
    }
    slots[slot] = ++used;
    return used - 1;
  }

  const indices = new Uint32Array(corners.length);
  let count = 0;
  for (let at = 0; at + 2 < corners.length; at += 3) {
    const a = weldedIndex(corners[at]);
    const b = weldedIndex(corners[at + 1]);
    const c = weldedIndex(corners[at + 2]);
    if (a === b || b === c || c === a || (a | b | c) < 0) continue;
    indices[count++] = a;
    indices[count++] = b;
    indices[count++] = c;
  }
  const [x, y, z] = [0, 1, 2].map((column) => scale(columnOf(position, column), 1 / metresPerUnit));
  return {
    shape: {
      positions: positions.slice(0, 3 * used),
      indices: count < indices.length ? indices.slice(0, count) : indices,
    },
    matrix: fromAxes(x, y, z, transformPoint(position, middle)),
  };
}
