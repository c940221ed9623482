import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { moveShape, pointsOf, shapeSchema } from "./shapes";
import { markupToSvg } from "./svg";

const size = { width: 800, height: 600 };
const color = "#ff0000";

async function draw(shapes) {
  const pixels = await sharp(Buffer.from(markupToSvg(shapes, size)))
    .raw()
    .toBuffer();
  const isRed = (x, y) => pixels[(y * size.width + x) * 4] > 200 && pixels[(y * size.width + x) * 4 + 1] < 90;
  return (left, top, right, bottom) => {
    for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) if (isRed(x, y)) return true;
    return false;
  };
}

test("a rectangle is drawn along its edges and leaves its inside clear", async () => {
  const hasInk = await draw([{ kind: "rectangle", color, from: [0.75, 0.75], to: [0.25, 0.25] }]);
  expect(hasInk(199, 300, 201, 300)).toBe(true);
  expect(hasInk(400, 449, 400, 451)).toBe(true);
  expect(hasInk(210, 160, 590, 440)).toBe(false);
});

test.each([
  [
    [0.25, 0.25],
    [0.75, 0.75],
  ],
  [
    [0.75, 0.25],
    [0.25, 0.75],
  ],
])("a cloud dragged from %j to %j bulges outwards", async (from, to) => {
  const hasInk = await draw([{ kind: "cloud", color, from, to }]);
  expect(hasInk(210, 135, 590, 143)).toBe(true);
  expect(hasInk(210, 157, 590, 443)).toBe(false);
});

test("an arrow has its head at the end it was dragged to", async () => {
  const hasInk = await draw([{ kind: "arrow", color, from: [0.25, 0.5], to: [0.75, 0.5] }]);
  expect(hasInk(570, 285, 600, 294)).toBe(true);
  expect(hasInk(190, 285, 230, 294)).toBe(false);
});

test("one touch of the pen leaves a dot", async () => {
  const hasInk = await draw([{ kind: "pen", color, points: [[0.5, 0.5]] }]);
  expect(hasInk(399, 299, 401, 301)).toBe(true);
});

test("text stays text, whatever it holds", async () => {
  const text = '</text><rect width="800" height="600" fill="red"/>\u0000\ud800 & more';
  const hasInk = await draw([{ kind: "text", color, at: [0.1, 0.1], text }]);
  expect(hasInk(0, 200, 799, 599)).toBe(false);
});

test("a moved shape keeps its size and stays in the picture", () => {
  const share = fc.integer({ min: 0, max: 1e4 }).map((n) => n / 1e4);
  const point = fc.tuple(share, share);
  const shift = fc.double({ min: -2, max: 2, noNaN: true });
  const property = fc.property(point, point, fc.tuple(shift, shift), (from, to, by) => {
    const moved = shapeSchema.parse(moveShape({ kind: "cloud", color, from, to }, by));
    const [a, b] = pointsOf(moved);
    expect(b[0] - a[0]).toBeCloseTo(to[0] - from[0], 3);
    expect(b[1] - a[1]).toBeCloseTo(to[1] - from[1], 3);
  });
  fc.assert(property, { seed: 1 });
});
