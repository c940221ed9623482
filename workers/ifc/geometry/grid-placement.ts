import type { Vec3 } from "@/core/geometry/frames";
import { add, cross, distance, normalize, scale, subtract } from "@/core/geometry/vec3";
import type { Transform } from "@/core/models/transform";
import type { Entity } from "../step/step-file";
import { directionOf, frameOf, Z_AXIS } from "./axes";
import type { Curve } from "./curves/curve";
import type { Curves } from "./curves/read-curves";
import { BadGeometry, required } from "./failures";

const NEWTON_STEPS = 30;
const GUESSES_AN_AXIS = 12;

/** A grid axis, shifted to its left. */
interface Axis {
  readonly curve: Curve;
  readonly sense: number;
  readonly offset: number;
}

function pointOn({ curve, sense, offset }: Axis, t: number): Vec3 {
  const [x, y] = add(curve.pointAt(t), scale(normalize(cross(Z_AXIS, curve.derivativeAt(t))), sense * offset));
  return [x, y, 0];
}

function guessesOn({ curve: { start, end } }: Axis): number[] {
  if (!Number.isFinite(end - start)) return [0];
  return Array.from({ length: GUESSES_AN_AXIS }, (_, at) => start + ((at + 0.5) * (end - start)) / GUESSES_AN_AXIS);
}

/** The parameter on `a` where the two cross. Axes may stop short of their crossing, but one within both comes first. */
function crossingOf(a: Axis, b: Axis, tolerance: number): number {
  const beyond = ({ curve }: Axis, t: number): number =>
    distance(curve.pointAt(t), curve.pointAt(Math.max(curve.start, Math.min(curve.end, t))));
  let [best, least] = [Number.NaN, Infinity];
  for (const first of guessesOn(a)) {
    for (const second of guessesOn(b)) {
      let [s, t] = [first, second];
      for (let step = 0; step < NEWTON_STEPS; step++) {
        const [u, v, gap] = [a.curve.derivativeAt(s), b.curve.derivativeAt(t), subtract(pointOn(b, t), pointOn(a, s))];
        if (!(Math.hypot(...gap) > tolerance * 1e-6)) break;
        s += cross(gap, v)[2] / cross(u, v)[2];
        t += cross(gap, u)[2] / cross(u, v)[2];
      }
      const miss = beyond(a, s) + beyond(b, t);
      if (!(distance(pointOn(a, s), pointOn(b, t)) < tolerance / 10 && miss < least)) continue;
      if (miss < tolerance) return s;
      [best, least] = [s, miss];
    }
  }
  if (least === Infinity) throw new BadGeometry("Two grid axes do not cross.");
  return best;
}

/** An IfcVirtualGridIntersection, with the direction of its first axis there. */
function readIntersection(curves: Curves, intersection: Entity): { point: Vec3; tangent: Vec3 } {
  const offsets = intersection.numbers(1);
  const [a, b] = intersection.children(0).map(
    (axis, at): Axis => ({
      curve: curves.at(axis.ref(1)),
      sense: axis.text(2) === "F" ? -1 : 1,
      offset: offsets[at] ?? 0,
    }),
  );
  const t = crossingOf(required(a), required(b), curves.tolerance);
  return { point: add(pointOn(a, t), [0, 0, offsets[2] ?? 0]), tangent: scale(a.curve.derivativeAt(t), a.sense) };
}

/** In the frame of the grid. `toward` is a direction or a second intersection, which the X axis points to. */
export function frameOnGrid(curves: Curves, location: Entity, toward: Entity | undefined): Transform {
  const { point, tangent } = readIntersection(curves, location);
  const x =
    toward?.type === "IFCVIRTUALGRIDINTERSECTION"
      ? subtract(readIntersection(curves, toward).point, point)
      : directionOf(toward);
  return frameOf(Z_AXIS, normalize(x ?? tangent), point);
}
