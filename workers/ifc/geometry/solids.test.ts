import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectBounds, measure } from "../testing/measure";
import {
  axes2,
  axes3,
  composite,
  direction,
  entity,
  extruded,
  fileWith,
  list,
  metres,
  point,
  polyline,
  profile,
  rectangle,
  segment,
  station,
} from "../testing/sketch";
import { vertexOf } from "./solids/exact-mesh";

const { PI, SQRT2 } = Math;
/** What a fillet of radius 1 adds to an inner corner, or takes from an outer one. */
const FILLET = 1 - PI / 4;

/** Every edge must be met once from each side. */
function openEdges({ positions, indices }) {
  const name = (at: number) =>
    vertexOf({ positions, indices }, indices[at]).map((value) => Math.round(value * 1e5) + 0);
  const balance = new Map<string, number>();
  for (let at = 0; at < indices.length; at++) {
    const [from, to] = [name(at), name(at % 3 === 2 ? at - 2 : at + 1)];
    balance.set(`${from} ${to}`, (balance.get(`${from} ${to}`) ?? 0) + 1);
    balance.set(`${to} ${from}`, (balance.get(`${to} ${from}`) ?? 0) - 1);
  }
  return [...balance].filter(([, count]) => count !== 0).map(([edge]) => edge);
}

async function expectSolid(item: string, volume: number, bounds: number[]) {
  const found = await measure(fileWith(item));
  expect({ ...found.skipped, ...found.incomplete }).toEqual({});
  expect(Math.abs(found.volume / volume - 1)).toBeLessThan(0.004);
  expectBounds(found, bounds, 0.0021);
  expect(openEdges(found.mesh)).toEqual([]);
}

const closed = (curve: string) => profile("ArbitraryClosed", curve);
const joined = (...curves: string[]) =>
  composite(...curves.map((curve) => entity("CompositeCurveSegment", ".CONTINUOUS.", ".T.", curve)));
const circle = (radius: number) => entity("Circle", axes2(), radius);
const arc = (basis: string, from: number, to: number, sense = ".T.") =>
  entity(
    "TrimmedCurve",
    basis,
    `(IFCPARAMETERVALUE(${list(from)}))`,
    `(IFCPARAMETERVALUE(${list(to)}))`,
    sense,
    ".PARAMETER.",
  );
const square = (size: number) => polyline([-size, -size], [size, -size], [size, size], [-size, size], [-size, -size]);

