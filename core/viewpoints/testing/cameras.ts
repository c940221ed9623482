import fc from "fast-check";
import { expect } from "vitest";
import { frameBox } from "../camera";

export const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);

/** Some lie 4,500 km from the origin, as surveyed models do. */
export const anyBox = fc
  .tuple(fc.constantFrom(0, 4_500_000), between(1, 200), between(1, 200), between(1, 50))
  .map(([east, x, y, z]) => ({ min: [east, 0, 0], max: [east + x, y, z] }));

export const anyFraming = fc.record({
  aspect: between(0.4, 3),
  direction: fc.tuple(between(-1, 1), between(-1, 1), between(-1, 1)),
  projection: fc.constantFrom("perspective", "orthographic"),
});

/** A camera, and a point that it sees. */
export const anyView = fc
  .tuple(anyBox, anyFraming)
  .map(([box, framing]) => ({ camera: frameBox(box, framing), point: box.max, box }));

export const check = (property) => fc.assert(property, { seed: 4 });

export function expectSamePlace(actual, expected) {
  expect(actual.x).toBeCloseTo(expected.x, 5);
  expect(actual.y).toBeCloseTo(expected.y, 5);
}
