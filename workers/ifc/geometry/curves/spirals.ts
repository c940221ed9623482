import type { Vec3 } from "@/core/geometry/frames";
import type { Entity } from "../../step/step-file";
import { readAxes } from "../axes";
import { refine } from "./chords";
import { type Curve, moved } from "./curve";
import { integrate } from "./measure";

/** One term of a spiral's curvature, with its integral, both by the distance along it. */
interface Term {
  curvatureAt(s: number): number;
  headingAt(s: number): number;
}

const MOST_PANELS = 256;

/** The standard states the coefficient of each power as a length, with the sign of the turn. */
function power(constant: number | undefined, exponent: number): Term[] {
  if (!constant) return [];
  const factor = Math.sign(constant) / Math.abs(constant) ** (exponent + 1);
  return [
    { curvatureAt: (s) => factor * s ** exponent, headingAt: (s) => (factor * s ** (exponent + 1)) / (exponent + 1) },
  ];
}

function wave(constant: number | undefined, rate: number, phase: number): Term[] {
  if (!constant || !Number.isFinite(rate)) return [];
  return [
    {
      curvatureAt: (s) => Math.sin(rate * s + phase) / constant,
      headingAt: (s) => (Math.cos(phase) - Math.cos(rate * s + phase)) / (rate * constant),
    },
  ];
}

function termsOf(spiral: Entity, segmentLength: number): Term[] {
  const [first, second, third] = [1, 2, 3].map((position) => spiral.number(position));
  const halfWave = Math.PI / segmentLength;
  if (spiral.type === "IFCCLOTHOID") return power(first, 1);
  if (spiral.type === "IFCCOSINESPIRAL") return [...wave(first, halfWave, Math.PI / 2), ...power(second, 0)];
  if (spiral.type === "IFCSINESPIRAL")
    return [...wave(first, 2 * halfWave, 0), ...power(second, 1), ...power(third, 0)];
  // The polynomial spirals list their terms from the highest power down.
  const count = spiral.values.length - 1;
  return Array.from({ length: count }, (_, at) => power(spiral.number(at + 1), count - 1 - at)).flat();
}

export const isSpiral = (type: string): boolean => type === "IFCCLOTHOID" || type.endsWith("SPIRAL");

/** Its parameter is the distance along it. A sine or cosine spiral takes its wavelength from the segment. */
export function readSpiral(spiral: Entity, segmentLength: number): Curve {
  const terms = termsOf(spiral, segmentLength);
  const headingAt = (s: number): number => terms.reduce((sum, term) => sum + term.headingAt(s), 0);
  function pointAt(s: number): Vec3 {
    const panels = Math.min(MOST_PANELS, 4 + Math.floor(8 * Math.abs(headingAt(s))));
    const along = (part: (angle: number) => number): number => integrate((t) => part(headingAt(t)), 0, s, panels);
    return [along(Math.cos), along(Math.sin), 0];
  }
  const curve: Curve = {
    start: -Infinity,
    end: Infinity,
    pointAt,
    derivativeAt: (s) => [Math.cos(headingAt(s)), Math.sin(headingAt(s)), 0],
    breaks: (from, to, tolerance) => refine([from, to], (s) => [pointAt(s)], tolerance),
    parameterAt: (distance) => distance,
    curvatureAt: (s) => terms.reduce((sum, term) => sum + term.curvatureAt(s), 0),
  };
  return moved(curve, readAxes(spiral.child(0)));
}
