import { mat4 } from "gl-matrix";
import { MeshoptDecoder } from "meshoptimizer/decoder";
import { transformPoints } from "@/core/geometry/mesh";
import { unpackContainer } from "./container";
import { ALL_OCTANTS } from "./octants";
import { type FaceRange, type InstancedMesh, isOpaque, type MergedMesh, type Tile } from "./tile";
import { type MeshNode, originOf, packedColor, TILE_MAGIC, type TileJson } from "./tile-layout";

const COMPONENTS = { SCALAR: 1, VEC3: 3, VEC4: 4 };

/** A merged mesh as the file has it: all opaque or all translucent. */
interface StoredMesh {
  readonly positions: Float32Array;
  readonly linearColors: Uint16Array;
  readonly objects: Float32Array;
  readonly indices: Uint32Array;
  readonly outerTriangles: number;
  readonly octants: Uint8Array | undefined;
  readonly opaque: boolean;
}

class TileReader {
  private readonly views: Uint8Array[];

  constructor(
    private readonly json: TileJson,
    binary: Uint8Array,
  ) {
    this.views = json.bufferViews.map(({ byteOffset, byteLength, extensions }) => {
      if (!extensions) return binary.subarray(byteOffset, byteOffset + byteLength);
      const stream = extensions.EXT_meshopt_compression;
      const source = binary.subarray(stream.byteOffset, stream.byteOffset + stream.byteLength);
      const target = new Uint8Array(byteLength);
      MeshoptDecoder.decodeGltfBuffer(target, stream.count, stream.byteStride, source, stream.mode, stream.filter);
      return target;
    });
  }

  private read<Values>(
    kind: new (buffer: ArrayBufferLike, offset: number, length: number) => Values,
    accessor: number | undefined,
  ): Values {
    if (accessor === undefined) throw new Error("The tile lacks a vertex attribute.");
    const { bufferView, byteOffset, count, type } = this.json.accessors[accessor];
    return new kind(this.views[bufferView].buffer, byteOffset, count * COMPONENTS[type]);
  }

  keys(): string[] {
    const [{ count, properties }] = this.json.extensions.EXT_structural_metadata.propertyTables;
    const text = this.views[properties.GlobalId.values];
    const table = this.views[properties.GlobalId.stringOffsets];
    const offsets = new Uint32Array(table.buffer, table.byteOffset, count + 1);
    const decoder = new TextDecoder();
    return Array.from({ length: count }, (_, at) => decoder.decode(text.subarray(offsets[at], offsets[at + 1])));
  }

  stored(node: MeshNode): StoredMesh {
    const [{ attributes, indices, material }] = this.json.meshes[node.mesh].primitives;
    const { octants } = node.extras;
    const octantView = octants === undefined ? undefined : this.json.extras?.octantViews[octants];
    return {
      positions: this.read(Float32Array, attributes.POSITION),
      linearColors: this.read(Uint16Array, attributes.COLOR_0),
      objects: this.read(Float32Array, attributes._FEATURE_ID_0),
      indices: this.read(Uint32Array, indices),
      outerTriangles: node.extras.outer,
      octants: octantView === undefined ? undefined : this.views[octantView],
      opaque: this.json.materials[material].alphaMode === undefined,
    };
  }

  instanced(node: MeshNode): InstancedMesh {
    const [{ attributes, indices, material }] = this.json.meshes[node.mesh].primitives;
    const instances = node.extensions?.EXT_mesh_gpu_instancing.attributes;
    const translations = this.read(Float32Array, instances?.TRANSLATION);
    const rotations = this.read(Float32Array, instances?.ROTATION);
    const scales = this.read(Float32Array, instances?.SCALE);
    const objects = this.read(Float32Array, instances?._FEATURE_ID_0).slice();
    const matrices = new Float32Array(16 * objects.length);
    for (let at = 0; at < objects.length; at++) {
      mat4.fromRotationTranslationScale(
        matrices.subarray(16 * at),
        rotations.subarray(4 * at),
        translations.subarray(3 * at),
        scales.subarray(3 * at),
      );
    }
    return {
      positions: this.read(Float32Array, attributes.POSITION).slice(),
      indices: this.read(Uint32Array, indices).slice(),
      color: packedColor(this.json.materials[material].pbrMetallicRoughness.baseColorFactor ?? [1, 1, 1, 1]),
      matrices,
      objects,
      outerInstances: node.extras.outer,
    };
  }
}

