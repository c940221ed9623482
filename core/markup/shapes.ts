import { z } from "zod";

export const MAX_PEN_POINTS = 2000;
export const MAX_TEXT_LENGTH = 500;
const MAX_SHAPES = 2000;

/** Shares of the snapshot's width and height, from its top left corner. */
const pointSchema = z.tuple([z.number().min(0).max(1), z.number().min(0).max(1)]);
const color = z.string().regex(/^#[0-9a-f]{6}$/);

export const shapeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("pen"), color, points: z.array(pointSchema).min(1).max(MAX_PEN_POINTS) }),
  /** An arrow points at `to`. For the others, `from` and `to` are opposite corners. */
  z.object({ kind: z.enum(["arrow", "cloud", "rectangle"]), color, from: pointSchema, to: pointSchema }),
  /** `at` is the start of the first line's baseline. */
  z.object({ kind: z.literal("text"), color, at: pointSchema, text: z.string().min(1).max(MAX_TEXT_LENGTH) }),
]);

/** What is drawn over one viewpoint, from bottom to top. */
export const markupSchema = z.array(shapeSchema).max(MAX_SHAPES);

export type Point = z.infer<typeof pointSchema>;
export type Shape = z.infer<typeof shapeSchema>;
export type TextShape = Extract<Shape, { kind: "text" }>;
export type LineShape = Exclude<Shape, TextShape>;

export function pointsOf(shape: Shape): Point[] {
  if (shape.kind === "pen") return shape.points;
  return shape.kind === "text" ? [shape.at] : [shape.from, shape.to];
}

/** Moves the shape as far as it can go without leaving the picture. */
export function moveShape(shape: Shape, by: Point): Shape {
  const [dx, dy] = by.map((shift, axis) => {
    const values = pointsOf(shape).map((point) => point[axis]);
    return Math.min(Math.max(shift, -Math.min(...values)), 1 - Math.max(...values));
  });
  const move = ([x, y]: Point): Point => clampPoint([x + dx, y + dy]);
  if (shape.kind === "pen") return { ...shape, points: shape.points.map(move) };
  if (shape.kind === "text") return { ...shape, at: move(shape.at) };
  return { ...shape, from: move(shape.from), to: move(shape.to) };
}

/** Into the picture, and rounded to a ten-thousandth of it. */
export function clampPoint([x, y]: Point): Point {
  const clamp = (share: number): number => Math.round(Math.min(Math.max(share, 0), 1) * 1e4) / 1e4;
  return [clamp(x), clamp(y)];
}
