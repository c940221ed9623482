import type { Vec3 } from "@/core/geometry/frames";
import type { ObjectKey } from "@/core/models/object-ref";
import { TILE_FORMATS, type TileContents } from "./kinds/tile-formats";
import type { TileKind } from "./tile-kind";

/** A decoded tile. Its content is in metres from `origin`, Z up. */
export interface Tile<Kind extends TileKind = TileKind> {
  readonly kind: Kind;
  /** In the model's frame. */
  readonly origin: Vec3;
  /** The objects drawn. A stand-in bears the key of its largest member; the object index has all members. */
  readonly keys: readonly ObjectKey[];
  /** Only the code of its kind looks inside. */
  readonly content: TileContents[Kind];
}

/** The transfer list for posting a tile from a worker. */
export function tileBuffers<Kind extends TileKind>({ kind, content }: Tile<Kind>): ArrayBufferLike[] {
  return TILE_FORMATS[kind].arraysOf(content).map((array) => array.buffer);
}

/** Adds what drawing needs and the file does not store, which may make the tile larger. `error` is the cluster's. */
export function prepareTile<Kind extends TileKind>(tile: Tile<Kind>, error: number): Tile<Kind> {
  return { ...tile, content: TILE_FORMATS[tile.kind].prepare(tile.content, error) };
}
