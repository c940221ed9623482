import { MeshoptEncoder } from "meshoptimizer/encoder";
import { bytesOf, padToWord } from "../container";
import type { Accessor, BufferView, GltfJson, MeshoptStream } from "../gltf";

const FLOAT = 5126;
const UNSIGNED_SHORT = 5123;
const UNSIGNED_INT = 5125;
const VERTEX_TARGET = 34962;
const INDEX_TARGET = 34963;
const MAX_MANTISSA = 2 ** 23 - 1;
const MIN_EXPONENT = -100;
const TYPES = { 1: "SCALAR", 3: "VEC3", 4: "VEC4" } as const;

/** All accessors of one attribute share a compressed stream, since each stream has a fixed cost. */
const STREAMS = {
  positions: { components: 3, componentType: FLOAT, target: VERTEX_TARGET },
  colors: { components: 4, componentType: UNSIGNED_SHORT, target: VERTEX_TARGET },
  features: { components: 1, componentType: FLOAT, target: VERTEX_TARGET },
  indices: { components: 1, componentType: UNSIGNED_INT, target: INDEX_TARGET },
  instanceVectors: { components: 3, componentType: FLOAT, target: undefined },
  instanceRotations: { components: 4, componentType: FLOAT, target: undefined },
  instanceFeatures: { components: 1, componentType: FLOAT, target: undefined },
} as const;

type StreamName = keyof typeof STREAMS;
type FloatStreamName = Exclude<StreamName, "colors" | "indices">;

interface Stream {
  readonly view: number;
  readonly chunks: ArrayLike<number>[];
  length: number;
}

/** Compressed accessors in a file beside the tiles, which any number of them can refer to. */
export interface ExternalBuffer {
  readonly uri: string;
  readonly byteLength: number;
  readonly accessors: readonly Accessor[];
  readonly bufferViews: readonly BufferView[];
}

/** The buffers of a tile are its binary chunk, the space that is unpacked into, and then the external ones. */
const FIRST_EXTERNAL = 2;

/** Collects a tile's accessors, and packs them with EXT_meshopt_compression. */
export class GltfBuffer {
  readonly accessors: Accessor[] = [];
  private readonly streams = new Map<StreamName, Stream>();
  /** With the index of each one's first accessor. */
  private readonly externals = new Map<ExternalBuffer, number>();

  /** Returns the index of the first of its accessors. */
  addExternal(external: ExternalBuffer): number {
    const first =
      this.externals.get(external) ?? this.accessors.push(...external.accessors) - external.accessors.length;
    this.externals.set(external, first);
    return first;
  }

  /** Returns the accessor's index. */
  addIntegers(name: "colors" | "indices", values: Uint16Array | Uint32Array): number {
    return this.add(name, values, name === "colors" ? { normalized: true } : {});
  }

  /** Rounds to multiples of `step`, a power of two. */
  addFloats(name: FloatStreamName, values: ArrayLike<number>, step: number): number {
    return this.addFloatRuns(name, new Float64Array(values), [{ step, end: values.length / STREAMS[name].components }]);
  }

  /** Rounds each run of elements to multiples of its step, and stores those as small integers beside their exponent. */
  addFloatRuns(name: FloatStreamName, values: Float64Array, runs: readonly { step: number; end: number }[]): number {
    const { components } = STREAMS[name];
    const words = new Uint32Array(values.length);
    const min = new Float64Array(components).fill(Infinity);
    const max = new Float64Array(components).fill(-Infinity);
    let start = 0;
    for (const { step, end } of runs) {
      const stop = components * end;
      let largest = 0;
      for (let at = start; at < stop; at++) largest = Math.max(largest, Math.abs(values[at]));
      const exponent = Math.max(
        Math.round(Math.log2(step)),
        Math.ceil(Math.log2(largest / MAX_MANTISSA)),
        MIN_EXPONENT,
      );
      const unit = 2 ** exponent;
      for (; start < stop; start += components) {
        for (let component = 0; component < components; component++) {
          const mantissa = Math.floor(values[start + component] / unit + 0.5);
          words[start + component] = (exponent << 24) | (mantissa & 0xffffff);
          if (mantissa * unit < min[component]) min[component] = mantissa * unit;
          if (mantissa * unit > max[component]) max[component] = mantissa * unit;
        }
      }
    }
    return this.add(name, words, name === "positions" ? { min: [...min], max: [...max] } : {});
  }

