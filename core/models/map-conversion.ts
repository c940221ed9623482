import { composePlacements, IDENTITY_PLACEMENT, invertPlacement, type Placement } from "@/core/geometry/frames";

/** Takes a model's frame to its map's, with both in metres. */
export interface MapConversion extends Placement {
  /** The name of the coordinate reference system: "EPSG:25832". */
  readonly crs: string | null;
}

/** Where a model stands in the project frame. Without both conversions nothing relates the two, and it stays put. */
export function placementBetween(model: MapConversion | null, project: MapConversion | null): Placement {
  if (!model || !project || isSamePlacement(model, project)) return IDENTITY_PLACEMENT;
  return composePlacements(model, invertPlacement(project));
}

function isSamePlacement(a: Placement, b: Placement): boolean {
  return a.rotation === b.rotation && a.scale === b.scale && a.offset.every((value, axis) => value === b.offset[axis]);
}