describe("a profile has the area and the extent that the standard gives it", () => {
  // biome-ignore format: a table
  test.each<[string, string, number, number[]]>([
    ["I with fillets", profile("IShape", "$", 20, 40, 2, 3, 2, 1, "$"), 120 + 68 + 4 * 4 * FILLET - 4 * FILLET, [-10, -20, 10, 20]],
    ["I with sloping flanges", profile("IShape", "$", 20, 40, 2, 3, "$", "$", Math.atan(0.1)), 80 + 4 * 9 * 2.95, [-10, -20, 10, 20]],
    ["L", profile("LShape", "$", 10, 6, 1, 1, "$", "$"), 15 + FILLET, [-3, -5, 3, 5]],
    ["T", profile("TShape", "$", 10, 8, 1, 2, 1, "$", "$", "$", "$"), 24 + 2 * FILLET, [-4, -5, 4, 5]],
    ["U", profile("UShape", "$", 10, 4, 1, 2, 1, "$", "$"), 22 + 2 * FILLET, [-2, -5, 2, 5]],
    ["C", profile("CShape", "$", 10, 6, 1, 3, 1), 24 - 4 * 3 * FILLET, [-3, -5, 3, 5]],
    ["trapezium", profile("Trapezium", "$", 4, 2, 2, 3), 6, [-2, -1, 3, 1]],
    ["ellipse", profile("Ellipse", axes2(0, 0, 0, 1), 3, 2), 6 * PI, [-2, -3, 2, 3]],
    ["hollow circle", profile("CircleHollow", "$", 3, 0.001), PI * (9 - 2.999 ** 2), [-3, -3, 3, 3]],
    ["hollow rectangle", profile("RectangleHollow", "$", 10, 8, 1, 1, 2), 32 - 4 * 3 * FILLET, [-5, -4, 5, 4]],
    ["with a void", profile("ArbitraryProfileDefWithVoids", square(3), `(${circle(2)})`).replace("VOIDSPROFILEDEF", "VOIDS"), 36 - 4 * PI, [-3, -3, 3, 3]],
    ["mirrored", profile("Mirrored", rectangle(2, 2, 5, 1), "*", "$"), 4, [-6, 0, -4, 2]],
    ["derived", profile("Derived", profile("Circle", "$", 0.1), entity("CartesianTransformationOperator2DnonUniform", direction(0, 1), "$", point(1, 0), 30, 20), "$"), 6 * PI, [-1, -3, 3, 3]],
    ["centre line", profile("CenterLine", polyline([0, 0], [4, 0], [4, 3]), 1), 7, [0, -0.5, 4.5, 3]],
    ["composite", profile("Composite", `(${rectangle(1, 1)},${rectangle(1, 1, 3, 0)})`, "$"), 2, [-0.5, -0.5, 3.5, 0.5]],
    ["arc through zero, clockwise", closed(joined(arc(circle(2), PI / 2, (3 * PI) / 2, ".F."), polyline([0, -2], [0, 2]))), 2 * PI, [0, -2, 2, 2]],
    ["arc between points", closed(joined(entity("TrimmedCurve", circle(2), `(${point(2, 0)})`, `(${point(-2, 0)})`, ".T.", ".CARTESIAN."), polyline([-2, 0], [2, 0]))), 2 * PI, [-2, 0, 2, 2]],
    ["indexed arc", closed(entity("IndexedPolyCurve", entity("CartesianPointList2D", "((2.,0.),(0.,-2.),(-2.,0.))"), "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1)))", "$")), 2 * PI, [-2, -2, 2, 0]],
    ["rational spline", closed(joined(entity("RationalBSplineCurveWithKnots", "2", `(${point(3, 0)},${point(3, 3)},${point(0, 3)})`, ".UNSPECIFIED.", ".F.", ".F.", "(3,3)", "(0.,1.)", ".UNSPECIFIED.", `(${list(1, SQRT2 / 2, 1)})`), polyline([0, 3], [0, 0], [3, 0]))), (9 * PI) / 4, [0, 0, 3, 3]],
  ])("%s", (_, area, expected, [left, front, right, back]) => expectSolid(extruded(area), expected, [left, front, 0, right, back, 1]));
});

