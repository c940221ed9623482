import type { Mesh } from "@/core/geometry/mesh";
import { type CurveOptions, facePlanes, nextCorner, previousCorner, visitSmoothEdges } from "./curved-edges";

/** The same triangles in the same order, over vertices that are repeated where a curve ends at a crease. */
export interface SmoothMesh {
  readonly indices: Uint32Array;
  /** For each vertex, the one in the source mesh that it is a copy of. */
  readonly sources: Uint32Array;
  /** X, Y, Z and W for each vertex, in shares of 127. On a curve W is 1. Elsewhere all are 0: use the face's normal. */
  readonly normals: Int8Array;
}

/** The corners around a vertex that no crease separates form a fan, named by its first corner. */
function fansOf(
  mesh: Mesh,
  planes: Float32Array,
  options: CurveOptions,
): { fans: Uint32Array; curved: Uint8Array } | null {
  const fans = new Uint32Array(mesh.indices.length);
  for (let corner = 0; corner < fans.length; corner++) fans[corner] = corner;
  const curved = new Uint8Array(fans.length);

  function join(first: number, second: number, isCurved: boolean): void {
    let [a, b] = [first, second];
    while (fans[a] !== a) a = fans[a];
    while (fans[b] !== b) b = fans[b];
    const fan = Math.min(a, b);
    curved[fan] = curved[a] | curved[b] | Number(isCurved);
    fans[a] = fans[b] = fans[first] = fans[second] = fan;
  }

  visitSmoothEdges(mesh, planes, options, (corner, opposite, isCurved) => {
    join(corner, nextCorner(opposite), isCurved);
    join(nextCorner(corner), opposite, isCurved);
  });
  // A corner points only at earlier ones, so one pass settles them all.
  for (let corner = 0; corner < fans.length; corner++) fans[corner] = fans[fans[corner]];
  return curved.includes(1) ? { fans, curved } : null;
}

function angleAt({ positions: p, indices }: Mesh, corner: number, doubleArea: number): number {
  const a = 3 * indices[corner];
  const b = 3 * indices[nextCorner(corner)];
  const c = 3 * indices[previousCorner(corner)];
  let dot = 0;
  for (let axis = 0; axis < 3; axis++) dot += (p[b + axis] - p[a + axis]) * (p[c + axis] - p[a + axis]);
  return Math.atan2(doubleArea, dot);
}

/** Gives the curved surfaces of a mesh their normals. Null if it has none. */
export function smoothMesh(mesh: Mesh, options: CurveOptions = {}): SmoothMesh | null {
  const planes = facePlanes(mesh);
  const found = fansOf(mesh, planes, options);
  if (!found) return null;
  const { fans, curved } = found;
  const indices = new Uint32Array(fans.length);
  const sources = new Uint32Array(fans.length);
  // All the flat fans of a vertex share one copy of it.
  const flatCopies = new Int32Array(mesh.positions.length / 3).fill(-1);
  let count = 0;
  for (let corner = 0; corner < fans.length; corner++) {
    const vertex = mesh.indices[corner];
    const fan = fans[corner];
    if (!curved[fan] && flatCopies[vertex] < 0) flatCopies[vertex] = count++;
    indices[corner] = !curved[fan] ? flatCopies[vertex] : fan === corner ? count++ : indices[fan];
    sources[indices[corner]] = vertex;
  }

  const sums = new Float64Array(3 * count);
  for (let corner = 0; corner < fans.length; corner++) {
    if (!curved[fans[corner]]) continue;
    const face = 4 * Math.floor(corner / 3);
    // By area, so that a wall stays flat up to its rounded edge. By angle, so that the diagonals of quads do not count.
    const weight = planes[face + 3] * angleAt(mesh, corner, planes[face + 3]);
    for (let axis = 0; axis < 3; axis++) sums[3 * indices[corner] + axis] += weight * planes[face + axis];
  }
  const normals = new Int8Array(4 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    const size = Math.sqrt(sums[3 * vertex] ** 2 + sums[3 * vertex + 1] ** 2 + sums[3 * vertex + 2] ** 2);
    if (size === 0) continue;
    for (let axis = 0; axis < 3; axis++)
      normals[4 * vertex + axis] = Math.round((127 * sums[3 * vertex + axis]) / size);
    normals[4 * vertex + 3] = 127;
  }
  return { indices, sources: sources.slice(0, count), normals };
}
