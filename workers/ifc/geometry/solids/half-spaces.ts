import { boxDiagonal, growBox } from "@/core/geometry/box";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { dot, lerp, scale, subtract } from "@/core/geometry/vec3";
import { invert, multiply, type Transform, transformBox } from "@/core/models/transform";
import type { Entity } from "../../step/step-file";
import { columnOf, originOf, readAxes } from "../axes";
import { pointsOf } from "../curves/curve";
import { NotEvaluated, required } from "../failures";
import { type Precision, type Ring, regionOf } from "../profiles/read-profile";
import { type ExactMesh, emptyMesh, transformed } from "./exact-mesh";
import { loft } from "./loft";
import { rectangleFrom } from "./primitives";

export const isHalfSpace = (type: string): boolean => type.includes("HALFSPACE");

/** The part of a ring where `depthAt` is not negative. */
function clipped(ring: Ring, depthAt: (point: Vec3) => number): Vec3[] {
  return ring.flatMap((point, at) => {
    const next = ring[(at + 1) % ring.length];
    const [here, there] = [depthAt(point), depthAt(next)];
    return [...(here >= 0 ? [point] : []), ...(here * there < 0 ? [lerp(point, next, here / (here - there))] : [])];
  });
}

/** A prism along Z over the ring, as high as the box, with only what lies on the plane's `inward` side. */
function prism(ring: Ring, { min, max }: Box, plane: Transform, inward: Vec3): ExactMesh {
  const depthAt = (point: Vec3): number => dot(subtract(point, originOf(plane)), inward);
  const far = inward[2] > 0 ? max[2] : min[2];
  const isUpright = Math.abs(inward[2]) < 1e-6;
  // Where the plane passes beyond the far end, nothing of the box is on its inner side.
  const beyond = far + (isUpright ? 0 : Math.sign(inward[2]) * 0.01 * (max[2] - min[2]));
  const base = clipped(ring, ([x, y]) => depthAt([x, y, far]));
  if (base.length < 3) return emptyMesh();
  const near = base.map(([x, y]): Vec3 => [x, y, isUpright ? min[2] + max[2] - far : -depthAt([x, y, 0]) / inward[2]]);
  return loft([[{ rings: [near] }], [{ rings: [base.map(([x, y]): Vec3 => [x, y, beyond])] }]], "capped");
}

/** As much of a half space as a solid within `reach` can meet. The box of an IfcBoxedHalfSpace changes nothing. */
export function readHalfSpace(halfSpace: Entity, reach: Box, { curves, tolerance }: Precision): ExactMesh {
  const surface = required(halfSpace.child(0));
  if (surface.type !== "IFCPLANE") throw new NotEvaluated(surface.type);
  const isBounded = halfSpace.type === "IFCPOLYGONALBOUNDEDHALFSPACE";
  const surfaceFrame = readAxes(surface.child(0));
  const frame = isBounded ? readAxes(halfSpace.child(2)) : surfaceFrame;
  const plane = multiply(invert(frame), surfaceFrame);
  const box = growBox(transformBox(invert(frame), reach), boxDiagonal(reach) / 10);
  const ring = isBounded
    ? regionOf([pointsOf(curves.at(halfSpace.ref(3)), tolerance)], tolerance).rings[0]
    : rectangleFrom(box.min[0], box.min[1], box.max[0], box.max[1]);
  // AgreementFlag is true where the plane's normal points away from the material.
  return transformed(prism(ring, box, plane, scale(columnOf(plane, 2), halfSpace.text(1) === "F" ? 1 : -1)), frame);
}
