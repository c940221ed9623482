import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { groupBy } from "@/core/collections";
import { boxCenter, boxDiagonal } from "@/core/geometry/box";
import {
  boxOfPoints,
  compactMesh,
  connectedComponents,
  joinMeshes,
  type Mesh,
  surfaceArea,
  triangleCount,
} from "@/core/geometry/mesh";
import { boxArea, boxMesh, fitBox, type OrientedBox } from "@/core/geometry/oriented-box";
import { SurfaceIndex } from "@/core/geometry/surface-index";
import type { Component, Form } from "./component";
import { inStripOrder } from "./mesh-tools";
import { errorOfLevel, FINEST_LEVEL, isBroad, isSlender } from "./settings";

/** A rod may be a tenth of a pixel thick and still darken the picture, so a result must keep this share of the area. */
const MIN_AREA_SHARE = 0.7;
const MAX_BOX_AREA_SHARE = 1.4;
/** A step that keeps more of the triangles is not worth its error, which a later step can spend better. */
const MAX_KEPT_SHARE = 0.75;
/** The true error of an edge collapse is up to twice its estimate. */
const TOLERANCE_SHARE = 0.5;
const ATTEMPTS = 3;
/** Where edge collapses leave more triangles than both of these, vertex merging gets its turn. */
const MAX_STALLED_TRIANGLES = 32;
const STALLED_SHARE = 0.6;

interface Simplified {
  readonly mesh: Mesh;
  /** Proved, in both directions, against the original. */
  readonly error: number;
  /**
   * Like `mesh`, but with both sides of anything that was flattened. The next step starts from this, because
   * dropping one side leaves edges that join three faces, and those cannot collapse.
   */
  readonly skin: Mesh;
}

/** Moves each vertex onto the first in its cell of a grid. Unlike edge collapses, this closes holes and works on soups. */
function mergeVertices({ positions, indices }: Mesh, cell: number): Uint32Array {
  const firsts = new Map<number, number>();
  const targets = new Uint32Array(positions.length / 3).map((_, vertex) => {
    const along = (axis: number): number => Math.round((positions[3 * vertex + axis] - positions[axis]) / cell);
    // Distant cells may get the same number. Merging those moves a vertex so far that the result is refused.
    const name = (along(0) * 1021 + along(1)) * 1031 + along(2);
    if (!firsts.has(name)) firsts.set(name, vertex);
    return firsts.get(name) ?? vertex;
  });
  const moved = indices.map((vertex) => targets[vertex]);
  return moved.filter((_, corner) => {
    const at = corner - (corner % 3);
    return moved[at] !== moved[at + 1] && moved[at + 1] !== moved[at + 2] && moved[at] !== moved[at + 2];
  });
}

function collapseEdges({ positions, indices }: Mesh, tolerance: number): readonly [Uint32Array, number] {
  return MeshoptSimplifier.simplify(indices, positions, 3, 0, tolerance, ["ErrorAbsolute", "PreserveFolds"]);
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
    if (seen.has(name)) continue;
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
  prove(mesh: Mesh, estimate: number): Simplified | undefined {
    const { from, budget } = this;
    const forward = SurfaceIndex.of(mesh, budget);
    const tight = Math.max(2.5 * estimate, budget / 8);
    for (const distance of tight < budget / 2 ? [tight, budget] : [budget]) {
      if (!forward.covers(from.mesh, distance)) continue;
      this.index ??= SurfaceIndex.of(from.mesh, budget);
      if (this.index.covers(mesh, distance)) return { mesh, skin: mesh, error: from.error + distance };
    }
    return undefined;
  }

  /** Tries ever smaller tolerances until what `reduce` leaves is close enough and large enough. */
  search(start: number, reduce: (tolerance: number) => readonly [Uint32Array, number]): Simplified {
    const { from } = this;
    const { positions } = from.skin;
    let refused = -1;
    for (let attempt = 0, tolerance = start; attempt < ATTEMPTS; attempt++, tolerance /= 2) {
      const [indices, estimate] = reduce(tolerance);
      if (surfaceArea({ positions, indices }) < this.minArea) continue;
      const kept = distinctTriangles(indices, positions.length / 3);
      if (kept.length > MAX_KEPT_SHARE * from.mesh.indices.length) break;
      if (kept.length === refused) continue;
      const result = this.prove(compactMesh(positions, kept), estimate);
      if (result) return kept.length === indices.length ? result : { ...result, skin: compactMesh(positions, indices) };
      refused = kept.length;
    }
    return from;
  }
}

