import { modelPoint, type Placement, toProject, type Vec3 } from "@/core/geometry/frames";
import { add, subtract } from "@/core/geometry/vec3";

/** A placement as a person thinks of it: turn about a point, then move that point. */
export interface Move {
  readonly shift: Vec3;
  /** Anticlockwise seen from above. */
  readonly degrees: number;
}

export function placementOfMove({ shift, degrees }: Move, pivot: Vec3): Placement {
  const turn: Placement = { offset: [0, 0, 0], rotation: (degrees * Math.PI) / 180, scale: 1 };
  return { ...turn, offset: add(shift, subtract(pivot, toProject(modelPoint(pivot), turn))) };
}

export function moveOfPlacement(placement: Placement, pivot: Vec3): Move {
  return {
    shift: subtract(toProject(modelPoint(pivot), placement), pivot),
    degrees: (placement.rotation * 180) / Math.PI,
  };
}
