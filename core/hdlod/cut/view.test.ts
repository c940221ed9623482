import fc from "fast-check";
import { expect, test } from "vitest";
import { type Box, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, subtract } from "@/core/geometry/vec3";
import { NO_TRANSFORM, rotationAbout, transformPoint } from "@/core/models/transform";
import { boxCorners, toPicture } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";
import { octantsOf } from "../octants";
import { createView, isSeenFromOutside, mayBeSeen, narrowView, octantsTowards, pixelsPerMetre } from "./view";

const pose = { position: projectPoint([0, 0, 0]), direction: [0, 1, 0], up: [0, 0, 1], aspect: 2 } as const;
const PERSPECTIVE: Camera = { ...pose, projection: "perspective", fieldOfView: 90 };
const ORTHOGRAPHIC: Camera = { ...pose, projection: "orthographic", viewHeight: 20 };
const AHEAD: Box = { min: [-1, 10, -1], max: [1, 12, 1] };

test.each([PERSPECTIVE, ORTHOGRAPHIC])(
  "a part of a view holds exactly the points that project into it ($projection)",
  (camera) => {
    const view = narrowView(createView(camera, 720), { x: -0.5, y: 0.1 }, { x: 0.8, y: 1 });
    const coordinate = fc.integer({ min: -30, max: 30 }).map((value) => value + 0.013);
    const property = fc.property(coordinate, coordinate, coordinate, (x, y, z) => {
      const point: Vec3 = [x, y + 0.1, z];
      const at = toPicture(camera, point);
      const isInside = at !== null && at.x >= -0.5 && at.x <= 0.8 && at.y >= 0.1 && at.y <= 1;
      expect(mayBeSeen(view, { min: point, max: point })).toBe(isInside);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  },
);

test("the screen-space error is δ · height / (2 · distance · tan(fov / 2))", () => {
  expect(pixelsPerMetre(createView(PERSPECTIVE, 720), AHEAD)).toBeCloseTo(720 / (2 * 10));
  expect(pixelsPerMetre(createView(ORTHOGRAPHIC, 720), AHEAD)).toBeCloseTo(720 / 20);
});

test("a section removes what lies wholly beyond it, and opens what it passes through", () => {
  const sectionAt = (z: number) =>
    createView(PERSPECTIVE, 720, [{ location: projectPoint([0, 0, z]), direction: [0, 0, 5] }]);
  expect([-2, 0, 2].map((z) => mayBeSeen(sectionAt(z), AHEAD))).toEqual([false, true, true]);
  expect([0, 2].map((z) => isSeenFromOutside(sectionAt(z), AHEAD))).toEqual([false, true]);
});

test("a box is not seen from outside by a camera within it, nor by an orthographic one whose plane cuts it", () => {
  const beside: Box = { min: [3, -1, -1], max: [5, 1, 1] };
  expect(isSeenFromOutside(createView(PERSPECTIVE, 720), { ...beside, min: [-1, -1, -1] })).toBe(false);
  expect(isSeenFromOutside(createView(PERSPECTIVE, 720), beside)).toBe(true);
  expect(isSeenFromOutside(createView(ORTHOGRAPHIC, 720), beside)).toBe(false);
});

test.each([PERSPECTIVE, ORTHOGRAPHIC])(
  "every line of sight to a box points into one of its octants, however the model is turned ($projection)",
  (camera) => {
    const coordinate = fc.integer({ min: -30, max: 30 }).map((value) => value + 0.013);
    const point = fc.tuple(coordinate, coordinate, coordinate);
    const property = fc.property(point, point, fc.integer({ min: 1, max: 89 }), (corner, pivot, degrees) => {
      const toLocal = rotationAbout(pivot, [0, 0, 1], 4 * degrees + 0.5);
      const box: Box = { min: corner, max: add(corner, [5, 9, 3]) };
      const octants = octantsTowards(createView(camera, 720), box, toLocal);
      for (const target of camera === PERSPECTIVE ? boxCorners(box) : [camera.direction]) {
        const sight = subtract(transformPoint(toLocal, target), transformPoint(toLocal, camera.position));
        expect(octantsOf(sight) & ~octants).toBe(0);
      }
    });
    fc.assert(property, { seed: 7 });
  },
);

test("a box that is off to one side on every axis is seen in one octant", () => {
  const box: Box = { min: [5, 10, -9], max: [6, 12, -8] };
  expect(octantsTowards(createView(PERSPECTIVE, 720), box, NO_TRANSFORM)).toBe(1 << (1 + 2));
});
