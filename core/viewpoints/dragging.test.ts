import { expect, test } from "vitest";
import { normalize } from "@/core/geometry/vec3";
import { angleAround, nearestAlongAxis } from "./dragging";

const down = (x, y) => ({ origin: [x, y, 10], direction: [0, 0, -1] });

test("a handle follows the pointer along its axis, and ignores how far beside it the pointer is", () => {
  expect(nearestAlongAxis(down(7, 3), [2, 0, 0], [1, 0, 0])).toBeCloseTo(5);
  expect(nearestAlongAxis({ origin: [0, 0, 4], direction: normalize([1, 0, -1]) }, [0, 0, 0], [1, 0, 0])).toBeCloseTo(
    4,
  );
});

test("a quarter turn anticlockwise, seen from the axis's tip, is positive", () => {
  const angleAt = (x, y) => angleAround(down(x, y), [1, 1, 0], [0, 0, 1]);
  expect(angleAt(1, 5) - angleAt(5, 1)).toBeCloseTo(Math.PI / 2);
});

test("an axis seen end on, or a ring seen edge on, gives no reading", () => {
  expect(nearestAlongAxis(down(1, 1), [0, 0, 0], [0, 0, 1])).toBeNull();
  expect(angleAround(down(1, 1), [0, 0, 0], [1, 0, 0])).toBeNull();
});
