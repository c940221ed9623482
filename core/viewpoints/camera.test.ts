import fc from "fast-check";
import { expect, test } from "vitest";
import { add, cross, length, scale } from "@/core/geometry/vec3";
import {
  boxCorners,
  cameraAxes,
  depthOf,
  fitToAspect,
  fromPicture,
  rayThrough,
  toPicture,
  withProjection,
} from "./camera";
import { anyView, between, check, expectSamePlace } from "./testing/cameras";

const reachOf = (camera, points) =>
  Math.max(...points.map((point) => toPicture(camera, point)).flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]));

test("a framed box is wholly in the picture, and fills most of it", () => {
  check(
    fc.property(anyView, ({ camera, box }) => {
      expect(reachOf(camera, boxCorners(box))).toBeLessThan(1);
      expect(reachOf(camera, boxCorners(box))).toBeGreaterThan(0.3);
    }),
  );
});

test("the field of view is the whole vertical angle", () => {
  const camera = {
    projection: "perspective",
    position: [0, 0, 0],
    direction: [0, 1, 0],
    up: [0, 0, 1],
    aspect: 2,
    fieldOfView: 90,
  };
  expectSamePlace(toPicture(camera, [10, 10, 10]), { x: 0.5, y: 1 });
  expect(toPicture(camera, [0, -1, 0])).toBeNull();
});

test("all of a ray shows at the place it was cast through", () => {
  check(
    fc.property(anyView, between(-1, 1), between(-1, 1), between(1, 500), ({ camera }, x, y, reach) => {
      const { origin, direction } = rayThrough(camera, { x, y });
      expectSamePlace(toPicture(camera, add(origin, scale(direction, reach))), { x, y });
    }),
  );
});

test("in a window of another shape the old picture is shown whole, touching two edges", () => {
  check(
    fc.property(anyView, between(0.3, 4), ({ camera }, aspect) => {
      const corners = [-1, 1].map((side) => fromPicture(camera, { x: side, y: side }, 20));
      expect(reachOf(fitToAspect(camera, aspect), corners)).toBeCloseTo(1, 5);
    }),
  );
});

test("a change of projection leaves what is in focus where it was", () => {
  check(
    fc.property(anyView, ({ camera, point }) => {
      const other = camera.projection === "perspective" ? "orthographic" : "perspective";
      const changed = withProjection(camera, other, depthOf(camera, point));
      expect(changed.projection).toBe(other);
      expectSamePlace(toPicture(changed, point), toPicture(camera, point));
    }),
  );
});

test.each([
  { direction: [0, 0, -5], up: [0, 0, 1] },
  { direction: [0, 0, 0], up: [0, 0, 0] },
  { direction: [1, 0, 0], up: [2, 0, 0] },
])("a camera with direction $direction and up $up still has three axes", (pose) => {
  const { forward, right, up } = cameraAxes(pose);
  expect(length(cross(forward, right))).toBeCloseTo(1);
  expect(length(up)).toBeCloseTo(1);
});
