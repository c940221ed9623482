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
  polyline,
  rectangle,
  Sketch,
  segment,
  station,
} from "../testing/sketch";

const { PI, SQRT1_2, cos, sin } = Math;
const BOX = extruded(rectangle(1, 1));

/** Its origin, its X axis and its Z axis. */
async function frameOf(text: string) {
  const { elements, skipped } = await measure(text);
  expect(skipped).toEqual({});
  const m = elements[0].placement;
  return { origin: [m[12], m[13], m[14]], x: [m[0], m[1], m[2]], z: [m[8], m[9], m[10]] };
}

const along = (...at: Parameters<typeof station>) =>
  frameOf(fileWith(BOX, entity("LinearPlacement", "$", station(...at), "$")));
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 4));

describe("a transition from straight to a radius of 300 m in 100 m", () => {
  /** Walks along the curve in small steps, with the textbook's law for the share of its last curvature. */
  function walked(law: (share: number) => number, length: number) {
    const step = 0.005;
    let [x, y, heading] = [0, 0, 0];
    for (let s = step / 2; s < length; s += step) {
      const turn = (step * law(s / 100)) / 300;
      [x, y, heading] = [x + step * cos(heading + turn / 2), y + step * sin(heading + turn / 2), heading + turn];
    }
    return { origin: near(x, y, 0), x: near(cos(heading), sin(heading), 0) };
  }
  /** The standard's constant for a term of the curvature, `weight` × share to that power. */
  const term = (weight: number, power: number) =>
    Math.sign(weight) * ((300 * 100 ** power) / Math.abs(weight)) ** (1 / (power + 1));

  // biome-ignore format: a table
  test.each<[string, (string | number)[], (t: number) => number]>([
    ["Clothoid", [term(1, 1)], (t) => t],
    ["Clothoid", [term(-1, 1)], (t) => -t],
    ["SecondOrderPolynomialSpiral", [term(1, 2), "$", "$"], (t) => t * t],
    ["ThirdOrderPolynomialSpiral", [term(-2, 3), term(3, 2), "$", "$"], (t) => 3 * t ** 2 - 2 * t ** 3],
    ["SeventhOrderPolynomialSpiral", [term(-20, 7), term(70, 6), term(-84, 5), term(35, 4), "$", "$", "$", "$"], (t) => t ** 4 * (35 - 84 * t + 70 * t ** 2 - 20 * t ** 3)],
    ["CosineSpiral", [-600, 600], (t) => (1 - cos(PI * t)) / 2],
    ["SineSpiral", [-600 * PI, term(1, 1), "$"], (t) => t - sin(2 * PI * t) / (2 * PI)],
  ])("follows an Ifc%s", async (type, terms, law) => {
    expect(await along(composite(segment(axes2(), 0, 100, entity(type, axes2(7, 7, 0, 1), ...terms))), 80)).toMatchObject(walked(law, 80));
  });

  test("may be run from its curved end", async () => {
    const curve = composite(segment(axes2(), -100, 100, entity("Clothoid", axes2(), term(-1, 1))));
    expect(await along(curve, 80)).toMatchObject(walked((t) => 1 - t, 80));
  });
});

describe("a placement along a line", () => {
  const north = composite(segment(axes2(0, 0, 0, 1), 0, 200));

  test("is measured by length on a polyline, and offset ahead, to the left and up", async () => {
    const { origin, x } = await along(polyline([0, 0, 0], [3, 0, 0], [3, 10, 0]), 5, { left: 1, up: 2, ahead: 4 });
    expect({ origin, x }).toEqual({ origin: near(2, 6, 2), x: near(0, 1, 0) });
  });

  test("follows a circular crest", async () => {
    const crest = entity(
      "GradientCurve",
      `(${segment(axes2(0, 50), 0, -100, entity("Circle", axes2(), 100))})`,
      ".F.",
      north,
      "$",
    );
    expect(await along(crest, 60)).toEqual({ origin: near(0, 60, 30), x: near(0, 0.8, -0.6), z: near(0, 0.6, 0.8) });
  });

  test("is lifted and tilted by cant, which grows as its segment's curvature does", async () => {
    const ramp = segment(axes3(), 0, 100, entity("SecondOrderPolynomialSpiral", axes2(), 1000, "$", "$"));
    const full = segment(axes3([100, 0.08, 0], [0, sin(0.1), cos(0.1)]), 0, 100);
    const canted = entity("SegmentedReferenceCurve", `(${ramp},${full})`, ".F.", north, "$");
    expect(await along(canted, 50)).toMatchObject({ origin: near(0, 50, 0.02), z: near(-sin(0.025), 0, cos(0.025)) });
    expect((await along(canted, 150, { left: 1 })).origin).toEqual(near(-cos(0.1), 150, 0.08 - sin(0.1)));
  });

  test("keeps beside it on an offset curve", async () => {
    const offsets = [
      [0, 2],
      [100, 4],
    ].map(([at, left]) => entity("PointByDistanceExpression", metres(at), left, "$", "$", north));
    expect((await along(entity("OffsetCurveByDistances", north, `(${offsets})`, "$"), 50)).origin).toEqual(
      near(-3, 50, 0),
    );
  });

  test("takes a direction as relative to the line, unless it is the line's own", async () => {
    const diagonal = composite(segment(axes2(0, 0, 1, 1), 0, 200));
    expect((await along(diagonal, 9, { reference: direction(0, 1, 0) })).x).toEqual(near(-SQRT1_2, SQRT1_2, 0));
    expect((await along(diagonal, 9, { reference: direction(-1, -1, 0) })).x).toEqual(near(-SQRT1_2, -SQRT1_2, 0));
  });

  test("that cannot be followed stands where it says that it ends up, or is skipped", async () => {
    const placed = (stated: string) =>
      measure(fileWith(BOX, entity("LinearPlacement", "$", station("#9999", 5), stated)));
    expectBounds(await placed(axes3([5, 0, 0])), [4.5, -0.5, 0, 5.5, 0.5, 1]);
    expect((await placed("$")).skipped).toEqual({ It: "Its placement cannot be worked out." });
  });
});

describe("a placement on a grid that stands at (100, 0, 0)", () => {
  function onGrid(curves: string[], offsets: number[], toward = "$") {
    const ifc = new Sketch({ schema: "IFC4" });
    const [u, v] = curves.map((curve) => ifc.write(entity("GridAxis", "$", curve, ".T.")));
    ifc.rooted("IFCGRID", `$,$,$,${ifc.place([100, 0, 0])},$,(${u}),(${v}),$,$`);
    const crossing = entity("VirtualGridIntersection", `(${u},${v})`, `(${list(...offsets)})`);
    ifc.product({ name: "It", placement: ifc.write(entity("GridPlacement", crossing, toward)) });
    return frameOf(ifc.text());
  }

  test("is offset to the left of each axis, even where they stop short", async () => {
    const { origin, x } = await onGrid(
      [polyline([0, 8], [1, 8]), polyline([6, 0], [6, 1])],
      [0.5, 1, 3],
      direction(1, 1),
    );
    expect({ origin, x }).toEqual({ origin: near(105, 8.5, 3), x: near(SQRT1_2, SQRT1_2, 0) });
  });

  test("finds where a ray crosses a ring, and points along the first axis", async () => {
    const { origin, x } = await onGrid([polyline([0, 0], [-6, 8]), entity("Circle", axes2(), 5)], [0, 0]);
    expect({ origin, x }).toEqual({ origin: near(97, 4, 0), x: near(-0.6, 0.8, 0) });
  });
});
