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

/** "EPSG:25832" and "epsg 25832" are one map. A code and a name cannot be compared, and pass as one. */
export function areOnDifferentMaps(a: MapConversion | null, b: MapConversion | null): boolean {
  const [first, second] = [a, b].map((conversion) => /EPSG\D{0,8}(\d+)/i.exec(conversion?.crs ?? "")?.[1]);
  if (first || second) return Boolean(first && second) && first !== second;
  const [one, other] = [a, b].map((conversion) => conversion?.crs?.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase());
  return Boolean(one && other) && one !== other;
}
