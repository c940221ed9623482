import { EMPTY_BOX, growBox, shiftBox, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { boxOfPoints, type Mesh, transformPoints } from "@/core/geometry/mesh";
import { memoize } from "@/core/memoize";
import type { ObjectKey } from "@/core/models/object-ref";
import { transformBox } from "@/core/models/transform";
import { type ClusterJob, type ClusterResult, colorOfUse, matrixOfUse, originFor, USE_FIELDS } from "./cluster-job";
import { encodeTile } from "./encode-tile";
import { LEAF_STEP } from "./settings";
import { inStripOrder, type ShapeCache } from "./shape-cache";

/** Stores the parts exactly. All faces count as outer: from as close as a leaf is seen, a missed face would show. */
export function buildLeaf(job: ClusterJob, shapes: ShapeCache): ClusterResult {
  const meshes = job.shapes.map((name) => inStripOrder(shapes.meshOf(name)));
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
  }));

  const boxes = new Map<ObjectKey, Box>();
  for (const { mesh, matrix, key } of placed) {
    boxes.set(key, unionBox(boxes.get(key) ?? EMPTY_BOX, boxOfPoints(transformPoints(mesh.positions, matrix))));
  }
  const { bytes, counts } = encodeTile(origin, placed);
  const box = shiftBox(growBox([...boxes.values()].reduce(unionBox), 2 * LEAF_STEP), origin);
  return {
    bytes,
    record: { box, error: 0, standInError: 0, keepsBands: true, ...counts },
    list: job.list,
    objects: {
      origin,
      keys: [...boxes.keys()],
      boxes: new Float32Array([...boxes.values()].flatMap(({ min, max }) => [...min, ...max])),
    },
  };
}
