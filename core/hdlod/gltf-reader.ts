import { MeshoptDecoder } from "meshoptimizer/decoder";
import type { Vec3 } from "@/core/geometry/frames";
import { type GltfJson, originOf } from "./gltf";

const COMPONENTS = { SCALAR: 1, VEC3: 3, VEC4: 4 };

/** The files that a cluster lists as `shared`, by name. */
export type SharedFiles = ReadonlyMap<string, Uint8Array>;

/** Unpacks the buffers of a tile of any kind. Await `MeshoptDecoder.ready` first. */
export class GltfReader {
  readonly views: Uint8Array[];

  constructor(
    readonly json: GltfJson,
    binary: Uint8Array,
    files: SharedFiles,
  ) {
    const buffers = json.buffers.map(({ uri, byteLength }) => {
      if (uri === undefined) return binary;
      const file = files.get(uri);
      if (file?.length !== byteLength)
        throw new Error(`The tile needs the file ${uri}, which is missing or cut short.`);
      return file;
    });
    this.views = json.bufferViews.map(({ byteOffset, byteLength, extensions }) => {
      if (!extensions) return binary.subarray(byteOffset, byteOffset + byteLength);
      const stream = extensions.EXT_meshopt_compression;
      const source = buffers[stream.buffer].subarray(stream.byteOffset, stream.byteOffset + stream.byteLength);
      const target = new Uint8Array(byteLength);
      MeshoptDecoder.decodeGltfBuffer(target, stream.count, stream.byteStride, source, stream.mode, stream.filter);
      return target;
    });
  }

  /** A view into a buffer that other accessors share. */
  read<Values>(
    array: new (buffer: ArrayBufferLike, offset: number, length: number) => Values,
    accessor: number | undefined,
  ): Values {
    if (accessor === undefined) throw new Error("The tile lacks a vertex attribute.");
    const { bufferView, byteOffset, count, type } = this.json.accessors[accessor];
    return new array(this.views[bufferView].buffer, byteOffset, count * COMPONENTS[type]);
  }

  keys(): string[] {
    const [{ count, properties }] = this.json.extensions.EXT_structural_metadata.propertyTables;
    const text = this.views[properties.GlobalId.values];
    const table = this.views[properties.GlobalId.stringOffsets];
    const offsets = new Uint32Array(table.buffer, table.byteOffset, count + 1);
    const decoder = new TextDecoder();
    return Array.from({ length: count }, (_, at) => decoder.decode(text.subarray(offsets[at], offsets[at + 1])));
  }

  origin(): Vec3 {
    const [root] = this.json.nodes.filter((node) => "matrix" in node);
    return originOf(root);
  }
}
