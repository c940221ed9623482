import { EMPTY_BOX, growBox, shiftBox, transformBox, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { boxOfPoints, transformPoints } from "@/core/geometry/mesh";
import type { ObjectKey } from "@/core/models/object-ref";
import { type ClusterJob, type ClusterResult, colorOfUse, matrixOfUse, originFor } from "./cluster-job";
import { encodeTile } from "./encode-tile";
import { LEAF_STEP } from "./settings";
import { inStripOrder, type ShapeCache } from "./shape-cache";

/** Stores the parts exactly. All faces count as outer: a leaf is seen from too close for samples to be safe. */
export function buildLeaf(job: ClusterJob, shapes: ShapeCache): ClusterResult {
  const meshes = job.shapes.map((name) => inStripOrder(shapes.meshOf(name)));
  const shapeBoxes = new Map(Array.from(new Set(meshes), (mesh) => [mesh, boxOfPoints(mesh.positions)]));
  const origin = originFor(
    meshes
      .map((mesh, at) => transformBox(shapeBoxes.get(mesh) ?? EMPTY_BOX, matrixOfUse(job, at, [0, 0, 0])))
      .reduce(unionBox),
  );
  const placed = meshes.map((mesh, at) => ({
    mesh,
    matrix: matrixOfUse(job, at, origin),
    color: colorOfUse(job, at),
    key: job.keys[at],
  }));

  const boxes = new Map<ObjectKey, Box>();
  for (const { mesh, matrix, key } of placed) {
    boxes.set(key, unionBox(boxes.get(key) ?? EMPTY_BOX, boxOfPoints(transformPoints(mesh.positions, matrix))));
  }
  const { bytes, counts } = encodeTile({ origin, step: LEAF_STEP, placed });
  const box = shiftBox(growBox([...boxes.values()].reduce(unionBox), 2 * LEAF_STEP), origin);
  return {
    bytes,
    record: { box, error: 0, standInError: 0, ...counts },
    list: job.list,
    objects: {
      origin,
      keys: [...boxes.keys()],
      boxes: new Float32Array([...boxes.values()].flatMap(({ min, max }) => [...min, ...max])),
    },
  };
}
