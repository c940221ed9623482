import type { Box } from "@/core/geometry/frames";
import { transformPoints } from "@/core/geometry/mesh";
import type { InstancedMesh, MergedMesh, PlainContent } from "@/core/hdlod/kinds/plain/plain-tile";
import { transformBox } from "@/core/models/transform";

/** Longer runs make fewer boxes to test, and more triangles to test in each. */
const MOST_INDICES = 3 * 128;

/** Some triangles of one object with their box, so that picks and sections can pass over the rest of a tile. */
export interface Run {
  /** An index into the tile's keys. */
  readonly object: number;
  /** From the tile's origin. */
  readonly box: Box;
  /** 0xRRGGBBAA. */
  readonly color: number;
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  /** Only an instance has one. */
  readonly matrix?: Float32Array;
}

function boxOf(positions: Float32Array, indices: Uint32Array): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const index of indices) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[3 * index + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

function mergedRuns({ positions, indices, objects, colors }: MergedMesh): Run[] {
  const colorView = new DataView(colors.buffer, colors.byteOffset, colors.byteLength);
  const runs: Run[] = [];
  for (let start = 0, end = 3; start < indices.length; start = end, end += 3) {
    const object = objects[indices[start]];
    const color = colorView.getUint32(4 * indices[start]);
    const continues = (vertex: number): boolean =>
      objects[vertex] === object && colorView.getUint32(4 * vertex) === color;
    while (end < indices.length && end - start < MOST_INDICES && continues(indices[end])) end += 3;
    const run = indices.subarray(start, end);
    runs.push({ object, color, box: boxOf(positions, run), positions, indices: run });
  }
  return runs;
}

function instancesOf({ positions, indices, color, matrices, objects }: InstancedMesh): Run[] {
  const shapeBox = boxOf(positions, indices);
  return Array.from(objects, (object, instance) => {
    const matrix = matrices.subarray(16 * instance, 16 * instance + 16);
    return { object, color, box: transformBox(Float64Array.from(matrix), shapeBox), positions, indices, matrix };
  });
}

export function runsOf({ merged, instanced }: PlainContent): Run[] {
  return [...mergedRuns(merged), ...instanced.flatMap(instancesOf)];
}

/** The positions that the run's indices point into, from the tile's origin. */
export function placedPositions({ positions, matrix }: Run): Float32Array {
  if (!matrix) return positions;
  const placed = new Float32Array(positions.length);
  transformPoints(positions, matrix, placed, 0);
  return placed;
}
