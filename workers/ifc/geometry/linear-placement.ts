import type { Vec3 } from "@/core/geometry/frames";
import { cross, length, normalize } from "@/core/geometry/vec3";
import { fromAxes, type Transform, transformPoint } from "@/core/models/transform";
import type { Entity } from "../step/step-file";
import { columnOf, directionOf, frameOf, squareTo, transformVector, X_AXIS, Z_AXIS } from "./axes";
import { frameAt } from "./curves/alignment";
import type { Curve } from "./curves/curve";
import type { Curves } from "./curves/read-curves";
import { BadGeometry, required } from "./failures";

/** The sine of the angle within which a direction counts as running along the curve. */
const ALONG_THE_CURVE = 0.002;

/** An IfcAxis2PlacementLinear. */
export interface Station {
  readonly curve: Curve;
  readonly parameter: number;
  /** Along, to the left and up. */
  readonly offset: Vec3;
  readonly axis?: Vec3;
  readonly reference?: Vec3;
}

export function readStation(curves: Curves, placement: Entity): Station {
  const point = required(placement.child(0));
  if (point.type !== "IFCPOINTBYDISTANCEEXPRESSION") throw new BadGeometry("A linear placement is not on a curve.");
  const curve = curves.at(point.ref(4));
  return {
    curve,
    parameter: required(curves.parameter(curve, point, 0)),
    offset: [point.number(3) ?? 0, point.number(1) ?? 0, point.number(2) ?? 0],
    axis: directionOf(placement.child(1)),
    reference: directionOf(placement.child(2)),
  };
}

/**
 * The standard states Axis and RefDirection relative to the curve: ahead, left, and straight up. Some exporters write
 * the curve's own tangent as RefDirection, which shows that theirs are in the curve's coordinates instead.
 */
export function frameOfStation({ curve, parameter, offset, axis, reference }: Station): Transform {
  const onCurve = frameAt(curve, parameter);
  const [tangent, left, up] = [0, 1, 2].map((column) => columnOf(onCurve, column));
  const origin = transformPoint(onCurve, offset);
  if (!axis && !reference) return fromAxes(tangent, left, up, origin);
  const heading = frameOf(Z_AXIS, tangent, origin);
  const isAbsolute =
    reference && length(cross(normalize(squareTo(reference, Z_AXIS)), columnOf(heading, 0))) < ALONG_THE_CURVE;
  const turned = (direction: Vec3): Vec3 => (isAbsolute ? direction : transformVector(heading, direction));
  if (axis) return frameOf(turned(axis), reference ? turned(reference) : tangent, origin);
  if (!isAbsolute) return frameOf(up, transformVector(onCurve, reference ?? X_AXIS), origin);
  return frameOf(normalize(squareTo(up, reference)), reference, origin);
}
