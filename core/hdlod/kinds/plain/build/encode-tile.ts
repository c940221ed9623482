import type { Vec3 } from "@/core/geometry/frames";
import type { Mesh } from "@/core/geometry/mesh";
import { GltfBuffer } from "@/core/hdlod/build/gltf-buffer";
import { packContainer } from "@/core/hdlod/container";
import { linearColor, rootMatrix, TILE_MAGIC } from "@/core/hdlod/gltf";
import type { Cluster } from "@/core/hdlod/skeleton";
import { memoize } from "@/core/memoize";
import type { ObjectKey } from "@/core/models/object-ref";
import type { Material, MeshNode, PlainJson } from "../layout";
import { isOpaque } from "../plain-tile";
import { errorOfLevel, levelWithin } from "./settings";
import type { SharedShapes } from "./shared-shapes";
import {
  batchTile,
  countsOf,
  type InstancedBatch,
  type MergedBatch,
  type Placed,
  type TileCounts,
} from "./tile-batches";

const SCHEMA = { id: "snagline", classes: { object: { properties: { GlobalId: { type: "STRING" } } } } };
const UNIT_STEP = 2 ** -22;

export type TileFacts = TileCounts & Pick<Cluster, "shared">;

class TileWriter {
  private readonly buffer = new GltfBuffer();
  private readonly features = new Map<ObjectKey, number>();
  private readonly nodes: MeshNode[] = [];
  private readonly meshes: PlainJson["meshes"][number][] = [];
  private readonly materials = new Map<string, Material>();
  private readonly octants: Uint8Array[] = [];
  private readonly shapes = new Map<Mesh, { step: number; positions: number; indices: number }>();
  readonly sharedFiles = new Set<string>();

  constructor(private readonly shared: SharedShapes | undefined) {}

  addMerged({ opaque, positions, indices, runs, outerTriangles, octants }: MergedBatch): void {
    const { buffer } = this;
    const features = new Float64Array(positions.length / 3);
    const colors = new Uint16Array(4 * features.length);
    const shortsOf = memoize((color: number) =>
      Uint16Array.from(linearColor(color), (share) => Math.round(share * 0xffff)),
    );
    let vertex = 0;
    for (const { member, end } of runs) {
      const shorts = shortsOf(member.color);
      for (const feature = this.featureOf(member.key); vertex < end; vertex++) {
        features[vertex] = feature;
        for (let channel = 0; channel < 4; channel++) colors[4 * vertex + channel] = shorts[channel];
      }
    }
    const steps = runs.map(({ member, end }) => ({ step: member.step, end }));
    const attributes = {
      POSITION: buffer.addFloatRuns("positions", positions, steps),
      COLOR_0: buffer.addIntegers("colors", colors),
      _FEATURE_ID_0: buffer.addFloats("features", features, 1),
    };
    const primitive = {
      attributes,
      indices: buffer.addIntegers("indices", indices),
      material: this.materialOf(opaque),
      extensions: { EXT_mesh_features: featureIds(runs.map(({ member }) => member)) },
    };
    const extras = { outer: outerTriangles, octants: octants.length > 0 ? this.octants.push(octants) - 1 : undefined };
    this.nodes.push({ mesh: this.meshes.push({ primitives: [primitive] }) - 1, extras });
  }

  addInstanced({ mesh, color, step, instances, outerInstances, isDrawn, isShared }: InstancedBatch): void {
    const { buffer } = this;
    const scales = instances.flatMap(({ scale }) => scale);
    const stretch = scales.reduce((largest, scale) => Math.max(largest, Math.abs(scale)), 0);
    const { positions, indices } = this.shapeAccessors(mesh, errorOfLevel(levelWithin(step / stretch)), isShared);
    const primitive = {
      attributes: { POSITION: positions },
      indices,
      material: this.materialOf(isOpaque(color), color),
    };
    const features = Uint32Array.from(instances, ({ key }) => this.featureOf(key));
    const translations = instances.flatMap(({ translation }) => translation);
    const rotations = instances.flatMap(({ rotation }) => rotation);
    const attributes = {
      TRANSLATION: buffer.addFloats("instanceVectors", translations, step / 2),
      ROTATION: buffer.addFloats("instanceRotations", rotations, UNIT_STEP),
      SCALE: buffer.addFloats("instanceVectors", scales, UNIT_STEP * errorOfLevel(levelWithin(stretch))),
      _FEATURE_ID_0: buffer.addFloats("instanceFeatures", features, 1),
    };
    this.nodes.push({
      mesh: this.meshes.push({ primitives: [primitive] }) - 1,
      extensions: { EXT_mesh_gpu_instancing: { attributes }, EXT_instance_features: featureIds(instances) },
      extras: { outer: outerInstances, merge: isDrawn ? undefined : true },
    });
  }

