import type { Vec3 } from "@/core/geometry/frames";
import type { Entity } from "../../step/step-file";
import { ORIGIN, Z_AXIS } from "../axes";
import { chordsOfArc, evenly } from "../curves/chords";
import { FULL_TURN } from "../curves/elementary";
import { required } from "../failures";
import { ellipse, type Precision, type Ring, regionOf } from "../profiles/read-profile";
import type { ExactMesh } from "./exact-mesh";
import { mapSection, type Section } from "./loft";
import { extrude, revolve } from "./swept-solids";

// Each is in the frame of its Position.

const sizesOf = (solid: Entity, count: number): number[] =>
  Array.from({ length: count }, (_, at) => required(solid.number(at + 1)));

export const rectangleFrom = (left: number, front: number, right: number, back: number): Ring => [
  [left, front, 0],
  [right, front, 0],
  [right, back, 0],
  [left, back, 0],
];

const pointed = (base: Section, apex: Vec3): ExactMesh =>
  extrude(
    base,
    mapSection(base, () => ORIGIN),
    apex,
  );

export function readBlock(solid: Entity): ExactMesh {
  const [width, depth, height] = sizesOf(solid, 3);
  const base = [{ rings: [rectangleFrom(0, 0, width, depth)] }];
  return extrude(base, base, [0, 0, height]);
}

export function readPyramid(solid: Entity): ExactMesh {
  const [width, depth, height] = sizesOf(solid, 3);
  return pointed([{ rings: [rectangleFrom(0, 0, width, depth)] }], [width / 2, depth / 2, height]);
}

export function readCylinderOrCone(solid: Entity, { tolerance }: Precision): ExactMesh {
  const [height, radius] = sizesOf(solid, 2);
  const base = [regionOf([ellipse(radius, radius, tolerance)], tolerance)];
  return solid.type.endsWith("CONE") ? pointed(base, [0, 0, height]) : extrude(base, base, [0, 0, height]);
}

export function readSphere(solid: Entity, precision: Precision): ExactMesh {
  const [radius] = sizesOf(solid, 1);
  // It curves both ways, and the two gaps add up in the middle of a facet.
  const tolerance = precision.tolerance / 2;
  const meridian = evenly(0, Math.PI, chordsOfArc(radius, FULL_TURN, tolerance) / 2).map(
    (angle): Vec3 => [radius * Math.sin(angle), 0, radius * Math.cos(angle)],
  );
  const half = [{ rings: [meridian] }];
  return revolve(half, half, { pivot: ORIGIN, axis: Z_AXIS, angle: FULL_TURN }, tolerance);
}
