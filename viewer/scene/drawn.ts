import type { Box } from "@/core/geometry/frames";
import type { Plane } from "@/core/hdlod/cut/view";
import type { Transform } from "@/core/models/transform";
import type { LoadedTile } from "../tiles/loaded-tile";

/** One tile at one place: what the renderer draws, and what a pick is tested against. */
export interface Drawn {
  readonly tile: LoadedTile;
  /** From the tile's origin to the project frame. */
  readonly matrix: Transform;
  /** In the project frame. */
  readonly box: Box;
  /** Those that pass through the box. */
  readonly sections: readonly Plane[];
  /** Only the objects of this preview are drawn; 0 for those in none. */
  readonly preview: number;
  readonly role: "cluster" | "caps" | "dots";
  readonly outerFacesOnly: boolean;
}
