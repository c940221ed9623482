import { mat4 } from "gl-matrix";
import { transformPoints } from "@/core/geometry/mesh";
import { packedColor } from "../../gltf";
import type { GltfReader } from "../../gltf-reader";
import { ALL_OCTANTS } from "../../octants";
import type { TileFormat } from "../tile-format";
import { addNormals } from "./add-normals";
import type { MeshNode, PlainJson } from "./layout";
import { type FaceRange, type InstancedMesh, isOpaque, type MergedMesh, type PlainContent } from "./plain-tile";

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

class MeshReader {
  readonly json: PlainJson;

  constructor(private readonly file: GltfReader) {
    // Only the plain encoder writes this kind, so the JSON needs no check.
    this.json = file.json as PlainJson;
  }

  stored(node: MeshNode): StoredMesh {
    const [{ attributes, indices, material }] = this.json.meshes[node.mesh].primitives;
    const { octants } = node.extras;
    const octantView = octants === undefined ? undefined : this.json.extras?.octantViews?.[octants];
    return {
      positions: this.file.read(Float32Array, attributes.POSITION),
      linearColors: this.file.read(Uint16Array, attributes.COLOR_0),
      objects: this.file.read(Float32Array, attributes._FEATURE_ID_0),
      indices: this.file.read(Uint32Array, indices),
      outerTriangles: node.extras.outer,
      octants: octantView === undefined ? undefined : this.file.views[octantView],
      opaque: this.json.materials[material].alphaMode === undefined,
    };
  }

  instanced(node: MeshNode): InstancedMesh {
    const [{ attributes, indices, material }] = this.json.meshes[node.mesh].primitives;
    const instances = node.extensions?.EXT_mesh_gpu_instancing.attributes;
    const translations = this.file.read(Float32Array, instances?.TRANSLATION);
    const rotations = this.file.read(Float32Array, instances?.ROTATION);
    const scales = this.file.read(Float32Array, instances?.SCALE);
    const objects = this.file.read(Float32Array, instances?._FEATURE_ID_0).slice();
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
      positions: this.file.read(Float32Array, attributes.POSITION).slice(),
      indices: this.file.read(Uint32Array, indices).slice(),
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

export const PLAIN_FORMAT: TileFormat<PlainContent> = {
  decode(file) {
    const reader = new MeshReader(file);
    const meshNodes = reader.json.nodes.filter((node) => "mesh" in node);
    const instancedNodes = meshNodes.filter((node) => node.extensions);
    return {
      merged: merge(
        meshNodes.filter((node) => !node.extensions).map((node) => reader.stored(node)),
        instancedNodes.filter((node) => node.extras.merge).map((node) => reader.instanced(node)),
      ),
      instanced: instancedNodes.filter((node) => !node.extras.merge).map((node) => reader.instanced(node)),
    };
  },

  prepare: addNormals,

  arraysOf: ({ merged, instanced }) =>
    [
      ...[merged.positions, merged.normals, merged.colors, merged.objects, merged.indices, merged.octants],
      ...instanced.flatMap((mesh) => [mesh.positions, mesh.normals, mesh.indices, mesh.matrices, mesh.objects]),
    ].filter((array) => array !== undefined),
};