type Original = Pick<Component, "box" | "area">;

function reduce(from: Simplified, { box, area }: Original, error: number): Simplified {
  const budget = error - from.error;
  const triangles = triangleCount(from.mesh);
  if (triangles <= 2 || (triangles <= 12 && box.sizes[2] > 2 * budget)) return from;
  const step = new Step(from, budget, MIN_AREA_SHARE * area);
  const boxed = asBox(step, { box, area }, triangles, error);
  if (boxed || triangles <= 12) return boxed ?? from;

  const start = Math.min(TOLERANCE_SHARE * budget, box.sizes[1] / 3);
  const collapsed = step.search(start, (tolerance) => collapseEdges(from.skin, tolerance));
  const left = triangleCount(collapsed.mesh);
  if (left <= MAX_STALLED_TRIANGLES || left <= STALLED_SHARE * triangles) return collapsed;
  const merged = step.search(start, (tolerance) => [mergeVertices(from.skin, 1.5 * tolerance), tolerance]);
  return triangleCount(merged.mesh) < left ? merged : collapsed;
}

/** A box, or a rectangle for a plate. Around something open, such as a chair, it is narrowed to the same area. */
function asBox(step: Step, { box, area }: Original, triangles: number, error: number): Simplified | undefined {
  const excess = boxArea(box) / area;
  if (excess > MAX_BOX_AREA_SHARE && box.sizes[1] > 2 * error) return undefined;
  const [long, wide, thick] = box.sizes;
  const shrink = excess > MAX_BOX_AREA_SHARE ? 1 / excess : 1;
  if (thick <= error && thick <= wide / 5 && !isBroad(box.sizes, error)) {
    const plate = step.prove(boxMesh({ ...box, sizes: [long, shrink * wide, 0] }), thick / 4);
    if (plate) return plate;
  }
  const shrunk: OrientedBox = { ...box, sizes: [long, shrink * wide, shrink * thick] };
  const mesh = boxMesh(shrunk, isSlender(shrunk.sizes, error) ? "cross" : "solid");
  return triangleCount(mesh) < triangles ? step.prove(mesh, wide / 2) : undefined;
}

/** Works out all the simplified forms of a connected mesh, each from the next finer one. */
function simplifyComponent(mesh: Mesh): Component {
  const original = { box: fitBox(mesh), area: surfaceArea(mesh) };
  const forms: Form[] = [{ level: -Infinity, mesh: inStripOrder(mesh), error: 0 }];
  // At an error of twice its length, a component is as simple as it will get.
  const lastError = original.area === 0 ? 0 : Math.max(errorOfLevel(FINEST_LEVEL), 2 * original.box.sizes[0]);
  let finer: Simplified = { mesh, skin: mesh, error: 0 };
  for (let level = FINEST_LEVEL; errorOfLevel(level) <= lastError; level++) {
    const result = reduce(finer, original, errorOfLevel(level));
    if (result !== finer) forms.push({ level, mesh: inStripOrder(result.mesh), error: result.error });
    finer = result;
  }
  return { ...original, forms };
}

const MAX_LOOSE_COMPONENTS = 24;
const CLUMP_METRES = 0.5;

/** A rail clip may be hundreds of loose faces. Taken one by one, they would be worked on at each of its places. */
function clumpsOf(mesh: Mesh): Mesh[] {
  const components = connectedComponents(mesh);
  if (components.length <= MAX_LOOSE_COMPONENTS) return components;
  const clumps = groupBy(components, (component) => {
    const box = boxOfPoints(component.positions);
    if (boxDiagonal(box) > CLUMP_METRES) return component;
    return boxCenter(box)
      .map((value) => Math.round(value / CLUMP_METRES))
      .join();
  });
  return Array.from(clumps.values(), joinMeshes);
}

export const simplifyShape = (shape: Mesh): Component[] => clumpsOf(shape).map(simplifyComponent);
