import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { compactMesh, type Mesh, surfaceArea, triangleCount } from "@/core/geometry/mesh";
import { boxArea, boxMesh, fitBox, type OrientedBox } from "@/core/geometry/oriented-box";
import { SurfaceIndex } from "@/core/geometry/surface-index";
import { errorOfLevel, FINEST_LEVEL } from "./settings";

/** A rod may be a tenth of a pixel thick and still darken the picture, so it must not wither within its error. */
const MIN_AREA_SHARE = 0.7;
const MAX_BOX_AREA_SHARE = 1.4;
const ATTEMPTS = 4;

export interface Simplified {
  readonly mesh: Mesh;
  /** Proved, in both directions, against the original. */
  readonly error: number;
  /** Counts both sides of a flattened plate, though `mesh` has them once. */
  readonly area: number;
}

/** Moves each vertex onto an earlier one in its cell of a grid. Works on soups where edge collapses stall. */
function mergeVertices({ positions, indices }: Mesh, distance: number): Uint32Array {
  const cellsPerMetre = Math.sqrt(3) / distance;
  const firsts = new Map<string, number>();
  const targets = new Uint32Array(positions.length / 3).map((_, vertex) => {
    const along = (axis: number): number => Math.round(positions[3 * vertex + axis] * cellsPerMetre);
    const cell = `${along(0)} ${along(1)} ${along(2)}`;
    if (!firsts.has(cell)) firsts.set(cell, vertex);
    return firsts.get(cell) ?? vertex;
  });
  return indices.map((vertex) => targets[vertex]);
}

/** Faces are two-sided, so a face and its reverse are one. */
function distinctTriangles(indices: Uint32Array, vertexCount: number): number[] {
  const seen = new Set<number>();
  const kept: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const a = indices[at];
    const b = indices[at + 1];
    const c = indices[at + 2];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    const name = (low * vertexCount + (a + b + c - low - high)) * vertexCount + high;
    if (a === b || b === c || a === c || seen.has(name)) continue;
    seen.add(name);
    kept.push(a, b, c);
  }
  return kept;
}

/** One step of simplification, which may add `budget` to the error. */
class Step {
  private index: SurfaceIndex | undefined;

  constructor(
    private readonly from: Simplified,
    private readonly budget: number,
    private readonly minArea: number,
  ) {}

  /** Undefined where the mesh is not within the budget. A good `estimate` makes the recorded error smaller. */
  prove(mesh: Mesh, area: number, estimate: number): Simplified | undefined {
    const { from, budget } = this;
    const forward = SurfaceIndex.of(mesh, budget);
    const tight = Math.max(2.5 * estimate, budget / 8);
    for (const distance of tight < budget / 2 ? [tight, budget] : [budget]) {
      if (!forward.covers(from.mesh, distance)) continue;
      this.index ??= SurfaceIndex.of(from.mesh, budget);
      if (this.index.covers(mesh, distance)) return { mesh, area, error: from.error + distance };
    }
    return undefined;
  }

  /** Tries ever smaller tolerances until what `reduce` leaves is close enough and large enough. */
  search(start: number, reduce: (tolerance: number) => readonly [Uint32Array, number]): Simplified {
    const { from } = this;
    const { positions } = from.mesh;
    const areaWeight = from.area / surfaceArea(from.mesh);
    let refused = -1;
    for (let attempt = 0, tolerance = start; attempt < ATTEMPTS; attempt++, tolerance /= 2.5) {
      const [indices, estimate] = reduce(tolerance);
      const area = areaWeight * surfaceArea({ positions, indices });
      if (!(area >= this.minArea)) continue;
      const kept = distinctTriangles(indices, positions.length / 3);
      if (kept.length > 0.9 * from.mesh.indices.length) break;
      if (kept.length === refused) continue;
      const result = this.prove(compactMesh(positions, kept), area, estimate);
      if (result) return result;
      refused = kept.length;
    }
    return from;
  }
}

/** A connected part of a shape, with its simplified forms. Each is worked out once, from the next finer one. */
export class Component {
  readonly box: OrientedBox;
  readonly original: Simplified;
  private readonly levels = new Map<number, Simplified>();

  constructor(mesh: Mesh) {
    this.box = fitBox(mesh);
    this.original = { mesh, error: 0, area: surfaceArea(mesh) };
  }

  /** Its error is within that of the level. */
  atLevel(level: number): Simplified {
    if (level < FINEST_LEVEL || this.original.area === 0) return this.original;
    let result = this.levels.get(level);
    if (!result) {
      const error = errorOfLevel(level);
      const finer = this.atLevel(level - 1);
      const isSpent = level > FINEST_LEVEL && error > 2 * this.box.sizes[0];
      result = isSpent ? finer : this.reduce(finer, error);
      this.levels.set(level, result);
    }
    return result;
  }

  private reduce(from: Simplified, error: number): Simplified {
    const { box, original } = this;
    const { positions, indices } = from.mesh;
    const budget = error - from.error;
    const triangles = triangleCount(from.mesh);
    if (triangles <= 2 || (triangles <= 12 && box.sizes[2] > 2 * budget)) return from;
    const step = new Step(from, budget, MIN_AREA_SHARE * original.area);
    const area = boxArea(box);

    if (area <= MAX_BOX_AREA_SHARE * original.area) {
      const [long, wide, thick] = box.sizes;
      const isPlate = thick <= budget && thick <= wide / 5;
      const plate = isPlate && step.prove(boxMesh({ ...box, sizes: [long, wide, 0] }), area, thick / 4);
      if (plate) return plate;
      if (triangles <= 12) return from;
      const solid = step.prove(boxMesh(box), area, box.sizes[1]);
      if (solid) return solid;
    }

    const start = Math.min(0.6 * budget, box.sizes[1] / 3);
    const collapsed = step.search(start, (tolerance) =>
      MeshoptSimplifier.simplify(indices, positions, 3, 0, tolerance, ["ErrorAbsolute", "PreserveFolds"]),
    );
    const hasStalled = triangles > 48 && triangleCount(collapsed.mesh) > 0.7 * triangles;
    if (!hasStalled) return collapsed;
    const merged = step.search(start, (tolerance) => [mergeVertices(from.mesh, tolerance), tolerance / 2]);
    return triangleCount(merged.mesh) < triangleCount(collapsed.mesh) ? merged : collapsed;
  }
}
