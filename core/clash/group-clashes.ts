import { type CheckResult, objectLabel, type ResultObject } from "@/core/checks/result";
import { groupBy } from "@/core/collections";
import { counted } from "@/core/counted";
import { unionBox } from "@/core/geometry/box";
import { BoxTree } from "@/core/geometry/box-tree";
import type { Box } from "@/core/geometry/frames";
import { compareText } from "@/core/models/model";
import { objectRefId } from "@/core/models/object-ref";

export interface ClashGroup<Result extends CheckResult = CheckResult> {
  /** Different for each group of one grouping. */
  readonly id: string;
  readonly title: string;
  readonly results: readonly Result[];
  /** Around those of its results that have a box. */
  readonly box?: Box;
}

/** About what one view shows well, in metres. */
export const PLACE_RADIUS = 1.5;

function grouped<Result extends CheckResult>(id: string, title: string, results: Result[]): ClashGroup<Result> {
  const boxes = results.flatMap(({ box }) => box ?? []);
  return { id, title, results, ...(boxes.length > 0 && { box: boxes.reduce(unionBox) }) };
}

const largestFirst = (a: ClashGroup, b: ClashGroup): number =>
  b.results.length - a.results.length || compareText(a.id, b.id);

/** Gives a function from objects to the one that most of the results name. */
function busiestAmong(results: readonly CheckResult[]): (objects: readonly ResultObject[]) => ResultObject | undefined {
  const mentions = groupBy(
    results.flatMap(({ objects }) => objects),
    objectRefId,
  );
  const count = (object: ResultObject): number => mentions.get(objectRefId(object))?.length ?? 0;
  return (objects) =>
    objects.reduce((best, object) => (best && count(best) >= count(object) ? best : object), objects.at(0));
}

/** Each result goes under the one of its objects that has more results: the duct that runs through nine beams. */
export function groupByObject<Result extends CheckResult>(results: readonly Result[]): ClashGroup<Result>[] {
  const busiest = busiestAmong(results);
  const groups = groupBy(results, ({ objects, rule }) => {
    const object = busiest(objects);
    return object ? objectRefId(object) : rule;
  });
  return Array.from(groups, ([id, members]) => {
    const object = busiest(members[0].objects);
    return grouped(id, object ? objectLabel(object) : id, members);
  }).sort(largestFirst);
}

/** Each group is what lies within `radius` of one result, so a row of clashes never chains into one long group. */
export function groupByPlace<Result extends CheckResult>(
  results: readonly Result[],
  radius = PLACE_RADIUS,
): ClashGroup<Result>[] {
  const located = results
    .flatMap((result) => (result.point ? [{ result, spot: { min: result.point, max: result.point } }] : []))
    .sort((a, b) => compareText(a.result.id, b.result.id));
  const tree = BoxTree.of(located.map(({ spot }) => spot));
  const taken = new Uint8Array(located.length);
  const groups: ClashGroup<Result>[] = [];
  located.forEach(({ result, spot }, first) => {
    if (taken[first]) return;
    const places = tree.near(spot, radius).filter((place) => !taken[place]);
    for (const place of places) taken[place] = 1;
    const members = places.sort((a, b) => a - b).map((place) => located[place].result);
    const object = busiestAmong(members)(members.flatMap(({ objects }) => objects));
    groups.push(grouped(result.id, object ? `Around ${objectLabel(object)}` : result.rule, members));
  });
  groups.sort(largestFirst);
  const nowhere = results.filter(({ point }) => !point);
  return nowhere.length > 0
    ? [...groups, grouped("", `${counted(nowhere.length, "result")} without a place`, nowhere)]
    : groups;
}
