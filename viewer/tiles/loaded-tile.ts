import { type Tile, tileBuffers } from "@/core/hdlod/tile";
import { HIGHLIGHT_SHIFT, PREVIEW_SHIFT, type StyleTable } from "@/core/variants/style-table";
import { SELECTED } from "../shaders/common";
import { type Piece, piecesOf } from "./pieces";

/** What the style table says of a tile's objects taken together. It decides which passes draw which faces. */
export interface TileStyles {
  someHidden: boolean;
  someWithOwnOpacity: boolean;
  someMadeOpaque: boolean;
  someMadeTranslucent: boolean;
  someSelected: boolean;
  /** Of the shown objects; 0 stands for those that are in no preview. */
  readonly previews: Set<number>;
}

/** A tile whose objects have slots in the style table. */
export class LoadedTile {
  readonly bytes: number;
  /** Frees the tile's buffers, once the renderer has made them. */
  releaseBuffers: (() => void) | null = null;
  /** The faces that close it where a section plane cuts it, by plane. */
  caps = new Map<string, LoadedTile | null>();
  private knownPieces: readonly Piece[] | null = null;
  private readonly summaries = new WeakMap<object, { readonly version: number; readonly styles: TileStyles }>();

  constructor(
    readonly tile: Tile,
    /** The slot of each of the tile's keys. */
    readonly slots: readonly number[],
  ) {
    this.bytes = tileBuffers(tile).reduce((sum, buffer) => sum + buffer.byteLength, 0);
  }

  get pieces(): readonly Piece[] {
    this.knownPieces ??= piecesOf(this.tile);
    return this.knownPieces;
  }

  stylesIn(table: StyleTable<string>): Readonly<TileStyles> {
    const known = this.summaries.get(table);
    if (known?.version === table.version) return known.styles;
    const styles = this.summarise(table);
    this.summaries.set(table, { version: table.version, styles });
    return styles;
  }

  release(): void {
    this.releaseBuffers?.();
    for (const cap of this.caps.values()) cap?.release();
  }

  private summarise(table: StyleTable<string>): TileStyles {
    const styles: TileStyles = {
      someHidden: false,
      someWithOwnOpacity: false,
      someMadeOpaque: false,
      someMadeTranslucent: false,
      someSelected: false,
      previews: new Set(),
    };
    for (const slot of table.oneOfEachKind(this.slots)) {
      if (table.isHidden(slot)) {
        styles.someHidden = true;
        continue;
      }
      const opacity = table.opacityOf(slot);
      if (opacity === null) styles.someWithOwnOpacity = true;
      else if (opacity === 255) styles.someMadeOpaque = true;
      else styles.someMadeTranslucent = true;
      styles.someSelected ||= table.tagOf(slot, HIGHLIGHT_SHIFT) === SELECTED;
      styles.previews.add(table.tagOf(slot, PREVIEW_SHIFT));
    }
    return styles;
  }
}