describe("a solid is closed, and has the volume and the box that the standard gives it", () => {
  const yAxis = entity("Axis1Placement", point(0, 0, 0), direction(0, 1, 0));
  const bend = polyline([0, 0, 0], [10, 0, 0], [10, 10, 0]);
  const up = direction(0, 0, 1);
  const level = composite(segment(axes2(), 0, 100));
  const canted = entity(
    "SegmentedReferenceCurve",
    `(${segment(axes3([0, 0, 0], [0, 1, 1]), 0, 100)})`,
    ".F.",
    level,
    "$",
  );
  // biome-ignore format: a table
  test.each<[string, string, number, number[]]>([
    ["slanted extrusion, downward", entity("ExtrudedAreaSolid", rectangle(2, 2), "$", direction(3, 0, -4), 5), 16, [-1, -1, -4, 4, 1, 0]],
    ["tapered extrusion", entity("ExtrudedAreaSolidTapered", profile("Circle", "$", 4), "$", up, 3, profile("Circle", "$", 1)), 21 * PI, [-4, -4, 0, 4, 4, 3]],
    ["quarter turn", entity("RevolvedAreaSolid", rectangle(2, 1, 5, 0), "$", yAxis, PI / 2), 5 * PI, [0, -0.5, -6, 6, 0.5, 0]],
    ["full turn about its own edge", entity("RevolvedAreaSolid", rectangle(2, 1, 1, 0), "$", yAxis, 2 * PI), 4 * PI, [-2, -0.5, -2, 2, 0.5, 2]],
    ["tapered turn", entity("RevolvedAreaSolidTapered", rectangle(2, 1, 5, 0), "$", yAxis, PI / 2, rectangle(2, 3, 5, 0)), 10 * PI, [0, -1.5, -6, 6, 1.5, 0]],
    ["mitred pipe", entity("SweptDiskSolid", bend, 2, 1, "$", "$"), 60 * PI, [0, -2, -2, 12, 10, 2]],
    ["pipe between parameters", entity("SweptDiskSolid", bend, 2, "$", 0.5, 1.5), 40 * PI, [5, -2, -2, 12, 5, 2]],
    ["pipe with fillets", entity("SweptDiskSolidPolygonal", bend, 2, "$", "$", "$", 4), 4 * PI * (12 + 2 * PI), [0, -2, -2, 12, 10, 2]],
    ["ring", entity("SweptDiskSolid", circle(5), 2, "$", "$", "$"), 40 * PI * PI, [-7, -7, -2, 7, 7, 2]],
    ["fixed reference", entity("FixedReferenceSweptAreaSolid", rectangle(2, 1, 1, 0), "$", bend, "$", "$", up), 40, [0, -0.5, 0, 10.5, 10, 2]],
    ["on a surface", entity("SurfaceCurveSweptAreaSolid", rectangle(2, 1, 1, 0.5), "$", arc(circle(5), 0, PI / 2), "$", "$", entity("Plane", axes3())), 5.5 * PI, [0, 0, 0, 6, 6, 2]],
    ["reference that follows cant", entity("DirectrixDerivedReferenceSweptAreaSolid", rectangle(2, 2, 1, 0), "$", canted, metres(10), metres(20), up), 40, [10, -SQRT2 / 2, -SQRT2 / 2, 20, 1.5 * SQRT2, 1.5 * SQRT2]],
    ["sections that widen to the left", entity("SectionedSolidHorizontal", level, `(${rectangle(2, 1, 1, 0)},${rectangle(4, 1, 2, 0)})`, `(${station(level, 10)},${station(level, 20)})`), 30, [10, 0, -0.5, 20, 4, 0.5]],
    ["block", entity("CsgSolid", entity("Block", axes3([1, 0, 0]), 1, 2, 3)), 6, [1, 0, 0, 2, 2, 3]],
    ["pyramid", entity("RectangularPyramid", axes3(), 1, 2, 3), 2, [0, 0, 0, 1, 2, 3]],
    ["cylinder", entity("RightCircularCylinder", axes3(), 3, 2), 12 * PI, [-2, -2, 0, 2, 2, 3]],
    ["cone", entity("RightCircularCone", axes3(), 3, 2), 4 * PI, [-2, -2, 0, 2, 2, 3]],
    ["sphere", entity("Sphere", axes3(), 3), 36 * PI, [-3, -3, -3, 3, 3, 3]],
    ["polygons through PnIndex", entity("PolygonalFaceSet", entity("CartesianPointList3D", "((9.,9.,9.),(0.,0.,0.),(2.,0.,0.),(2.,2.,0.),(0.,2.,0.),(1.,1.,.3E1))"), ".T.", `(${["4,3,2,1", "1,2,5", "2,3,5", "3,4,5", "4,1,5"].map((loop) => entity("IndexedPolygonalFace", `(${loop})`))})`, "(2,3,4,5,6)"), 4, [0, 0, 0, 2, 2, 3]],
  ])("%s", (_, item, volume, bounds) => expectSolid(item, volume, bounds));
});

test("no point of a circle is over 2 mm from its sides, of which it has at least 8, whatever scales it", async () => {
  const sizes = fc.tuple(fc.double({ min: -2.5, max: 2.5, noNaN: true }), fc.constantFrom(1, 0.01, 7));
  const property = fc.asyncProperty(sizes, async ([power, zoom]) => {
    const radius = 10 ** power;
    const body = entity(
      "ShapeRepresentation",
      "$",
      "'Body'",
      "$",
      `(${extruded(profile("Circle", "$", radius / zoom))})`,
    );
    const target = entity("CartesianTransformationOperator3D", "$", "$", point(0, 0, 0), zoom, "$");
    const { volume, elements } = await measure(
      fileWith(entity("MappedItem", entity("RepresentationMap", axes3(), body), target)),
    );
    const sides = (elements[0].body.triangles + 4) / 4;
    expect(sides).toBeGreaterThanOrEqual(8);
    expect(radius * (1 - Math.cos(PI / sides))).toBeLessThanOrEqual(0.002);
    expect(volume / zoom / ((sides / 2) * radius ** 2 * Math.sin((2 * PI) / sides))).toBeCloseTo(1, 2);
  });
  await fc.assert(property, { seed: 16, numRuns: 40 });
});
