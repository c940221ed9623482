import type { Vec3 } from "@/core/geometry/frames";

// The parts of a binary glTF that tiles of every kind have.

export const TILE_MAGIC = "glTF";

export interface MeshoptStream {
  readonly buffer: number;
  readonly byteOffset: number;
  readonly byteLength: number;
  readonly byteStride: number;
  readonly count: number;
  readonly mode: "ATTRIBUTES" | "TRIANGLES";
  readonly filter?: "EXPONENTIAL";
}

export interface BufferView {
  readonly buffer: number;
  readonly byteOffset: number;
  readonly byteLength: number;
  readonly byteStride?: number;
  readonly target?: number;
  readonly extensions?: { readonly EXT_meshopt_compression: MeshoptStream };
}

export interface Accessor {
  readonly bufferView: number;
  readonly byteOffset: number;
  readonly count: number;
  readonly componentType: number;
  readonly type: "SCALAR" | "VEC3" | "VEC4";
  readonly normalized?: boolean;
  readonly min?: readonly number[];
  readonly max?: readonly number[];
}

/** Comes after the mesh nodes. Turns Z up into glTF's Y up, which 3D Tiles turns back. */
export interface RootNode {
  readonly matrix: readonly number[];
  readonly children: readonly number[];
}

export interface KeyTable {
  readonly class: "object";
  readonly count: number;
  readonly properties: {
    /** With `#2`, `#3`, … after it where a file repeats it. */
    readonly GlobalId: { readonly values: number; readonly stringOffsets: number };
  };
}

export interface GltfJson {
  /** Read `kind` with `tileKindOf`. */
  readonly extras?: { readonly kind?: string };
  readonly nodes: readonly (object | RootNode)[];
  readonly accessors: readonly Accessor[];
  /** One with a `uri` is a file beside the tile. */
  readonly buffers: readonly { readonly byteLength: number; readonly uri?: string }[];
  readonly bufferViews: readonly BufferView[];
  readonly extensions: {
    readonly EXT_structural_metadata: { readonly schema: object; readonly propertyTables: readonly [KeyTable] };
  };
}

export function rootMatrix([x, y, z]: Vec3): number[] {
  return [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, x, z, -y, 1];
}

export function originOf({ matrix }: RootNode): Vec3 {
  return [matrix[12], 0 - matrix[14], matrix[13]];
}

/** glTF's colours are linear. Both take and give shares of 1. */
export const toLinear = (srgb: number): number => (srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4);
export const toSrgb = (linear: number): number =>
  linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;

/** 0xRRGGBBAA in sRGB to linear R, G, B, A. */
export function linearColor(color: number): number[] {
  return [...[24, 16, 8].map((shift) => toLinear(((color >>> shift) & 0xff) / 255)), (color & 0xff) / 255];
}

export function packedColor([red, green, blue, alpha]: readonly number[]): number {
  const shares = [toSrgb(red), toSrgb(green), toSrgb(blue), alpha];
  return shares.reduce((packed, share) => packed * 256 + Math.round(share * 255), 0);
}
