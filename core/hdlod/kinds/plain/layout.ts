import type { GltfJson, RootNode } from "../../gltf";

// What the encoder and the decoder of plain tiles agree on, beyond glTF itself.

export interface Primitive {
  readonly attributes: { readonly POSITION: number; readonly COLOR_0?: number; readonly _FEATURE_ID_0?: number };
  readonly indices: number;
  readonly material: number;
  readonly extensions?: object;
}

export interface InstanceAttributes {
  readonly TRANSLATION: number;
  readonly ROTATION: number;
  readonly SCALE: number;
  readonly _FEATURE_ID_0: number;
}

/** Draws the mesh of its own index. */
export interface MeshNode {
  readonly mesh: number;
  readonly extensions?: {
    readonly EXT_mesh_gpu_instancing: { readonly attributes: InstanceAttributes };
    readonly EXT_instance_features: object;
  };
  readonly extras: {
    /** So many of the first triangles, or of the first instances, are seen from outside. */
    readonly outer: number;
    /** An index into the tile's `octantViews`. Without it, every outer face may be seen from any side. */
    readonly octants?: number;
    /** The instances make the file small, but are too few to deserve a draw call: the decoder merges them. */
    readonly merge?: true;
  };
}

export interface Material {
  readonly pbrMetallicRoughness: { readonly baseColorFactor?: readonly number[]; readonly metallicFactor: 0 };
  readonly doubleSided: true;
  readonly alphaMode?: "BLEND";
}

export interface PlainJson extends GltfJson {
  readonly extras?: GltfJson["extras"] & {
    /** Buffer views, each with a byte of `Octants` for every outer triangle of one node. */
    readonly octantViews?: readonly number[];
  };
  readonly nodes: readonly (MeshNode | RootNode)[];
  readonly meshes: readonly { readonly primitives: readonly [Primitive] }[];
  readonly materials: readonly Material[];
}
