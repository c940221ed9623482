import { expect, test } from "vitest";
import { toPicture } from "./camera";
import { boxSections, isClipped, moveSection, planView, sectionBoxOf } from "./sections";

const box = { min: [0, 10, 20], max: [4, 16, 28] };

test("a plane removes the half that its direction points into", () => {
  const sections = [{ location: [0, 0, 3], direction: [0, 0, 2] }];
  expect(isClipped(sections, [5, 5, 3.01])).toBe(true);
  expect(isClipped(sections, [5, 5, 2.99])).toBe(false);
});

test("the six sides of a box are recognised in any order, and other planes are not", () => {
  expect(sectionBoxOf(boxSections(box).toReversed())).toEqual(box);
  expect(sectionBoxOf(boxSections(box).slice(1))).toBeNull();
  expect(sectionBoxOf(boxSections(box).with(0, { location: [0, 0, 0], direction: [1, 1, 0] }))).toBeNull();
});

test("a box's side moves alone, and cannot pass the opposite side", () => {
  expect(sectionBoxOf(moveSection(boxSections(box), 1, 2))).toEqual({ ...box, min: [-2, 10, 20] });
  expect(sectionBoxOf(moveSection(boxSections(box), 4, -100)).max[2]).toBeCloseTo(20.05);
});

test("a plan has a section 1.2 m above its floor, leaves out the storey below, and has north up", () => {
  const { camera, sections } = planView(box, 23, 1);
  expect([21, 23, 24.19, 24.21].map((z) => isClipped(sections, [1, 11, z]))).toEqual([true, false, false, true]);
  const northEast = toPicture(camera, [4, 16, 23]);
  expect(northEast.x).toBeGreaterThan(0);
  expect(northEast.y).toBeGreaterThan(0);
});
