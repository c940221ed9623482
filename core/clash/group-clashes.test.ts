import { describe, expect, it } from "vitest";
import type { Vec3 } from "@/core/geometry/frames";
import { CLASH_DEFAULTS, clashResult } from "./clash";
import { type ClashGroup, groupByObject, groupByPlace } from "./group-clashes";

function clash(names: string, x: number) {
  const point: Vec3 = [x, 0, 0];
  const objects = names.split(" ").map((name) => ({ modelId: "m", key: name, name, type: "IfcBeam" }));
  return clashResult({ kind: "hard", metres: 0.1, point, box: { min: point, max: point } }, objects, CLASH_DEFAULTS);
}

const results = [clash("A duct", 0), clash("B duct", 1), clash("C duct", 2), clash("pipe C", 3), clash("D E", 50)];
const outline = (groups: ClashGroup[]) =>
  groups.map((group) => [group.title, group.results.map(({ point }) => point?.[0])]);

describe("grouping", () => {
  it("puts each result once under its busier object", () => {
    expect(outline(groupByObject(results))).toEqual([
      ["duct", [0, 1, 2]],
      ["C", [3]],
      ["D", [50]],
    ]);
    expect(groupByObject(results)[0].box).toEqual({ min: [0, 0, 0], max: [2, 0, 0] });
  });

  it("gathers near results without chaining them, in whatever order they come", () => {
    expect(outline(groupByPlace(results))).toEqual([
      ["Around duct", [0, 1]],
      ["Around C", [2, 3]],
      ["Around D", [50]],
    ]);
    expect(groupByPlace(results.toReversed())).toEqual(groupByPlace(results));
  });

  it("keeps a result that has no object and no place", () => {
    const loose = [{ id: "x", rule: "Syntax", message: "", objects: [] }];
    expect([...groupByObject(loose), ...groupByPlace(loose)].map(({ title }) => title)).toEqual([
      "Syntax",
      "1 result without a place",
    ]);
  });
});
