import type { Tile } from "@/core/hdlod/tile";
import type { TileKind } from "@/core/hdlod/tile-kind";
import { PlainGeometry } from "./plain/plain-geometry";
import type { TileGeometry } from "./viewer-kind";

const VIEWER_KINDS: { readonly [Kind in TileKind]: (tile: Tile<Kind>) => TileGeometry } = {
  plain: (tile) => new PlainGeometry(tile),
};

export function geometryOf<Kind extends TileKind>(tile: Tile<Kind>): TileGeometry {
  return VIEWER_KINDS[tile.kind](tile);
}

// A dot is a plain tile, whatever the kind of the object that it marks.
export { dotsTile } from "./plain/dots";
