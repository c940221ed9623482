import { expect, test } from "vitest";
import { toModel, toProject } from "@/core/geometry/frames";
import { add, distance, normalize } from "@/core/geometry/vec3";
import { editSchema } from "./edit";
import { boxToModel, motionEdits, motionMatrix, movePoint, toRadians } from "./motion";

const placement = { offset: [4_500_000, -20, 3], rotation: 0.7, scale: 1 };
const motion = { pivot: [4_500_010, 5, 6], axis: [1, 0, 0], rotation: toRadians(400), offset: [1, -2, 0.5] };
const point = [4_500_012, 7, 9];

test("in a turned and shifted model, the stored edits put a point where the preview showed it", () => {
  const [rotate, move] = motionEdits(motion, ["wall"], placement).map((edit) => editSchema.parse(edit));
  const turn = {
    pivot: rotate.pivot,
    axis: normalize(rotate.axis),
    rotation: toRadians(rotate.degrees),
    offset: [0, 0, 0],
  };
  const edited = add(movePoint(turn, toModel(point, placement)), move.offset);
  expect(distance(toProject(edited, placement), movePoint(motion, point))).toBeLessThan(1e-6);
});

test("a motion's matrix moves a point as the motion does", () => {
  const matrix = motionMatrix(motion);
  const moved = [0, 1, 2].map((row) =>
    [...point, 1].reduce((sum, value, column) => sum + value * matrix[4 * column + row], 0),
  );
  expect(distance(moved, movePoint(motion, point))).toBeLessThan(1e-6);
});

test("no motion makes no edit", () => {
  expect(motionEdits({ ...motion, rotation: 0, offset: [0, 0, 0] }, ["wall"], placement)).toEqual([]);
});

test("a box that is square to the project is turned back in a turned model", () => {
  const box = boxToModel({ center: [10, 0, 0], degrees: 0 }, { offset: [0, 0, 0], rotation: Math.PI / 2, scale: 1 });
  expect(box.degrees).toBeCloseTo(-90);
  expect(distance(box.center, [0, -10, 0])).toBeCloseTo(0);
});
