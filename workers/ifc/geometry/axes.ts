import type { Vec3 } from "@/core/geometry/frames";
import { cross, dot, length, normalize, scale, subtract } from "@/core/geometry/vec3";
import { fromAxes, NO_TRANSFORM, type Transform } from "@/core/models/transform";
import type { Entity } from "../step/step-file";

export const ORIGIN: Vec3 = [0, 0, 0];
export const X_AXIS: Vec3 = [1, 0, 0];
export const Y_AXIS: Vec3 = [0, 1, 0];
export const Z_AXIS: Vec3 = [0, 0, 1];

export const columnOf = (m: Transform, column: number): Vec3 => [m[4 * column], m[4 * column + 1], m[4 * column + 2]];
export const originOf = (m: Transform): Vec3 => columnOf(m, 3);
export const isMirroring = (m: Transform): boolean => dot(cross(columnOf(m, 0), columnOf(m, 1)), columnOf(m, 2)) < 0;

export function transformVector(m: Transform, [x, y, z]: Vec3): Vec3 {
  return [m[0] * x + m[4] * y + m[8] * z, m[1] * x + m[5] * y + m[9] * z, m[2] * x + m[6] * y + m[10] * z];
}

/** An IfcCartesianPoint or an IfcDirection. */
export function vectorOf(entity: Entity | undefined): Vec3 | undefined {
  const [x = 0, y = 0, z = 0] = entity?.numbers(0) ?? [];
  return entity && [x, y, z];
}

export function directionOf(entity: Entity | undefined): Vec3 | undefined {
  const vector = vectorOf(entity);
  return vector && length(vector) > 0 ? normalize(vector) : undefined;
}

/** A right-handed frame with exactly that Z axis, and an X axis as near to `towardX` as can be. */
export function frameOf(z: Vec3, towardX: Vec3, origin: Vec3): Transform {
  const guide = [towardX, X_AXIS, Y_AXIS].find((candidate) => length(cross(z, candidate)) > 1e-9);
  const y = normalize(cross(z, guide ?? Z_AXIS));
  return fromAxes(cross(y, z), y, z, origin);
}

/** An IfcAxis2Placement3D or 2D. `unit` scales its origin. */
export function readAxes(axes: Entity | undefined, unit = 1): Transform {
  if (!axes) return NO_TRANSFORM;
  const isFlat = axes.type === "IFCAXIS2PLACEMENT2D";
  const z = (!isFlat && directionOf(axes.child(1))) || Z_AXIS;
  return frameOf(z, directionOf(axes.child(isFlat ? 1 : 2)) ?? X_AXIS, scale(vectorOf(axes.child(0)) ?? ORIGIN, unit));
}

/** Any IfcCartesianTransformationOperator. Its axes are made square, so Axis2 says only whether it mirrors. */
export function readOperator(operator: Entity | undefined): Transform {
  if (!operator) return NO_TRANSFORM;
  const isFlat = operator.type.includes("2D");
  const [first, second] = [directionOf(operator.child(0)), directionOf(operator.child(1))];
  const z = (!isFlat && directionOf(operator.child(4))) || Z_AXIS;
  const frame = frameOf(z, first ?? (isFlat && second ? cross(second, z) : X_AXIS), ORIGIN);
  const y = columnOf(frame, 1);
  const side = dot(y, second ?? (isFlat ? y : Y_AXIS)) < -1e-9 ? -1 : 1;
  const size = operator.number(3) ?? 1;
  return fromAxes(
    scale(columnOf(frame, 0), size),
    scale(y, side * (operator.number(isFlat ? 4 : 5) ?? size)),
    scale(z, isFlat ? 1 : (operator.number(6) ?? size)),
    vectorOf(operator.child(2)) ?? ORIGIN,
  );
}

/** The part of `vector` that is square to the unit vector `axis`. */
export const squareTo = (vector: Vec3, axis: Vec3): Vec3 => subtract(vector, scale(axis, dot(vector, axis)));

/** The same motion, for points in metres instead of the file's unit. */
export function inMetres(m: Transform, metresPerUnit: number): Transform {
  return fromAxes(columnOf(m, 0), columnOf(m, 1), columnOf(m, 2), scale(originOf(m), metresPerUnit));
}
