import fc from "fast-check";
import { expect, test } from "vitest";
import { toProject } from "@/core/geometry/frames";
import { add, distance } from "@/core/geometry/vec3";
import { moveOfPlacement, placementOfMove } from "./adjustment";
import { findFarModels } from "./far-models";

const at = (id, x) => ({ id, bounds: { min: [x, 0, 0], max: [x + 100, 20, 10] } });
const gaps = (models) => Object.fromEntries([...findFarModels(models)].map(([id, { gap }]) => [id, gap]));

test("of two models far apart, the later one is the stray", () => {
  expect(gaps([at("first", 0), at("second", 5000)])).toEqual({ second: 4900 });
});

test("the first model is the stray when the others agree with each other", () => {
  expect(gaps([at("first", 0), at("second", 5000), at("third", 5050), { id: "empty", bounds: null }])).toEqual({
    first: 4900,
  });
});

test("the sections of a long road are not far from each other", () => {
  expect(gaps([at("a", 0), at("d", 1500), at("c", 1000), at("b", 500)])).toEqual({});
});

test("a turn leaves its pivot in place, even at survey coordinates", () => {
  const metres = fc.integer({ min: -7e9, max: 7e9 }).map((millimetres) => millimetres / 1000);
  const point = fc.tuple(metres, metres, metres);
  fc.assert(
    fc.property(point, point, fc.integer({ min: -360, max: 360 }), (pivot, shift, degrees) => {
      const placement = placementOfMove({ shift, degrees }, pivot);
      const move = moveOfPlacement(placement, pivot);
      expect(distance(toProject(pivot, placement), add(pivot, shift))).toBeLessThan(1e-6);
      expect(distance(move.shift, shift)).toBeLessThan(1e-6);
      expect(move.degrees).toBeCloseTo(degrees, 9);
    }),
    { seed: 1 },
  );
});
