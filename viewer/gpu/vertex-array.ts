import { Buffer, VertexBuffer } from "@babylonjs/core/Buffers/buffer";
import type { DataBuffer } from "@babylonjs/core/Buffers/dataBuffer";
import { Constants } from "@babylonjs/core/Engines/constants";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine";
import type { Effect } from "@babylonjs/core/Materials/effect";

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
    // Babylon's only public way to free a GPU buffer is to dispose of a Buffer that wraps it.
    if (this.indices) this.buffers.push(new Buffer(engine, this.indices, false));
  }

  /** `layout` gives each attribute's offset and size within `stride` values. Bytes are read as shares of their range. */
  add(
    data: Float32Array | Uint8Array | Int8Array,
    stride: number,
    layout: Record<string, [number, number]>,
    instanced: boolean,
  ): this {
    const buffer = new Buffer(this.engine, this.engine.createVertexBuffer(data), false, 0, false, instanced);
    const type = VertexBuffer.GetDataType(data);
    const common = { stride, instanced, type, normalized: type !== Constants.FLOAT };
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

  /** `start` and `count` are in indices. */
  drawTriangles(effect: Effect, start: number, count: number, instances?: number): void {
    this.bind(effect);
    this.engine.drawElementsType(Constants.MATERIAL_TriangleFillMode, start, count, instances);
  }

  dispose(): void {
    if (this.array) this.engine.releaseVertexArrayObject(this.array);
    for (const buffer of this.buffers) buffer.dispose();
  }
}
