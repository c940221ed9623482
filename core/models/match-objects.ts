import { groupBy } from "@/core/collections";
import { boxDiagonal } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import type { ReadBuildFile } from "./build-files";
import { largestDifference } from "./compare-geometry";
import { type DrawnObject, isDrawn, type ModelObject } from "./model";
import { readModel } from "./model-file";
import type { ObjectKey } from "./object-ref";

/** An exporter that forgets its GlobalIds may still keep those of a few objects, such as the site. */
const MOST_SURVIVING = 0.05;
/** How far a side of an object's box may have shifted: a share of its size, within bounds in metres. */
const REACH = { share: 0.2, least: 0.01, most: 0.25 };
/** In metres of shift. They only choose between candidates that are about equally near. */
const OTHER_NAME_COST = 0.002;
const OTHER_SHAPE_COST = 0.005;
/** Bounds the work where thousands of objects lie on one spot. */
const MOST_CANDIDATES = 64;

export function hasAllNewGlobalIds(before: readonly ModelObject[], after: readonly ModelObject[]): boolean {
  const [old, fresh] = [before, after].map((objects) => objects.filter(isDrawn));
  const known = new Set(old.map(({ key }) => key));
  return fresh.filter(({ key }) => known.has(key)).length < MOST_SURVIVING * Math.min(old.length, fresh.length);
}

/** "StandardCase" comes and goes with the exporter's settings. */
function cellOf({ type }: DrawnObject, point: Vec3): string {
  return `${type.replace("StandardCase", "")} ${point.map((value) => Math.floor(value / (2 * REACH.most)))}`;
}

function candidatesFor(
  old: DrawnObject,
  cells: ReadonlyMap<string, DrawnObject[]>,
): { old: ObjectKey; fresh: ObjectKey; cost: number }[] {
  const reach = Math.min(REACH.most, Math.max(REACH.least, REACH.share * boxDiagonal(old.box)));
  const [x, y, z] = old.box.min;
  const around = [-reach, reach].flatMap((dx) =>
    [-reach, reach].flatMap((dy) => [-reach, reach].map((dz) => cellOf(old, [x + dx, y + dy, z + dz]))),
  );
  const candidates = [...new Set(around)]
    .flatMap((cell) => cells.get(cell) ?? [])
    .filter(({ box }) => largestDifference(old.box, box) <= reach)
    .map(({ key, box, name, body }) => ({
      old: old.key,
      fresh: key,
      cost:
        largestDifference(old.box, box) +
        (name === old.name ? 0 : OTHER_NAME_COST) +
        (body.triangles === old.body.triangles ? 0 : OTHER_SHAPE_COST),
    }));
  return candidates.sort((a, b) => a.cost - b.cost).slice(0, MOST_CANDIDATES);
}

/** Pairs objects of one type by shape and place, the closest pairs first and each object once. */
export function matchByPlace(before: readonly ModelObject[], after: readonly ModelObject[]): Map<ObjectKey, ObjectKey> {
  const cells = groupBy(after.filter(isDrawn), (object) => cellOf(object, object.box.min));
  const pairs = before.filter(isDrawn).flatMap((old) => candidatesFor(old, cells));
  const matches = new Map<ObjectKey, ObjectKey>();
  const taken = new Set<ObjectKey>();
  for (const { old, fresh } of pairs.sort((a, b) => a.cost - b.cost)) {
    if (matches.has(old) || taken.has(fresh)) continue;
    matches.set(old, fresh);
    taken.add(fresh);
  }
  return matches;
}

/** From old key to new, for a re-export whose GlobalIds are all new. Otherwise it is empty. */
export async function matchObjects(
  readBefore: ReadBuildFile,
  readAfter: ReadBuildFile,
): Promise<Map<ObjectKey, ObjectKey>> {
  const [{ objects: before }, { objects: after }] = await Promise.all([readModel(readBefore), readModel(readAfter)]);
  return hasAllNewGlobalIds(before, after) ? matchByPlace(before, after) : new Map();
}
