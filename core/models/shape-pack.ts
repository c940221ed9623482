import { BUILD_FILES, type ReadBuildFile } from "./build-files";
import type { Shape } from "./model-geometry";

/** A shape is stored as its 32-bit positions and then its 32-bit indices, little-endian. */
export type PackedShape = readonly [hash: string, vertices: number, triangles: number];

/** A file of shapes, back to back. */
export interface ShapePack {
  readonly hash: string;
  readonly shapes: readonly PackedShape[];
}

export const packedBytes = ([, vertices, triangles]: PackedShape): number => 12 * (vertices + triangles);

export function* shapesWithOffsets(pack: ShapePack): Generator<[shape: PackedShape, offset: number]> {
  let offset = 0;
  for (const shape of pack.shapes) {
    yield [shape, offset];
    offset += packedBytes(shape);
  }
}

/** A view of `bytes`, which must start on a multiple of four. */
export function unpackShape({ buffer, byteOffset }: Uint8Array, [, vertices, triangles]: PackedShape): Shape {
  return {
    positions: new Float32Array(buffer, byteOffset, 3 * vertices),
    indices: new Uint32Array(buffer, byteOffset + 12 * vertices, 3 * triangles),
  };
}

/** Reads only the packs that hold a wanted shape. */
export async function readShapes(
  read: ReadBuildFile,
  packs: readonly ShapePack[],
  wanted: ReadonlySet<string>,
): Promise<Map<string, Shape>> {
  const shapes = new Map<string, Shape>();
  for (const pack of packs) {
    const found = [...shapesWithOffsets(pack)].filter(([[hash]]) => wanted.has(hash));
    if (found.length === 0) continue;
    const bytes = await read(BUILD_FILES.shapePack(pack.hash));
    for (const [shape, offset] of found) {
      shapes.set(shape[0], unpackShape(new Uint8Array(bytes.subarray(offset, offset + packedBytes(shape))), shape));
    }
  }
  return shapes;
}
