import type { TileKind } from "../tile-kind";
import { PLAIN_FORMAT } from "./plain/decode";
import type { PlainContent } from "./plain/plain-tile";
import type { TileFormat } from "./tile-format";

/** What a decoded tile of each kind holds. */
export interface TileContents {
  plain: PlainContent;
}

export const TILE_FORMATS: { readonly [Kind in TileKind]: TileFormat<TileContents[Kind]> } = {
  plain: PLAIN_FORMAT,
};
