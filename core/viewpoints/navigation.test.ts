import fc from "fast-check";
import { expect, test } from "vitest";
import { distance } from "@/core/geometry/vec3";
import { boxCorners, depthOf, frameBox, toPicture, viewHeightAt } from "./camera";
import { backOutOf, interpolateCamera, orbit, panTo, standAt, translate, walk, zoom } from "./navigation";
import { anyView, between, check, expectSamePlace } from "./testing/cameras";

const cube = { min: [-1, -1, -1], max: [1, 1, 1] };

test("orbiting keeps the pivot in its place, and never turns the picture upside down", () => {
  check(
    fc.property(anyView, between(-7, 7), between(-7, 7), ({ camera, point }, yaw, pitch) => {
      const turned = orbit(camera, point, { yaw, pitch });
      expectSamePlace(toPicture(turned, point), toPicture(camera, point));
      expect(turned.up[2]).toBeGreaterThan(-1e-9);
    }),
  );
});

test("panning puts the point that was grabbed under the cursor", () => {
  check(
    fc.property(anyView, between(-1, 1), between(-1, 1), ({ camera, point }, x, y) => {
      expectSamePlace(toPicture(panTo(camera, point, { x, y }), point), { x, y });
    }),
  );
});

test("zooming keeps the point under the cursor, and scales the picture by the factor", () => {
  check(
    fc.property(anyView, between(0.2, 5), ({ camera, point }, factor) => {
      const zoomed = zoom(camera, point, factor);
      const heightAtPoint = (view) => viewHeightAt(view, depthOf(view, point));
      expectSamePlace(toPicture(zoomed, point), toPicture(camera, point));
      expect(heightAtPoint(zoomed) / heightAtPoint(camera)).toBeCloseTo(factor, 5);
    }),
  );
});

test("walking ahead keeps the eye's height, even while looking down", () => {
  const camera = frameBox(cube, { aspect: 1, direction: [1, 0, -3] });
  const [x, y, z] = camera.position;
  expect(distance(walk(camera, [1, 2, 0]).position, [x + 2, y - 1, z])).toBeCloseTo(0);
});

test("an orthographic camera backs out of the scene without changing the picture", () => {
  const outside = frameBox(cube, { aspect: 1, projection: "orthographic" });
  const inside = translate(
    outside,
    outside.position.map((value) => -value),
  );
  for (const corner of boxCorners(cube)) {
    expectSamePlace(toPicture(backOutOf(inside, cube), corner), toPicture(outside, corner));
  }
});

test("a flight to the opposite side starts and ends at its cameras, and goes round what they look at", () => {
  const from = frameBox(cube, { aspect: 1, direction: [0, 1, 0] });
  const to = frameBox(cube, { aspect: 1, direction: [0, -1, 0] });
  const radius = depthOf(from, [0, 0, 0]);
  const at = (share) => interpolateCamera(from, to, share, [radius, radius]);
  expect(distance(at(0).position, from.position)).toBeCloseTo(0);
  expect(distance(at(0.5).position, [0, 0, 0])).toBeCloseTo(radius);
  expect(at(1)).toBe(to);
});

test("one stands on a floor with level eyes, and before a wall rather than in it", () => {
  const camera = frameBox(cube, { aspect: 1, direction: [1, 0, -1] });
  expect(standAt(camera, [5, 5, 3], [0, 0, 1]).position).toEqual([5, 5, 4.65]);
  expect(standAt(camera, [5, 5, 3], [0, 0, 1]).direction[2]).toBeCloseTo(0);
  expect(standAt(camera, [5, 5, 3], [-1, 0, 0]).position).toEqual([3, 5, 3]);
});
