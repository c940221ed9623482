import { Buffer, VertexBuffer } from "@babylonjs/core/Buffers/buffer";
import type { DataBuffer } from "@babylonjs/core/Buffers/dataBuffer";
import { Constants } from "@babylonjs/core/Engines/constants";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { ALL_OCTANTS, type Octants } from "@/core/hdlod/octants";
import { type FaceRange, facesSeen, type InstancedMesh, isOpaque, type MergedMesh } from "@/core/hdlod/tile";
import type { LoadedTile } from "../tiles/loaded-tile";

const MATRIX_COLUMNS = ["axisX", "axisY", "axisZ", "shift"];
/** One for each view side by side. */
const MOST_SIDES_KEPT = 4;

/** Vertex attributes, and indices if there are any, on the GPU. */
export class VertexArray {
  private readonly attributes: Record<string, VertexBuffer> = {};
  private readonly buffers: Buffer[] = [];
  private readonly indices: DataBuffer | null;
  private array: WebGLVertexArrayObject | null = null;

  constructor(
    private readonly engine: ThinEngine,
    indices?: Uint32Array,
  ) {
    this.indices = indices ? engine.createIndexBuffer(indices) : null;
  }

  /** `layout` gives each attribute's offset and size within `stride` values. Bytes are read as shares of 255. */
  add(
    data: Float32Array | Uint8Array,
    stride: number,
    layout: Record<string, [number, number]>,
    instanced: boolean,
  ): this {
    const buffer = new Buffer(this.engine, this.engine.createVertexBuffer(data), false, 0, false, instanced);
    const type = data instanceof Uint8Array ? Constants.UNSIGNED_BYTE : Constants.FLOAT;
    const common = { stride, instanced, type, normalized: data instanceof Uint8Array };
    for (const [name, [offset, size]] of Object.entries(layout)) {
      this.attributes[name] = new VertexBuffer(this.engine, buffer, name, { ...common, offset, size });
    }
    this.buffers.push(buffer);
    return this;
  }

  /** Other faces over the same vertices, which stay this one's to free. */
  withIndices(indices: Uint32Array): VertexArray {
    const other = new VertexArray(this.engine, indices);
    Object.assign(other.attributes, this.attributes);
    return other;
  }

  /** Every effect that it is bound for must give its attributes the same locations. */
  bind(effect: Effect): void {
    this.array ??= this.engine.recordVertexArrayObject(this.attributes, this.indices, effect);
    this.engine.bindVertexArrayObject(this.array, this.indices);
  }

  dispose(): void {
    if (this.array) this.engine.releaseVertexArrayObject(this.array);
    if (this.indices) this.engine._releaseBuffer(this.indices);
    for (const buffer of this.buffers) buffer.dispose();
  }
}

/** What one draw call can draw. An instanced batch's ranges count instances, and a merged one's count indices. */
export interface Batch {
  readonly vertices: VertexArray;
  /** Of the shape, for an instanced batch; otherwise null. */
  readonly shapeIndices: number | null;
  readonly opaque: FaceRange;
  readonly translucent: FaceRange;
  /** Only where that leaves some of the outer faces out. */
  readonly sides?: Sides;
}

export interface Faces {
  readonly vertices: VertexArray;
  readonly start: number;
  readonly count: number;
}

/** The opaque outer faces of a merged mesh, listed anew for each side that it is seen from. */
class Sides {
  private readonly lists = new Map<Octants, Faces>();

  constructor(
    private readonly mesh: MergedMesh,
    private readonly vertices: VertexArray,
  ) {}

  seen(looking: Octants): Faces {
    const known = this.lists.get(looking);
    if (known) return known;
    if (this.lists.size >= MOST_SIDES_KEPT) this.dispose();
    const indices = facesSeen(this.mesh, this.mesh.opaque, looking);
    const list = { vertices: this.vertices.withIndices(indices), start: 0, count: indices.length };
    this.lists.set(looking, list);
    return list;
  }

  dispose(): void {
    for (const { vertices } of this.lists.values()) vertices.dispose();
    this.lists.clear();
  }
}

function mergedBatch(engine: ThinEngine, mesh: MergedMesh, slots: readonly number[]): Batch {
  const vertices = new VertexArray(engine, mesh.indices)
    .add(mesh.positions, 3, { position: [0, 3] }, false)
    .add(
      mesh.objects.map((object) => slots[object]),
      1,
      { slot: [0, 1] },
      false,
    )
    .add(mesh.colors, 4, { ownColor: [0, 4] }, false);
  const { opaque, translucent, octants } = mesh;
  const outer = octants.subarray(opaque.start / 3, (opaque.start + opaque.outerCount) / 3);
  const sides = outer.some((seenIn) => seenIn !== ALL_OCTANTS) ? new Sides(mesh, vertices) : undefined;
  return { vertices, shapeIndices: null, opaque, translucent, sides };
}

function instancedBatch(engine: ThinEngine, mesh: InstancedMesh, slots: readonly number[]): Batch {
  const count = mesh.objects.length;
  const colors = new Uint8Array(4 * count).map((_, at) => mesh.color >>> (24 - 8 * (at % 4)));
  const columns = Object.fromEntries(MATRIX_COLUMNS.map((name, at): [string, [number, number]] => [name, [4 * at, 3]]));
  const vertices = new VertexArray(engine, mesh.indices)
    .add(mesh.positions, 3, { position: [0, 3] }, false)
    .add(
      mesh.objects.map((object) => slots[object]),
      1,
      { slot: [0, 1] },
      true,
    )
    .add(colors, 4, { ownColor: [0, 4] }, true)
    .add(mesh.matrices, 16, columns, true);
  const all = { start: 0, outerCount: mesh.outerInstances, count };
  const none = { start: 0, outerCount: 0, count: 0 };
  const [opaque, translucent] = isOpaque(mesh.color) ? [all, none] : [none, all];
  return { vertices, shapeIndices: mesh.indices.length, opaque, translucent };
}

export function uploadTile(engine: ThinEngine, { tile, slots }: LoadedTile): Batch[] {
  const instanced = tile.instanced.map((mesh) => instancedBatch(engine, mesh, slots));
  return tile.merged.indices.length > 0 ? [mergedBatch(engine, tile.merged, slots), ...instanced] : instanced;
}
