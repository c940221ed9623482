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

/** An axis at a time, with no call for each vertex: a railway places tens of millions. */
export function tightBox(parts: readonly BodyPart[], placement: Transform, shapes: Shapes): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const part of parts) {
    const m = multiply(placement, part.matrix);
    const { positions } = shapeOf(shapes, part.shape);
    for (let axis = 0; axis < 3; axis++) {
      const x = m[axis];
      const y = m[4 + axis];
      const z = m[8 + axis];
      let least = Infinity;
      let most = -Infinity;
      for (let at = 0; at < positions.length; at += 3) {
        const value = x * positions[at] + y * positions[at + 1] + z * positions[at + 2];
        if (value < least) least = value;
        if (value > most) most = value;
      }
      min[axis] = Math.min(min[axis], least + m[12 + axis]);
      max[axis] = Math.max(max[axis], most + m[12 + axis]);
    }
  }
  return { min, max };
}
