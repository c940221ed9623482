import earcut from "earcut";
import type { Vec3 } from "@/core/geometry/frames";
import { dot } from "@/core/geometry/vec3";
import type { GrowingMesh } from "./exact-mesh";

/** Twice the loop's area, along its normal. */
function areaVector(p: readonly number[], loop: readonly number[]): Vec3 {
  const first = 3 * loop[0];
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 2; at < loop.length; at++) {
    const a = 3 * loop[at - 1];
    const b = 3 * loop[at];
    const ux = p[a] - p[first];
    const uy = p[a + 1] - p[first + 1];
    const uz = p[a + 2] - p[first + 2];
    const vx = p[b] - p[first];
    const vy = p[b + 1] - p[first + 1];
    const vz = p[b + 2] - p[first + 2];
    x += uy * vz - uz * vy;
    y += uz * vx - ux * vz;
    z += ux * vy - uy * vx;
  }
  return [x, y, z];
}

/** Twice the signed area of a triangle of `flat` points. */
function turn(flat: readonly number[], a: number, b: number, c: number): number {
  return (
    (flat[2 * b] - flat[2 * a]) * (flat[2 * c + 1] - flat[2 * a + 1]) -
    (flat[2 * b + 1] - flat[2 * a + 1]) * (flat[2 * c] - flat[2 * a])
  );
}

/** Triangulates a flat face, given as loops of the mesh's vertices. The largest is its outline, and sets its side. */
export function addPolygon({ positions, indices }: GrowingMesh, loops: readonly (readonly number[])[]): void {
  if (loops.length === 1 && loops[0].length === 3) {
    indices.push(loops[0][0], loops[0][1], loops[0][2]);
    return;
  }
  let outline = loops[0];
  let normal: Vec3 = [0, 0, 0];
  for (const loop of loops) {
    const area = areaVector(positions, loop);
    if (dot(area, area) <= dot(normal, normal)) continue;
    outline = loop;
    normal = area;
  }
  const size = Math.max(Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2]));
  if (!(size > 0)) return;
  // Seen along the axis nearest to its normal, with the outline anticlockwise.
  const axis = Math.abs(normal[2]) === size ? 2 : Math.abs(normal[1]) === size ? 1 : 0;
  const u = (axis + (normal[axis] > 0 ? 1 : 2)) % 3;
  const v = 3 - axis - u;
  const holes = loops.length > 1 ? loops.filter((loop) => loop !== outline && loop.length >= 3) : [];
  const vertices = holes.length > 0 ? [outline, ...holes].flat() : outline;
  const first = 3 * outline[0];
  const flat: number[] = [];
  for (const vertex of vertices) {
    flat.push(positions[3 * vertex + u] - positions[first + u], positions[3 * vertex + v] - positions[first + v]);
  }
  if (vertices.length === 4 && turn(flat, 0, 1, 2) > 0 && turn(flat, 0, 2, 3) > 0) {
    indices.push(vertices[0], vertices[1], vertices[2], vertices[0], vertices[2], vertices[3]);
    return;
  }
  const holeStarts = [outline.length];
  for (const hole of holes) holeStarts.push(holeStarts[holeStarts.length - 1] + hole.length);
  // earcut's triangles are anticlockwise.
  for (const corner of earcut(flat, holeStarts.slice(0, -1))) indices.push(vertices[corner]);
}
