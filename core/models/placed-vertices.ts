import type { Box } from "@/core/geometry/frames";
import type { BodyPart, Shapes } from "./model";
import type { Shape } from "./model-geometry";
import { multiply, type Transform } from "./transform";

export function shapeOf(shapes: Shapes, hash: string): Shape {
  const shape = shapes.get(hash);
  if (!shape) throw new Error(`The build has no shape ${hash}.`);
  return shape;
}

export function forEachVertex(
  parts: readonly BodyPart[],
  placement: Transform,
  shapes: Shapes,
  visit: (x: number, y: number, z: number) => void,
): void {
  for (const part of parts) {
    const m = multiply(placement, part.matrix);
    const { positions } = shapeOf(shapes, part.shape);
    for (let at = 0; at < positions.length; at += 3) {
      const x = positions[at];
      const y = positions[at + 1];
      const z = positions[at + 2];
      visit(
        m[0] * x + m[4] * y + m[8] * z + m[12],
        m[1] * x + m[5] * y + m[9] * z + m[13],
        m[2] * x + m[6] * y + m[10] * z + m[14],
      );
    }
  }
}

export function tightBox(parts: readonly BodyPart[], placement: Transform, shapes: Shapes): Box {
  const bounds = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  forEachVertex(parts, placement, shapes, (x, y, z) => {
    if (x < bounds[0]) bounds[0] = x;
    if (y < bounds[1]) bounds[1] = y;
    if (z < bounds[2]) bounds[2] = z;
    if (x > bounds[3]) bounds[3] = x;
    if (y > bounds[4]) bounds[4] = y;
    if (z > bounds[5]) bounds[5] = z;
  });
  return { min: [bounds[0], bounds[1], bounds[2]], max: [bounds[3], bounds[4], bounds[5]] };
}
