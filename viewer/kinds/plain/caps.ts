import { type Plane, removesAllOf, removesSomeOf } from "@/core/hdlod/cut/view";
import { isOpaque, type MergedMesh } from "@/core/hdlod/kinds/plain/plain-tile";
import { ALL_OCTANTS } from "@/core/hdlod/octants";
import { cameraAxes, UP } from "@/core/viewpoints/camera";
import { fillLoops, type Segment } from "../../sections/fill";
import { SECTION_MARGIN } from "../../sections/margin";
import { placedPositions, type Run } from "./runs";

/** Metres. The gap that the rounding of a leaf's vertices may open in a closed mesh. */
const LEAF_GAP = 0.002;

interface Cap {
  readonly run: Run;
  /** Three corners a triangle, each as x and y in the plane. */
  readonly corners: readonly number[];
}

const axesOf = ({ normal }: Plane): ReturnType<typeof cameraAxes> => cameraAxes({ direction: normal, up: UP });

function crossRun(run: Run, plane: Plane, segments: Segment[]): void {
  const positions = placedPositions(run);
  const { right, up, forward } = axesOf(plane);
  const along = (axis: readonly number[], vertex: number): number =>
    axis[0] * positions[3 * vertex] + axis[1] * positions[3 * vertex + 1] + axis[2] * positions[3 * vertex + 2];
  const { indices } = run;
  const ends: number[] = [];
  for (let face = 0; face < indices.length; face += 3) {
    for (let corner = 0; corner < 3; corner++) {
      const from = indices[face + corner];
      const to = indices[face + ((corner + 1) % 3)];
      const fromHeight = along(forward, from) - plane.offset;
      const toHeight = along(forward, to) - plane.offset;
      if (fromHeight > 0 === toHeight > 0) continue;
      // This form gives the same bits from either end, so the two faces of an edge agree on the point.
      const between = (axis: readonly number[]): number =>
        (along(axis, from) * toHeight - along(axis, to) * fromHeight) / (toHeight - fromHeight);
      ends.push(between(right), between(up));
    }
  }
  for (let at = 0; at < ends.length; at += 4) segments.push([ends[at], ends[at + 1], ends[at + 2], ends[at + 3]]);
}

/** An instance is a solid by itself. The other runs of an object make one for each of its colours. */
function solidsAcross(runs: readonly Run[], plane: Plane): Run[][] {
  const solids = new Map<Run | string, Run[]>();
  for (const run of runs) {
    if (!removesSomeOf(plane, run.box) || removesAllOf(plane, run.box)) continue;
    const key = run.matrix ? run : `${run.object} ${run.color}`;
    const solid = solids.get(key);
    if (solid) solid.push(run);
    else solids.set(key, [run]);
  }
  return [...solids.values()];
}

function meshOf(caps: readonly Cap[], plane: Plane): MergedMesh {
  const { right, up, forward } = axesOf(plane);
  const vertices = caps.reduce((sum, { corners }) => sum + corners.length / 2, 0);
  const positions = new Float32Array(3 * vertices);
  const objects = new Float32Array(vertices);
  const colors = new DataView(new ArrayBuffer(4 * vertices));
  let vertex = 0;
  const addRange = (opaque: boolean): MergedMesh["opaque"] => {
    const start = vertex;
    for (const { run, corners } of caps.filter((cap) => isOpaque(cap.run.color) === opaque)) {
      for (let at = 0; at < corners.length; at += 2, vertex++) {
        for (let axis = 0; axis < 3; axis++) {
          positions[3 * vertex + axis] =
            right[axis] * corners[at] + up[axis] * corners[at + 1] + forward[axis] * plane.offset;
        }
        objects[vertex] = run.object;
        colors.setUint32(4 * vertex, run.color);
      }
    }
    return { start, outerCount: vertex - start, count: vertex - start };
  };
  const ranges = { opaque: addRange(true), translucent: addRange(false) };
  return {
    positions,
    objects,
    colors: new Uint8Array(colors.buffer),
    indices: Uint32Array.from(objects.keys()),
    octants: new Uint8Array(vertices / 3).fill(ALL_OCTANTS),
    ...ranges,
  };
}

/** The faces that close the solids that a plane passes through. */
export function capMeshOf(runs: readonly Run[], plane: Plane, error: number): MergedMesh {
  const slice = { ...plane, offset: plane.offset + SECTION_MARGIN };
  const caps = solidsAcross(runs, slice).map((solid): Cap => {
    const segments: Segment[] = [];
    for (const run of solid) crossRun(run, slice, segments);
    return { run: solid[0], corners: fillLoops(segments, LEAF_GAP + 2 * error) };
  });
  return meshOf(caps, plane);
}
