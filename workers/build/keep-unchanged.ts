import { surfaceArea, transformPoints } from "@/core/geometry/mesh";
import { memoize } from "@/core/memoize";
import { compareGeometry, NOISE } from "@/core/models/compare-geometry";
import { type Body, type DrawnObject, isDrawn, keyed, type ModelObject, type Shapes } from "@/core/models/model";
import { shapeOf } from "@/core/models/placed-vertices";
import { haveDifferentReaders } from "@/core/models/reader-differences";
import { largestGap } from "@/core/models/transform";

const SAME_AREA = 1e-4;

function areasByColor({ parts }: Body, shapes: Shapes): Map<number | null, number> {
  const areas = new Map<number | null, number>();
  for (const { shape, matrix, color } of parts) {
    const { positions, indices } = shapeOf(shapes, shape);
    areas.set(color, (areas.get(color) ?? 0) + surfaceArea({ positions: transformPoints(positions, matrix), indices }));
  }
  return areas;
}

/** An object that differs by no more than noise keeps its geometry bit for bit, so that no tile changes for it. */
export function keepUnchanged(
  objects: readonly ModelObject[],
  before: readonly DrawnObject[],
  shapes: Shapes,
): ModelObject[] {
  const known = keyed(before);
  const readersDiffer = haveDifferentReaders(before, objects);
  // Another reader may have joined the same vertices into other faces. What it got right goes on under the new hash.
  const adopted = memoize((body: Body, old: Body): Body => {
    const [areas, oldAreas] = [body, old].map((each) => areasByColor(each, shapes));
    const isSame = [...areas].every(([color, area]) => Math.abs(area - (oldAreas.get(color) ?? 0)) <= SAME_AREA * area);
    return isSame ? { ...old, hash: body.hash } : body;
  });
  return objects.map((object) => {
    const old = known.get(object.key);
    if (!old || !isDrawn(object) || compareGeometry(old, object, shapes).change !== "none") return object;
    if (readersDiffer && largestGap(old.placement, object.placement, old.body.box) > NOISE) return object;
    const body = readersDiffer ? adopted(object.body, old.body) : old.body;
    return { ...object, body, placement: old.placement, box: old.box, color: old.color };
  });
}
