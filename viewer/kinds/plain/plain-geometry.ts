import type { Plane } from "@/core/hdlod/cut/view";
import type { Tile } from "@/core/hdlod/tile";
import type { Device } from "../../gpu/device";
import type { RaySegment } from "../../picking/ray-segment";
import type { SnapPoint, TileGeometry, TileHit, UploadedTile } from "../viewer-kind";
import { capMeshOf } from "./caps";
import { cornersWithin, nearestHit } from "./pick";
import { type Run, runsOf } from "./runs";
import { uploadPlain } from "./upload";

export class PlainGeometry implements TileGeometry {
  private knownRuns: readonly Run[] | null = null;

  constructor(private readonly tile: Tile<"plain">) {}

  upload(device: Device, slots: readonly number[]): UploadedTile {
    return uploadPlain(device, this.tile.content, slots);
  }

  castRay(ray: RaySegment, accepts: (object: number) => boolean): TileHit | null {
    return nearestHit(this.runs, ray, accepts);
  }

  snapPoints(limits: readonly Plane[], accepts: (object: number) => boolean): Iterable<SnapPoint> {
    return cornersWithin(this.runs, limits, accepts);
  }

  capAt(plane: Plane, error: number): Tile<"plain"> | null {
    const merged = capMeshOf(this.runs, plane, error);
    return merged.indices.length > 0 ? { ...this.tile, content: { merged, instanced: [] } } : null;
  }

  /** Made at the first pick or section, since most tiles meet neither. */
  private get runs(): readonly Run[] {
    this.knownRuns ??= runsOf(this.tile.content);
    return this.knownRuns;
  }
}