  finish(origin: Vec3): Uint8Array {
    const { nodes, features } = this;
    const encoder = new TextEncoder();
    const offsets = new Uint32Array(features.size + 1);
    for (const [key, feature] of features) offsets[feature + 1] = offsets[feature] + encoder.encode(key).length;
    const { bufferViews, buffers, sections } = this.buffer.finish([
      ...this.octants,
      encoder.encode([...features.keys()].join("")),
      offsets,
    ]);
    const properties = { GlobalId: { values: bufferViews.length - 2, stringOffsets: bufferViews.length - 1 } };
    const firstOctants = bufferViews.length - 2 - this.octants.length;
    const octantViews = this.octants.length > 0 ? this.octants.map((_, at) => firstOctants + at) : undefined;
    const json: PlainJson = {
      extras: { kind: "plain", octantViews },
      nodes: [...nodes, { matrix: rootMatrix(origin), children: nodes.map((node) => node.mesh) }],
      meshes: this.meshes,
      materials: [...this.materials.values()],
      accessors: this.buffer.accessors,
      bufferViews,
      buffers,
      extensions: {
        EXT_structural_metadata: {
          schema: SCHEMA,
          propertyTables: [{ class: "object", count: features.size, properties }],
        },
      },
    };
    const hasInstances = nodes.some((node) => node.extensions);
    const required = ["EXT_meshopt_compression", ...(hasInstances ? ["EXT_mesh_gpu_instancing"] : [])];
    const head = {
      asset: { version: "2.0" },
      extensionsRequired: required,
      extensionsUsed: [
        ...required,
        "EXT_structural_metadata",
        ...(nodes.some((node) => !node.extensions) ? ["EXT_mesh_features"] : []),
        ...(hasInstances ? ["EXT_instance_features"] : []),
      ],
      scene: 0,
      scenes: [{ nodes: [nodes.length] }],
    };
    return packContainer(TILE_MAGIC, { ...head, ...json }, sections);
  }

  /** A shape that comes in several colours is still stored once. */
  private shapeAccessors(mesh: Mesh, step: number, isShared: boolean): { positions: number; indices: number } {
    const { buffer } = this;
    if (isShared && this.shared) {
      const external = this.shared.bufferOf(mesh, step);
      this.sharedFiles.add(external.uri);
      const positions = buffer.addExternal(external);
      return { positions, indices: positions + 1 };
    }
    const known = this.shapes.get(mesh);
    if (known && known.step <= step) return known;
    const positions = buffer.addFloats("positions", mesh.positions, step);
    const added = { step, positions, indices: buffer.addIntegers("indices", mesh.indices) };
    this.shapes.set(mesh, added);
    return added;
  }

  private featureOf(key: ObjectKey): number {
    const feature = this.features.get(key) ?? this.features.size;
    this.features.set(key, feature);
    return feature;
  }

  /** Without a colour, it shows those of the vertices. */
  private materialOf(opaque: boolean, color?: number): number {
    const name = `${opaque} ${color}`;
    const baseColorFactor = color === undefined ? undefined : linearColor(color).map((share) => +share.toFixed(5));
    this.materials.set(name, {
      pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0 },
      doubleSided: true,
      alphaMode: opaque ? undefined : "BLEND",
    });
    return [...this.materials.keys()].indexOf(name);
  }
}

function featureIds(uses: readonly { readonly key: ObjectKey }[]): object {
  return { featureIds: [{ featureCount: new Set(uses.map(({ key }) => key)).size, attribute: 0, propertyTable: 0 }] };
}

/** Writes a binary glTF for 3D Tiles 1.1. The bytes depend on nothing but the content. */
export function encodeTile(
  origin: Vec3,
  placed: readonly Placed[],
  sharedShapes?: SharedShapes,
): { bytes: Uint8Array; facts: TileFacts } {
  const { merged, instanced } = batchTile(placed);
  const writer = new TileWriter(sharedShapes);
  for (const batch of merged) writer.addMerged(batch);
  for (const batch of instanced) writer.addInstanced(batch);
  const shared = writer.sharedFiles.size > 0 ? [...writer.sharedFiles] : undefined;
  return { bytes: writer.finish(origin), facts: { ...countsOf(merged, instanced), shared } };
}
