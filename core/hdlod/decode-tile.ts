import { MeshoptDecoder } from "meshoptimizer/decoder";
import { unpackContainer } from "./container";
import { type GltfJson, TILE_MAGIC } from "./gltf";
import { GltfReader, type SharedFiles } from "./gltf-reader";
import { TILE_FORMATS } from "./kinds/tile-formats";
import type { Tile } from "./tile";
import { tileKindOf } from "./tile-kind";

/** Reads a tile that Snagline wrote; it is no general glTF loader. Throws for damaged bytes or an unknown kind. */
export async function decodeTile(bytes: Uint8Array, files: SharedFiles = new Map()): Promise<Tile> {
  await MeshoptDecoder.ready;
  const { json, binary } = unpackContainer<GltfJson>(TILE_MAGIC, bytes);
  const kind = tileKindOf(json.extras?.kind);
  const file = new GltfReader(json, binary, files);
  return { kind, origin: file.origin(), keys: file.keys(), content: TILE_FORMATS[kind].decode(file) };
}
