// Shapes carry no normals, so which edges belong to a curve is told from the triangles alone. The angle is not enough:
// a thin pipe has eight sides and turns 45° at each, as does a hipped roof. What differs is the width of the faces,
// since the facets of a curve stay within millimetres of the arc through their corners.

import type { Mesh } from "@/core/geometry/mesh";

const degrees = (angle: number): number => (angle * Math.PI) / 180;

/** Two faces that turn by less are in one plane. */
const FLAT = degrees(0.5);
/** A circle has at least eight sides. */
const SHARPEST_FACET = degrees(47);
/** Rounding moves a corner by up to this many metres, which can turn a narrow facet by several degrees more. */
const ROUNDING = 0.001;
const MOST_ROUNDING_TURN = degrees(15);
/** Metres between a facet and its arc. Snagline's own curves stay within 2 mm. */
const MAX_SAGITTA = 0.0025;
/** Exporters facet circles more coarsely, but with ten sides or more. Bevels are mostly sharper than that. */
const GENTLE = degrees(37);
const MAX_GENTLE_SAGITTA = 0.01;

export interface CurveOptions {
  /** How far the mesh may be from the exact surface, in metres. Simplifying makes the facets of a curve wider. */
  readonly error?: number;
  /** Metres in one unit of the mesh. */
  readonly scale?: number;
}

/** Two faces that share an edge. The widths are their heights over it, in metres. */
function isOneSurface(turn: number, narrow: number, wide: number, error: number): boolean {
  if (turn > SHARPEST_FACET + Math.min(ROUNDING / narrow, MOST_ROUNDING_TURN)) return false;
  const limit = (turn <= GENTLE ? MAX_GENTLE_SAGITTA : MAX_SAGITTA) + error / 2;
  // A facet of width w that turns by θ lies about w·θ/8 from its arc. Where a curve runs out into a plane of any
  // width, the turn is half that between its facets.
  return (wide * turn) / 8 <= limit || (turn <= SHARPEST_FACET / 2 && (narrow * 2 * turn) / 8 <= limit);
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const previousCorner = (corner: number): number => (corner % 3 === 0 ? corner + 2 : corner - 1);

/** Four numbers for each triangle: its unit normal, and twice its area. */
export function facePlanes({ positions: p, indices }: Mesh): Float32Array {
  const planes = new Float32Array((4 * indices.length) / 3);
  for (let at = 0, face = 0; at < indices.length; at += 3, face += 4) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const x = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
    const y = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
    const z = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
    const size = Math.sqrt(x * x + y * y + z * z);
    if (size === 0) continue;
    planes[face] = x / size;
    planes[face + 1] = y / size;
    planes[face + 2] = z / size;
    planes[face + 3] = size;
  }
  return planes;
}

/** A corner is a place in `indices`. Those of vertex v are in `corners`, from `starts[v]` up to `starts[v + 1]`. */
function cornersByVertex({ positions, indices }: Mesh): { starts: Uint32Array; corners: Uint32Array } {
  const starts = new Uint32Array(positions.length / 3 + 1);
  const corners = new Uint32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner++) starts[indices[corner]]++;
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  for (let corner = 0; corner < indices.length; corner++) corners[--starts[indices[corner]]] = corner;
  return { starts, corners };
}

/**
 * Calls `visit` for each edge that is no crease, with the corner at which it starts in each of its two faces. Faces
 * that are wound against each other have a crease between them.
 */
export function visitSmoothEdges(
  mesh: Mesh,
  planes: Float32Array,
  { error = 0, scale = 1 }: CurveOptions,
  visit: (corner: number, opposite: number, isCurved: boolean) => void,
): void {
  const { positions: p, indices } = mesh;
  const { starts, corners } = cornersByVertex(mesh);
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    // Each edge is met from both faces. It is taken from the one that searches the vertex with fewer corners.
    const fewer = starts[to + 1] - starts[to] - (starts[from + 1] - starts[from]);
    if (fewer > 0 || (fewer === 0 && to <= from)) continue;
    for (let at = starts[to]; at < starts[to + 1]; at++) {
      const opposite = corners[at];
      if (indices[nextCorner(opposite)] !== from) continue;
      const a = 4 * Math.floor(corner / 3);
      const b = 4 * Math.floor(opposite / 3);
      const cosine = planes[a] * planes[b] + planes[a + 1] * planes[b + 1] + planes[a + 2] * planes[b + 2];
      if (cosine < 0.4) continue;
      const turn = Math.acos(Math.min(cosine, 1));
      const length = Math.sqrt(
        (p[3 * to] - p[3 * from]) ** 2 +
          (p[3 * to + 1] - p[3 * from + 1]) ** 2 +
          (p[3 * to + 2] - p[3 * from + 2]) ** 2,
      );
      const narrow = (scale * Math.min(planes[a + 3], planes[b + 3])) / length;
      const wide = (scale * Math.max(planes[a + 3], planes[b + 3])) / length;
      if (turn < FLAT || isOneSurface(turn, narrow, wide, error)) visit(corner, opposite, turn >= FLAT);
    }
  }
}
