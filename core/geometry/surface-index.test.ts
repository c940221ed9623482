import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { squaredDistanceToTriangle } from "./closest-point";
import { joinMeshes } from "./mesh";
import { SurfaceIndex } from "./surface-index";

const rectangle = (left: number, right: number, z = 0) => ({
  positions: Float32Array.of(left, 0, z, right, 0, z, right, 9, z, left, 9, z),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
});

describe("the distance to a triangle", () => {
  it("is that of the nearest point on a fine grid over it, also for a line or a point", () => {
    const coordinates = (count: number) =>
      fc.array(fc.integer({ min: -2, max: 2 }), { minLength: count, maxLength: count });
    const property = fc.property(coordinates(9), coordinates(3), (corners, point) => {
      let nearest = Infinity;
      for (let u = 0; u <= 40; u++) {
        for (let v = 0; u + v <= 40; v++) {
          const onTriangle = (axis: number) =>
            (u * corners[axis] + v * corners[3 + axis] + (40 - u - v) * corners[6 + axis]) / 40;
          nearest = Math.min(nearest, Math.hypot(...point.map((value, axis) => value - onTriangle(axis))));
        }
      }
      const distance = Math.sqrt(
        squaredDistanceToTriangle(point, 0, Float64Array.from(corners), 0, new Float64Array(3)),
      );
      expect(distance).toBeLessThanOrEqual(nearest + 1e-9);
      expect(distance).toBeGreaterThan(nearest - 0.15);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("a surface index", () => {
  it("covers a surface that is divided differently, but not one that is too far above it", () => {
    const index = SurfaceIndex.of(joinMeshes([0, 1, 2, 3, 4].map((at) => rectangle(2 * at, 2 * at + 2))), 0.01);
    expect(index.covers(rectangle(0, 10, 0.005), 0.01)).toBe(true);
    expect(index.covers(rectangle(0, 10, 0.011), 0.01)).toBe(false);
  });

  it("finds a narrow slit that no corner or centre falls into", () => {
    const index = SurfaceIndex.of(joinMeshes([rectangle(0, 1.7), rectangle(1.73, 10)]), 0.03);
    expect(index.covers(rectangle(0, 10), 0.014)).toBe(false);
    expect(index.covers(rectangle(0, 10), 0.03)).toBe(true);
  });
});
