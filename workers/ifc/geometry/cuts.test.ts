import { beforeAll, describe, expect, test } from "vitest";
import { measure } from "../testing/measure";
import { axes2, axes3, entity, extruded, polyline, profile, rectangle, Sketch } from "../testing/sketch";
import { boxed, isUncut, losesMaterial } from "./solids/check-cut";
import { emptyMesh, signedVolume, transformed } from "./solids/exact-mesh";
import { rectangleFrom } from "./solids/primitives";
import { extrude } from "./solids/swept-solids";

const { PI } = Math;
const CUBE = extruded(rectangle(2, 2, 1, 1), 2);
const SHIFTED = extruded(rectangle(2, 2, 2, 1), 2);
const NO_PROFILE = extruded("#99999");
const result = (operator: string, first: string, second: string) =>
  entity("BooleanResult", `.${operator}.`, first, second);
const plane = (at: number[], normal: number[]) => entity("Plane", axes3(at, normal));
const bounded = (base: string) =>
  entity("PolygonalBoundedHalfSpace", base, ".F.", axes3(), polyline([-1, -1], [1, -1], [1, 3], [-1, 3], [-1, -1]));
const ring = (from: number, to: number) =>
  entity(
    "TrimmedCurve",
    entity("Circle", axes2(), 10),
    `(IFCPARAMETERVALUE(${from}.))`,
    `(IFCPARAMETERVALUE(${to}.))`,
    ".T.",
    ".PARAMETER.",
  );

const SOLIDS: [name: string, item: string, openings: string[], volume: number, problem?: RegExp][] = [
  ["A union", result("UNION", CUBE, SHIFTED), [], 12],
  ["An intersection", result("INTERSECTION", CUBE, SHIFTED), [], 4],
  ["A slanting clip", result("DIFFERENCE", CUBE, entity("HalfSpaceSolid", plane([1, 0, 0], [1, 0, 1]), ".T.")), [], 7],
  ["A bounded clip", result("DIFFERENCE", CUBE, bounded(plane([0, 0, 1], [-1, 0, 2]))), [], 6.5],
  ["An upright bounded clip", result("DIFFERENCE", CUBE, bounded(plane([0, 1.5, 0], [0, 1, 0]))), [], 7],
  [
    "A round tank with a round hole",
    extruded(profile("Circle", "$", 5)),
    [extruded(profile("Circle", "$", 2))],
    21 * PI,
  ],
  [
    "A curved wall with a window",
    extruded(profile("CenterLine", ring(0, 2), 0.3), 3),
    [extruded(rectangle(1, 2, 0, 10), 1, axes3([0, 0, 1]))],
    18 - 0.3,
  ],
  [
    "A small plate with a hole",
    extruded(rectangle(0.1, 0.03), 0.005),
    [extruded(rectangle(0.01, 0.01), 0.005)],
    1.45e-5,
  ],
  ["One that its opening removes", CUBE, [CUBE], 0],
  ["One that lost a solid", `${CUBE},${NO_PROFILE}`, [], 8, /solids could not be drawn/],
  ["One whose opening has no shape", CUBE, [NO_PROFILE, SHIFTED], 4, /openings could not be cut/],
  ["One whose cut has no shape", result("DIFFERENCE", CUBE, NO_PROFILE), [], 8, /cut in its shape/],
];

describe("in one file", () => {
  let found: Awaited<ReturnType<typeof measure>>;
  beforeAll(async () => {
    const ifc = new Sketch();
    for (const [name, item, openings] of SOLIDS) {
      const host = ifc.product({ name, item: ifc.write(item) });
      for (const [at, hole] of openings.entries()) ifc.opening(host, { name: `${name} ${at}`, item: ifc.write(hole) });
    }
    found = await measure(ifc.text());
  });

  test.each(SOLIDS)("%s has its volume, and is named only if it lacks something", (name, _, __, volume, problem?) => {
    const parts = found.elements.find((element) => element.name === name)?.body.parts ?? [];
    const drawn = parts.reduce(
      (sum, { shape, matrix }) => sum + signedVolume(transformed(found.shapes.get(shape), matrix)),
      0,
    );
    expect(Math.abs(drawn - volume)).toBeLessThanOrEqual(0.002 * volume);
    expect(found.skipped[name] ?? found.incomplete[name]).toEqual(problem && expect.stringMatching(problem));
  });
});

test("a wall whose cut takes too long is drawn without its opening, and named", async () => {
  const ifc = new Sketch();
  const host = ifc.product({ name: "Wall", item: ifc.write(extruded(profile("Circle", "$", 500))) });
  ifc.opening(host, { name: "Hole", item: ifc.write(extruded(profile("Circle", "$", 400))) });
  const { volume, incomplete } = await measure(ifc.text(), 0.001);
  expect(volume / (PI * 500 ** 2)).toBeCloseTo(1, 3);
  expect(incomplete).toEqual({ Wall: expect.stringMatching(/openings could not be cut/) });
});

test("a result is found out if the tool is still in it, or if more than the tool is gone", () => {
  const slab = (from: number, to: number) => {
    const base = [{ rings: [rectangleFrom(from, 0, to, 1)] }];
    return boxed(extrude(base, base, [0, 0, 1]));
  };
  const [base, tool] = [slab(0, 4), slab(3, 5)];
  const verdicts = [slab(0, 3).mesh, base.mesh, slab(2, 3).mesh, emptyMesh()].map((mesh) => [
    isUncut(base, tool, mesh),
    losesMaterial(base, [tool], mesh),
  ]);
  expect(verdicts).toEqual([
    [false, false],
    [true, false],
    [false, true],
    [false, true],
  ]);
});