function unpackColors(linear: Uint16Array, target: DataView, firstVertex: number): void {
  let color = 0;
  for (let at = 0; at < linear.length; at += 4) {
    const isRepeat =
      at > 0 &&
      linear[at] === linear[at - 4] &&
      linear[at + 1] === linear[at - 3] &&
      linear[at + 2] === linear[at - 2] &&
      linear[at + 3] === linear[at - 1];
    if (!isRepeat) color = packedColor(Array.from(linear.subarray(at, at + 4), (value) => value / 0xffff));
    target.setUint32(4 * firstVertex + at, color);
  }
}

function merge(stored: readonly StoredMesh[], repeated: readonly InstancedMesh[]): MergedMesh {
  const total = (sizeOf: (mesh: StoredMesh | InstancedMesh) => number): number =>
    stored.reduce((sum, mesh) => sum + sizeOf(mesh), 0) +
    repeated.reduce((sum, mesh) => sum + sizeOf(mesh) * mesh.objects.length, 0);
  const positions = new Float32Array(total((mesh) => mesh.positions.length));
  const indices = new Uint32Array(total((mesh) => mesh.indices.length));
  const octants = new Uint8Array(indices.length / 3);
  const objects = new Float32Array(positions.length / 3);
  const colors = new Uint8Array(4 * objects.length);
  const colorView = new DataView(colors.buffer);
  let vertexCount = 0;
  let indexCount = 0;

  function addFaces(faces: Uint32Array, firstVertex: number): void {
    for (let at = 0; at < faces.length; at++) indices[indexCount++] = faces[at] + firstVertex;
  }

  function addInstances(mesh: InstancedMesh, from: number, to: number): void {
    for (let at = from; at < to; at++) {
      const end = vertexCount + mesh.positions.length / 3;
      transformPoints(mesh.positions, mesh.matrices.subarray(16 * at), positions, 3 * vertexCount);
      objects.fill(mesh.objects[at], vertexCount, end);
      addFaces(mesh.indices, vertexCount);
      for (; vertexCount < end; vertexCount++) colorView.setUint32(4 * vertexCount, mesh.color);
    }
  }

  function addRange(opaque: boolean): FaceRange {
    const start = indexCount;
    const firstVertex = vertexCount;
    const own = stored.find((mesh) => mesh.opaque === opaque);
    const shapes = repeated.filter((mesh) => isOpaque(mesh.color) === opaque);
    if (own) {
      positions.set(own.positions, 3 * firstVertex);
      objects.set(own.objects, firstVertex);
      unpackColors(own.linearColors, colorView, firstVertex);
      vertexCount += own.objects.length;
      addFaces(own.indices.subarray(0, 3 * own.outerTriangles), firstVertex);
    }
    for (const mesh of shapes) addInstances(mesh, 0, mesh.outerInstances);
    const outerCount = indexCount - start;
    octants.fill(ALL_OCTANTS, start / 3, indexCount / 3).set(own?.octants ?? [], start / 3);
    if (own) addFaces(own.indices.subarray(3 * own.outerTriangles), firstVertex);
    for (const mesh of shapes) addInstances(mesh, mesh.outerInstances, mesh.objects.length);
    return { start, outerCount, count: indexCount - start };
  }

  return { positions, colors, objects, indices, octants, opaque: addRange(true), translucent: addRange(false) };
}

/** Reads a tile that `encodeTile` wrote; it is no general glTF loader. Throws where the bytes are damaged. */
export async function decodeTile(bytes: Uint8Array): Promise<Tile> {
  await MeshoptDecoder.ready;
  const { json, binary } = unpackContainer<TileJson>(TILE_MAGIC, bytes);
  const reader = new TileReader(json, binary);
  const meshNodes = json.nodes.filter((node) => "mesh" in node);
  const [root] = json.nodes.filter((node) => "matrix" in node);
  const instancedNodes = meshNodes.filter((node) => node.extensions);
  return {
    origin: originOf(root),
    keys: reader.keys(),
    merged: merge(
      meshNodes.filter((node) => !node.extensions).map((node) => reader.stored(node)),
      instancedNodes.filter((node) => node.extras.merge).map((node) => reader.instanced(node)),
    ),
    instanced: instancedNodes.filter((node) => !node.extras.merge).map((node) => reader.instanced(node)),
  };
}
