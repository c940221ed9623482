import { EMPTY_BOX, growBox, shiftBox, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { boxOfPoints, type Mesh } from "@/core/geometry/mesh";
import { memoize } from "@/core/memoize";
import type { ObjectKey } from "@/core/models/object-ref";
import { transformBox } from "@/core/models/transform";
import { type ClusterJob, type ClusterResult, colorOfUse, matrixOfUse, originFor, USE_FIELDS } from "./cluster-job";
import { encodeTile } from "./encode-tile";
import { LEAF_STEP } from "./settings";
import type { SharedShapes } from "./shared-shapes";

/** As tight as the box of the moved points, without the memory for them. */
function boxOfPlaced({ positions }: Mesh, m: readonly number[]): Box {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const [byX, byY, byZ, shift] = [m[axis], m[4 + axis], m[8 + axis], m[12 + axis]];
    let low = Infinity;
    let high = -Infinity;
    for (let at = 0; at < positions.length; at += 3) {
      const value = byX * positions[at] + byY * positions[at + 1] + byZ * positions[at + 2];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return [low + shift, high + shift];
  });
  return { min: [x[0], y[0], z[0]], max: [x[1], y[1], z[1]] };
}

/** Stores the parts exactly. All faces count as outer: from as close as a leaf is seen, a missed face would show. */
export function buildLeaf(job: ClusterJob, meshOf: (shape: string) => Mesh, shared: SharedShapes): ClusterResult {
  const meshes = job.shapes.map(meshOf);
  const boxOfShape = memoize((mesh: Mesh) => boxOfPoints(mesh.positions));
  const origin = originFor(
    meshes.map((mesh, at) => transformBox(job.uses.subarray(USE_FIELDS * at), boxOfShape(mesh))).reduce(unionBox),
  );
  const placed = meshes.map((mesh, at) => ({
    mesh,
    matrix: matrixOfUse(job, at, origin),
    color: colorOfUse(job, at),
    key: job.keys[at],
    step: LEAF_STEP,
    isShared: job.shared.has(job.shapes[at]),
  }));

  const boxes = new Map<ObjectKey, Box>();
  for (const { mesh, matrix, key } of placed) {
    boxes.set(key, unionBox(boxes.get(key) ?? EMPTY_BOX, boxOfPlaced(mesh, matrix)));
  }
  const { bytes, facts } = encodeTile(origin, placed, shared);
  const box = shiftBox(growBox([...boxes.values()].reduce(unionBox), 2 * LEAF_STEP), origin);
  return {
    bytes,
    record: { box, error: 0, standInError: 0, keepsBands: true, ...facts },
    list: job.list,
    objects: {
      origin,
      keys: [...boxes.keys()],
      boxes: new Float32Array([...boxes.values()].flatMap(({ min, max }) => [...min, ...max])),
    },
  };
}
