import { unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { boxOfPoints, compactMesh, type Mesh, triangleCount } from "@/core/geometry/mesh";
import type { ModelGeometry, ObjectGeometry, Part } from "@/core/models/model-geometry";
import { transformBox } from "@/core/models/transform";
import { type ClusterJob, type CoarseGoal, USE_FIELDS } from "./cluster-job";
import { PIECE_FIELDS, type PieceList, STAND_IN, WHOLE_PART } from "./pieces";
import { MAX_LEAF_STORED_TRIANGLES, MAX_TRIANGLES } from "./settings";

/** What goes into one leaf: an object, or one part of an object that is too large for a leaf. */
export interface Item {
  readonly slot: number;
  readonly firstPart: number;
  readonly parts: readonly Part[];
  readonly box: Box;
  readonly triangles: number;
}

interface ShapeFacts {
  readonly box: Box;
  readonly triangles: number;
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

/** A model's shapes, with those that are too large for a leaf also split into chunks. Reads each only when needed. */
export class ShapeSource {
  private readonly facts = new Map<string, ShapeFacts>();
  private readonly chunks = new Map<string, Mesh>();

  constructor(
    private readonly shapes: ModelGeometry["shapes"],
    readonly leafTriangles = MAX_TRIANGLES,
  ) {}

  meshOf(name: string): Mesh {
    const mesh = this.chunks.get(name) ?? this.shapes.get(name);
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
      facts = { box: boxOfPoints(mesh.positions), triangles: triangleCount(mesh), chunks };
      this.facts.set(name, facts);
    }
    return facts;
  }

  fitsLeaf(parts: readonly Part[]): boolean {
    const stored = new Set<string>();
    let [placedTriangles, storedTriangles] = [0, 0];
    for (const { shape } of parts) {
      const { triangles } = this.factsOf(shape);
      placedTriangles += triangles;
      if (!stored.has(shape)) storedTriangles += triangles;
      stored.add(shape);
    }
    return placedTriangles <= this.leafTriangles && storedTriangles <= MAX_LEAF_STORED_TRIANGLES;
  }
}

/** The objects of one tree, by slot. The slot of a removed object stays empty. */
export class TreeObjects {
  private readonly parts = new Map<number, readonly Part[]>();

  constructor(
    readonly objects: readonly (ObjectGeometry | undefined)[],
    readonly shapes: ShapeSource,
  ) {}

  itemsOf(slot: number): Item[] {
    const parts = this.partsOf(slot);
    if (parts.length === 0) return [];
    if (this.shapes.fitsLeaf(parts)) return [this.itemOf(slot, 0, parts)];
    return parts.map((part, at) => this.itemOf(slot, at, [part]));
  }

  /** In the order of their keys, so that the tile does not depend on the order of the file. */
  leafList(items: readonly Item[]): PieceList {
    const keyOf = (item: Item): string => this.objects[item.slot]?.key ?? "";
    const fields = items
      .toSorted((a, b) => (a.slot === b.slot ? a.firstPart - b.firstPart : keyOf(a) < keyOf(b) ? -1 : 1))
      .flatMap(({ slot, firstPart, parts }) => parts.flatMap((_, at) => [slot, firstPart + at, WHOLE_PART, 0, 0]));
    return { pieces: new Float32Array(fields), standIns: new Float64Array() };
  }

  jobFor(list: PieceList, coarsen?: CoarseGoal): ClusterJob {
    const { pieces } = list;
    const uses = new Float64Array((USE_FIELDS * pieces.length) / PIECE_FIELDS);
    const keys: string[] = [];
    const bands: number[] = [];
    const shapes: string[] = [];
    for (let at = 0; at < pieces.length; at += PIECE_FIELDS) {
      const part = pieces[at + 2] === STAND_IN ? undefined : this.partsOf(pieces[at])[pieces[at + 1]];
      if (part) {
        uses.set(part.matrix, USE_FIELDS * keys.length);
        uses[USE_FIELDS * keys.length + 16] = part.color;
      }
      keys.push(this.objects[pieces[at]]?.key ?? "");
      bands.push(this.objects[pieces[at]]?.band ?? 0);
      shapes.push(part?.shape ?? "");
    }
    return { list, keys, bands, shapes, uses, coarsen };
  }

  /** With a part for each chunk of a large shape, and none for an empty one. */
  private partsOf(slot: number): readonly Part[] {
    let parts = this.parts.get(slot);
    if (!parts) {
      parts = (this.objects[slot]?.parts ?? []).flatMap((part) => {
        const { triangles, chunks } = this.shapes.factsOf(part.shape);
        return chunks?.map((shape) => ({ ...part, shape })) ?? (triangles > 0 ? part : []);
      });
      this.parts.set(slot, parts);
    }
    return parts;
  }

  private itemOf(slot: number, firstPart: number, parts: readonly Part[]): Item {
    const facts = parts.map(({ shape }) => this.shapes.factsOf(shape));
    const box = parts.map(({ matrix }, at) => transformBox(matrix, facts[at].box)).reduce(unionBox);
    return { slot, firstPart, parts, box, triangles: facts.reduce((sum, { triangles }) => sum + triangles, 0) };
  }
}
