import type { Plane } from "@/core/hdlod/cut/view";
import { type Tile, tileBuffers } from "@/core/hdlod/tile";
import type { StyleTable } from "@/core/variants/style-table";
import type { TileGeometry } from "../kinds/viewer-kind";
import { geometryOf } from "../kinds/viewer-kinds";
import { summariseStyles, type TileStyles } from "./tile-styles";

/** A tile whose objects have slots in the style table. */
export class LoadedTile {
  readonly bytes: number;
  readonly geometry: TileGeometry;
  /** Frees the tile's buffers, once the renderer has made them. */
  releaseBuffers: (() => void) | null = null;
  /** By section plane. */
  private caps = new Map<string, LoadedTile | null>();
  private readonly summaries = new WeakMap<object, { readonly version: number; readonly styles: TileStyles }>();

  constructor(
    readonly tile: Tile,
    /** The slot of each of the tile's keys. */
    readonly slots: readonly number[],
  ) {
    this.geometry = geometryOf(tile);
    this.bytes = tileBuffers(tile).reduce((sum, buffer) => sum + buffer.byteLength, 0);
  }

  /**
   * For each section plane, given from the tile's origin, the faces that close what it opens, or null if there are
   * none. They are kept until other planes are asked for. `error` is the cluster's.
   */
  capsAt(planes: readonly Plane[], error: number): (LoadedTile | null)[] {
    const before = this.caps;
    this.caps = new Map();
    const makeCap = (plane: Plane): LoadedTile | null => {
      const cap = this.geometry.capAt(plane, error);
      return cap && new LoadedTile(cap, this.slots);
    };
    const caps = planes.map((plane) => {
      const key = `${plane.normal} ${plane.offset}`;
      const known = this.caps.has(key) ? this.caps : before;
      const cap = known.has(key) ? (known.get(key) ?? null) : makeCap(plane);
      this.caps.set(key, cap);
      return cap;
    });
    for (const [key, cap] of before) if (!this.caps.has(key)) cap?.release();
    return caps;
  }

  stylesIn(table: StyleTable<string>): Readonly<TileStyles> {
    const known = this.summaries.get(table);
    if (known?.version === table.version) return known.styles;
    const styles = summariseStyles(table, this.slots);
    this.summaries.set(table, { version: table.version, styles });
    return styles;
  }

  release(): void {
    this.releaseBuffers?.();
    for (const cap of this.caps.values()) cap?.release();
  }
}
