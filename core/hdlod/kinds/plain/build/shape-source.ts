import type { Box } from "@/core/geometry/frames";
import { boxOfPoints, compactMesh, type Mesh, triangleCount } from "@/core/geometry/mesh";
import type { ModelGeometry, Part } from "@/core/models/model-geometry";
import { MAX_LEAF_STORED_TRIANGLES, MAX_REPEAT_CHARGE, MAX_TRIANGLES } from "./settings";

interface ShapeFacts {
  readonly box: Box;
  readonly triangles: number;
  /** How many parts of the model use it. */
  readonly uses: number;
  /** The names of its chunks, where it is too large for a leaf. */
  readonly chunks?: readonly string[];
}

/** Halves a mesh across its longest side, by the centres of the triangles, until each chunk fits a leaf. */
function splitMesh(mesh: Mesh): Mesh[] {
  const { positions, indices } = mesh;
  const count = triangleCount(mesh);
  if (count <= MAX_LEAF_STORED_TRIANGLES) return [mesh];
  const { min, max } = boxOfPoints(positions);
  const sizes = max.map((high, axis) => high - min[axis]);
  const axis = sizes.indexOf(Math.max(...sizes));
  const along = (corner: number): number => positions[3 * indices[corner] + axis];
  const centers = new Float32Array(count).map((_, at) => along(3 * at) + along(3 * at + 1) + along(3 * at + 2));
  const order = new Uint32Array(count).map((_, at) => at).sort((a, b) => centers[a] - centers[b]);
  const sorted = indices.map((_, corner) => indices[3 * order[Math.floor(corner / 3)] + (corner % 3)]);
  const middle = 3 * (count >> 1);
  return [sorted.subarray(0, middle), sorted.subarray(middle)].flatMap((half) =>
    splitMesh(compactMesh(positions, half)),
  );
}

/** A chunk is named `HASH/NUMBER`. */
const hashOf = (name: string): string => name.replace(/\/\d+$/, "");

/** A model's shapes, with those that are too large for a leaf also split into chunks. Reads each only when needed. */
export class ShapeSource {
  private readonly facts = new Map<string, ShapeFacts>();
  private readonly chunks = new Map<string, Mesh>();

  /** By the hash of the whole shape. */
  private readonly uses = new Map<string, number>();

  constructor(
    private readonly geometry: ModelGeometry,
    readonly leafTriangles = MAX_TRIANGLES,
  ) {
    for (const { parts } of geometry.objects) {
      for (const { shape } of parts) this.uses.set(shape, (this.uses.get(shape) ?? 0) + 1);
    }
  }

  /** The hashes of the shapes that the model uses. */
  get hashes(): string[] {
    return [...this.uses.keys()];
  }

  /** `name` is that of a shape or of a chunk. */
  isUsed(name: string): boolean {
    return this.uses.has(hashOf(name));
  }

  meshOf(name: string): Mesh {
    const mesh = this.chunks.get(name) ?? this.geometry.shapes.get(name);
    if (!mesh) throw new Error(`A part uses the shape ${name}, which the model lacks.`);
    return mesh;
  }

  factsOf(name: string): ShapeFacts {
    let facts = this.facts.get(name);
    if (!facts) {
      const mesh = this.meshOf(name);
      const halves = splitMesh(mesh);
      const chunks = halves.length > 1 ? halves.map((_, at) => `${name}/${at}`) : undefined;
      for (const [at, chunk] of chunks?.entries() ?? []) this.chunks.set(chunk, halves[at]);
      facts = {
        box: boxOfPoints(mesh.positions),
        triangles: triangleCount(mesh),
        uses: this.uses.get(hashOf(name)) ?? 1,
        chunks,
      };
      this.facts.set(name, facts);
    }
    return facts;
  }

  /**
   * Whether these objects, each given by its parts, may share a leaf. What a leaf stores is limited in two ways,
   * neither of which lets one large repeated object fill it. That would give each of its uses a leaf of its own.
   */
  fitsLeaf(objects: readonly (readonly Part[])[]): boolean {
    const met = new Set<string>();
    let drawn = 0;
    // A shape's triangles are spread over all its uses in the model.
    let amortised = 0;
    // Each shape counts once, but no object brings in more than a limit.
    let charged = 0;
    for (const parts of objects) {
      let added = 0;
      for (const { shape } of parts) {
        const { triangles, uses } = this.factsOf(shape);
        drawn += triangles;
        amortised += triangles / uses;
        if (!met.has(shape)) added += triangles;
        met.add(shape);
      }
      charged += Math.min(added, MAX_REPEAT_CHARGE);
    }
    return drawn <= this.leafTriangles && Math.max(Math.round(amortised), charged) <= MAX_LEAF_STORED_TRIANGLES;
  }
}
