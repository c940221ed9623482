import type { Box } from "./frames";

/** A triangle soup. */
export interface Mesh {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
}

export const triangleCount = (mesh: Mesh): number => mesh.indices.length / 3;

/** Writes the point that starts at `at`, moved by a column-major 4 × 4, into `target` at `targetAt`. */
export function transformPointAt(
  points: Float32Array,
  at: number,
  m: ArrayLike<number>,
  target: Float32Array | Float64Array,
  targetAt: number,
): void {
  const x = points[at];
  const y = points[at + 1];
  const z = points[at + 2];
  target[targetAt] = m[0] * x + m[4] * y + m[8] * z + m[12];
  target[targetAt + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
  target[targetAt + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
}

export function transformPoints(
  points: Float32Array,
  matrix: ArrayLike<number>,
  target: Float32Array = new Float32Array(points.length),
  offset = 0,
): Float32Array {
  for (let at = 0; at < points.length; at += 3) transformPointAt(points, at, matrix, target, offset + at);
  return target;
}

export function boxOfPoints(points: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[at + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

/** Twice the area of the triangle whose indices start at `at`. */
export function doubleArea({ positions: p, indices }: Mesh, at: number): number {
  const a = 3 * indices[at];
  const b = 3 * indices[at + 1];
  const c = 3 * indices[at + 2];
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  return Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
}

export function surfaceArea(mesh: Mesh): number {
  let sum = 0;
  for (let at = 0; at < mesh.indices.length; at += 3) sum += doubleArea(mesh, at);
  return sum / 2;
}

/** Each vertex's place in the mesh being compacted, plus one. It is all zeros between calls, which makes them cheap. */
let places = new Uint32Array(1024);

/** The given triangles with only the vertices that they use, in the order of first use. */
export function compactMesh(source: Float32Array, triangles: ArrayLike<number>): Mesh {
  if (3 * places.length < source.length) places = new Uint32Array(source.length / 3);
  const indices = new Uint32Array(triangles.length);
  const used: number[] = [];
  for (let at = 0; at < indices.length; at++) {
    places[triangles[at]] ||= used.push(triangles[at]);
    indices[at] = places[triangles[at]] - 1;
  }
  const positions = new Float32Array(3 * used.length);
  for (let place = 0; place < used.length; place++) {
    for (let axis = 0; axis < 3; axis++) positions[3 * place + axis] = source[3 * used[place] + axis];
    places[used[place]] = 0;
  }
  return { positions, indices };
}

/** The sets of triangles that hang together by their vertices. */
export function connectedComponents(mesh: Mesh): Mesh[] {
  const { positions, indices } = mesh;
  const parents = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  function rootOf(start: number): number {
    let vertex = start;
    while (parents[vertex] !== vertex) {
      parents[vertex] = parents[parents[vertex]];
      vertex = parents[vertex];
    }
    return vertex;
  }
  for (let at = 0; at < indices.length; at += 3) {
    const root = rootOf(indices[at]);
    parents[rootOf(indices[at + 1])] = root;
    parents[rootOf(indices[at + 2])] = root;
  }
  const groups = new Map<number, number[]>();
  for (let at = 0; at < indices.length; at += 3) {
    const root = rootOf(indices[at]);
    const group = groups.get(root) ?? [];
    if (group.length === 0) groups.set(root, group);
    group.push(indices[at], indices[at + 1], indices[at + 2]);
  }
  return Array.from(groups.values(), (group) => compactMesh(positions, group));
}

/** The most that a matrix stretches any of the three axes. */
export function largestScale(m: ArrayLike<number>): number {
  const squared = (at: number): number => m[at] * m[at] + m[at + 1] * m[at + 1] + m[at + 2] * m[at + 2];
  return Math.sqrt(Math.max(squared(0), squared(4), squared(8)));
}

export function joinMeshes(meshes: readonly Mesh[]): Mesh {
  const positions = new Float32Array(meshes.reduce((sum, mesh) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  let [vertices, end] = [0, 0];
  for (const mesh of meshes) {
    positions.set(mesh.positions, 3 * vertices);
    for (let at = 0; at < mesh.indices.length; at++) indices[end++] = vertices + mesh.indices[at];
    vertices += mesh.positions.length / 3;
  }
  return { positions, indices };
}