  /** `plain` sections are stored as they are, in the last buffer views. */
  finish(plain: readonly ArrayBufferView[]): {
    bufferViews: BufferView[];
    buffers: GltfJson["buffers"];
    sections: Uint8Array[];
  } {
    const bufferViews: BufferView[] = [];
    const sections: Uint8Array[] = [];
    let packedBytes = 0;
    let unpackedBytes = 0;

    function append(bytes: Uint8Array): { buffer: 0; byteOffset: number; byteLength: number } {
      const byteOffset = packedBytes;
      sections.push(bytes);
      packedBytes += padToWord(bytes.length);
      return { buffer: 0, byteOffset, byteLength: bytes.length };
    }

    for (const [name, { chunks, length }] of this.streams) {
      const { components, componentType, target } = STREAMS[name];
      const values = componentType === UNSIGNED_SHORT ? new Uint16Array(length) : new Uint32Array(length);
      let offset = 0;
      for (const chunk of chunks) {
        values.set(chunk, offset);
        offset += chunk.length;
      }
      const byteStride = components * values.BYTES_PER_ELEMENT;
      const count = length / components;
      const mode = name === "indices" ? "TRIANGLES" : "ATTRIBUTES";
      const packed = append(MeshoptEncoder.encodeGltfBuffer(bytesOf(values), count, byteStride, mode, 0));
      const filter = componentType === FLOAT ? "EXPONENTIAL" : undefined;
      const stream: MeshoptStream = { ...packed, byteStride, count, mode, filter };
      bufferViews.push({
        buffer: 1,
        byteOffset: unpackedBytes,
        byteLength: values.byteLength,
        byteStride: target === VERTEX_TARGET ? byteStride : undefined,
        target,
        extensions: { EXT_meshopt_compression: stream },
      });
      unpackedBytes += values.byteLength;
    }
    const files = [...this.externals].map(([{ uri, byteLength, accessors, bufferViews: views }, first], file) => {
      for (const [at, accessor] of accessors.entries()) {
        this.accessors[first + at] = { ...accessor, bufferView: bufferViews.length + accessor.bufferView };
      }
      for (const view of views) {
        const stream = view.extensions?.EXT_meshopt_compression;
        const extensions = stream && { EXT_meshopt_compression: { ...stream, buffer: FIRST_EXTERNAL + file } };
        bufferViews.push({ ...view, byteOffset: unpackedBytes, extensions });
        unpackedBytes += view.byteLength;
      }
      return { uri, byteLength };
    });
    bufferViews.push(...plain.map((section) => append(bytesOf(section))));
    const fallback = { byteLength: unpackedBytes, extensions: { EXT_meshopt_compression: { fallback: true } } };
    return { bufferViews, buffers: [{ byteLength: packedBytes }, fallback, ...files], sections };
  }

  /** Writes the accessors as a file of their own. `store` returns its name. */
  finishExternal(store: (bytes: Uint8Array) => string): ExternalBuffer {
    const { bufferViews, buffers, sections } = this.finish([]);
    const bytes = new Uint8Array(buffers[0].byteLength);
    let offset = 0;
    for (const section of sections) {
      bytes.set(section, offset);
      offset += padToWord(section.length);
    }
    return { uri: store(bytes), byteLength: bytes.length, accessors: this.accessors, bufferViews };
  }

  private add(name: StreamName, values: ArrayLike<number>, more: Partial<Accessor>): number {
    const { components, componentType } = STREAMS[name];
    const stream = this.streams.get(name) ?? { view: this.streams.size, chunks: [], length: 0 };
    this.streams.set(name, stream);
    const byteOffset = stream.length * (componentType === UNSIGNED_SHORT ? 2 : 4);
    stream.chunks.push(values);
    stream.length += values.length;
    const count = values.length / components;
    this.accessors.push({
      bufferView: stream.view,
      componentType,
      type: TYPES[components],
      ...more,
      byteOffset,
      count,
    });
    return this.accessors.length - 1;
  }
}
