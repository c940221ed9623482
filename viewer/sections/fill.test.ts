import fc from "fast-check";
import { expect, test } from "vitest";
import { fillLoops, type Segment } from "./fill";

type Point = [number, number];

const chain = (points: Point[]): Segment[] => points.slice(1).map((point, at) => [...points[at], ...point]);
const loop = (points: Point[]): Segment[] => chain([...points, points[0]]);
const square = (x: number, y: number, side: number) =>
  loop([
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
  ]);

function filledArea(segments: Segment[], gap = 0.002) {
  const corners = fillLoops(segments, gap);
  let area = 0;
  for (let at = 0; at < corners.length; at += 6) {
    const [ax, ay, bx, by, cx, cy] = corners.slice(at, at + 6);
    area += Math.abs((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2;
  }
  return area;
}

test("any star-shaped outline is filled with its own area, whichever way its segments run", () => {
  const spokes = fc.array(fc.tuple(fc.integer({ min: 1, max: 20 }), fc.boolean()), { minLength: 3, maxLength: 40 });
  const property = fc.property(spokes, (all) => {
    const turn = (2 * Math.PI) / all.length;
    const outline = loop(all.map(([radius], at) => [radius * Math.cos(at * turn), radius * Math.sin(at * turn)]));
    const area = outline.reduce((sum, [x0, y0, x1, y1]) => sum + (x0 * y1 - x1 * y0) / 2, 0);
    const mixed = outline.map(([x0, y0, x1, y1], at): Segment => (all[at][1] ? [x0, y0, x1, y1] : [x1, y1, x0, y0]));
    expect(filledArea(mixed)).toBeCloseTo(area, 6);
  });
  fc.assert(property, { seed: 2 });
});

test("a hollow section stays hollow, and solids that touch are both filled", () => {
  expect(filledArea([...square(0, 0, 4), ...square(1, 1, 2)])).toBeCloseTo(12);
  expect(filledArea([...square(0, 0, 1), ...square(1, 0, 1)])).toBeCloseTo(2);
});

test("an open surface encloses nothing, and does not spoil a solid beside it", () => {
  const channel = chain([
    [0, 1],
    [0, 0],
    [1, 0],
    [1, 1],
  ]);
  expect(filledArea(channel)).toBe(0);
  expect(filledArea([...channel, ...square(1, 1, 2)])).toBeCloseTo(4);
});

test("a crack within the gap is bridged", () => {
  const cracked = chain([
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0.001],
  ]);
  expect(filledArea(cracked)).toBeCloseTo(1);
  expect(filledArea(cracked, 0.0005)).toBe(0);
});
