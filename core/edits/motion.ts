import { type Placement, type ProjectPoint, toModel, type Vec3 } from "@/core/geometry/frames";
import { add, scale, subtract } from "@/core/geometry/vec3";
import type { ObjectKey } from "@/core/models/object-ref";
import { UP } from "@/core/viewpoints/camera";
import { rotateAbout } from "@/core/viewpoints/navigation";
import type { AddBox, Edit } from "./edit";

// The user edits in the project frame, and an edit is stored in its model's.

/** A turn about a unit axis through `pivot`, in radians, and then a shift. */
export interface Motion {
  readonly pivot: ProjectPoint;
  readonly axis: Vec3;
  readonly rotation: number;
  readonly offset: Vec3;
}

export const AXES: readonly Vec3[] = [[1, 0, 0], [0, 1, 0], UP];
export const AXIS_NAMES = ["X", "Y", "Z"] as const;

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** Degrees from −180 to 180. */
const wrappedDegrees = (radians: number): number => toDegrees(Math.atan2(Math.sin(radians), Math.cos(radians)));

export function movePoint({ pivot, axis, rotation, offset }: Motion, point: Vec3): Vec3 {
  return add(add(pivot, offset), rotateAbout(subtract(point, pivot), axis, rotation));
}

/** Column-major 4 × 4. */
export function motionMatrix(motion: Motion): number[] {
  const columns = AXES.flatMap((unit) => [...rotateAbout(unit, motion.axis, motion.rotation), 0]);
  return [...columns, ...movePoint(motion, [0, 0, 0]), 1];
}

function vectorToModel(vector: Vec3, placement: Placement): Vec3 {
  const [x, y] = scale(rotateAbout(vector, UP, -placement.rotation), 1 / placement.scale);
  return [x, y, vector[2]];
}

/** The edits that give objects of one model a motion: none, where it is no motion at all. */
export function motionEdits(motion: Motion, keys: ObjectKey[], placement: Placement): Edit[] {
  const edits: Edit[] = [];
  if (motion.rotation !== 0) {
    const [pivot, axis] = [toModel(motion.pivot, placement), vectorToModel(motion.axis, placement)];
    edits.push({ kind: "rotate", keys, pivot, axis, degrees: wrappedDegrees(motion.rotation) });
  }
  if (motion.offset.some((metres) => metres !== 0)) {
    edits.push({ kind: "move", keys, offset: vectorToModel(motion.offset, placement) });
  }
  return edits;
}

/** Takes a box that was drawn in the project frame into its model's. */
export function boxToModel(box: AddBox & { center: ProjectPoint }, placement: Placement): AddBox {
  const degrees = wrappedDegrees(toRadians(box.degrees) - placement.rotation);
  return { ...box, center: toModel(box.center, placement), degrees };
}
