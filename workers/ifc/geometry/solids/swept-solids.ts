import type { Vec3 } from "@/core/geometry/frames";
import { add, length, scale, subtract } from "@/core/geometry/vec3";
import { rotationAbout } from "@/core/models/transform";
import type { Entity } from "../../step/step-file";
import { directionOf, ORIGIN, squareTo, vectorOf, Z_AXIS } from "../axes";
import { chordsOfArc, evenly } from "../curves/chords";
import { FULL_TURN } from "../curves/elementary";
import { BadGeometry, required } from "../failures";
import { type Precision, readProfile } from "../profiles/read-profile";
import type { ExactMesh } from "./exact-mesh";
import { blended, checkSize, type Ends, loft, mapSection, paired, placed, pointsOfSection, type Section } from "./loft";

// Each is in the frame of its Position.

const END_PROFILE = 4;

/** The same one twice, unless the solid tapers. */
function profilesOf(solid: Entity, precision: Precision): Section[] {
  const start = readProfile(solid.child(0), precision);
  if (!solid.type.endsWith("TAPERED")) return [start, start];
  return paired([start, readProfile(solid.child(END_PROFILE), precision)]);
}

const endsOf = (item: Entity): Ends => (item.type.startsWith("IFCSURFACE") ? "open" : "capped");

export function extrude(start: Section, end: Section, offset: Vec3, ends: Ends = "capped"): ExactMesh {
  return loft([start, mapSection(end, (point) => add(point, offset))], ends);
}

export function readExtrusion(solid: Entity, precision: Precision): ExactMesh {
  const [start, end] = profilesOf(solid, precision);
  return extrude(start, end, scale(required(directionOf(solid.child(2))), required(solid.number(3))), endsOf(solid));
}

export interface Turn {
  readonly pivot: Vec3;
  readonly axis: Vec3;
  /** In radians. */
  readonly angle: number;
}

export function revolve(start: Section, end: Section, turn: Turn, tolerance: number, ends: Ends = "capped"): ExactMesh {
  const { pivot, axis } = turn;
  if (turn.angle === 0) throw new BadGeometry("A revolved solid has no angle.");
  const isFull = Math.abs(turn.angle) > FULL_TURN - 1e-4;
  const angle = isFull ? FULL_TURN : turn.angle;
  const radius = pointsOfSection([...start, ...end]).reduce(
    (most, point) => Math.max(most, length(squareTo(subtract(point, pivot), axis))),
    0,
  );
  const steps = chordsOfArc(radius, angle, tolerance);
  checkSize(start, steps);
  const sections = evenly(0, 1, steps).map((share) =>
    placed(blended(start, end, share), rotationAbout(pivot, axis, (share * angle * 180) / Math.PI)),
  );
  return loft(sections, isFull && start === end ? "joined" : ends);
}

export function readRevolution(solid: Entity, precision: Precision): ExactMesh {
  const [start, end] = profilesOf(solid, precision);
  const line = required(solid.child(2));
  const ends = endsOf(solid);
  const turn = {
    pivot: vectorOf(line.child(0)) ?? ORIGIN,
    axis: directionOf(line.child(1)) ?? Z_AXIS,
    angle: ends === "open" ? FULL_TURN : required(solid.number(3)) * precision.curves.radians,
  };
  return revolve(start, end, turn, precision.tolerance, ends);
}
