import { UserError } from "@/core/errors";

/** What a tile can hold. The compiler refuses a table of kinds that lacks one of these. */
export const TILE_KINDS = ["plain"] as const;

export type TileKind = (typeof TILE_KINDS)[number];

/** The kind of a tile or a tileset that has no tag. */
export const DEFAULT_TILE_KIND = "plain" satisfies TileKind;

/** Reads the tag in the `extras` of a tile or a tileset. */
export function tileKindOf(tag: unknown = DEFAULT_TILE_KIND): TileKind {
  const kind = TILE_KINDS.find((known) => known === tag);
  if (kind) return kind;
  throw new UserError(
    "invalid",
    `This model has tiles of the kind ${JSON.stringify(tag)}, which this version of Snagline cannot read. ` +
      "Update Snagline, or build the model again.",
  );
}
