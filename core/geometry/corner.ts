import type { Vec3 } from "./frames";
import { cross, distance, dot, normalize } from "./vec3";

/** The two edges of a triangle that leave one vertex, in the triangle's order. */
export type Wedge = readonly [Vec3, Vec3];

/** Radians. Stored positions are rounded, so a straight edge is never quite straight. */
const STRAIGHT_ENOUGH = (2 * Math.PI) / 180;
const SAME_FACE = Math.cos((5 * Math.PI) / 180);

/**
 * Whether the triangles around a vertex make a corner there. Around a vertex that only divides a face into
 * triangles, their angles add up to a full turn, or to a half turn on each side of a straight edge.
 */
export function isCorner(wedges: readonly Wedge[]): boolean {
  const faces: { normal: Vec3; angle: number }[] = [];
  for (const [first, second] of wedges) {
    const across = cross(first, second);
    const sine = distance(across, [0, 0, 0]);
    if (sine === 0) continue;
    const [normal, angle] = [normalize(across), Math.atan2(sine, dot(first, second))];
    const face = faces.find((other) => dot(other.normal, normal) > SAME_FACE);
    if (face) face.angle += angle;
    else faces.push({ normal, angle });
  }
  return faces.some(({ angle }) => Math.abs(Math.sin(angle)) > STRAIGHT_ENOUGH);
}
