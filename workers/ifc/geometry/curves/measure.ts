import type { Vec3 } from "@/core/geometry/frames";
import { distance, dot, length, scale, subtract } from "@/core/geometry/vec3";
import { evenly } from "./chords";
import { type Curve, intervalOf } from "./curve";

/** Five-point Gauss–Legendre, on 0 to 1. */
const NODES = [0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332];
const WEIGHTS = [0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683, 0.118463442528095];
const NEWTON_STEPS = 20;

export function integrate(valueAt: (t: number) => number, from: number, to: number, panels: number): number {
  const width = (to - from) / panels;
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (let at = 0; at < NODES.length; at++) sum += WEIGHTS[at] * valueAt(from + width * (panel + NODES[at]));
  }
  return sum * width;
}

/** Newton's method. `stepAt` is the error divided by its derivative. */
export function solve(guess: number, stepAt: (t: number) => number): number {
  let t = guess;
  for (let count = 0; count < NEWTON_STEPS; count++) {
    const step = stepAt(t);
    if (!Number.isFinite(step)) break;
    t -= step;
    if (Math.abs(step) <= 1e-12 * Math.max(1, Math.abs(t))) break;
  }
  return t;
}

/** For a curve whose derivative has no short formula. */
export function differenced(pointAt: (t: number) => Vec3, step: number): Curve["derivativeAt"] {
  return (t, arriving) => {
    const signed = arriving ? -step : step;
    return scale(subtract(pointAt(t + signed), pointAt(t)), 1 / signed);
  };
}

/** Gives the function from a distance along the curve to its parameter. */
export function byDistance(curve: Curve, tolerance: number): (distance: number) => number {
  if (curve.parameterAt) return curve.parameterAt;
  const speedAt = (t: number): number => length(curve.derivativeAt(t));
  const isBounded = Number.isFinite(curve.end - curve.start);
  const breaks = isBounded ? curve.breaks(curve.start, curve.end, tolerance).slice(0, -1) : [0];
  const distances = [0];
  for (let at = 1; at < breaks.length; at++)
    distances.push(distances[at - 1] + integrate(speedAt, breaks[at - 1], breaks[at], 1));
  return (wanted) => {
    const at = intervalOf(distances, wanted);
    const rest = wanted - distances[at];
    const guess = breaks[at] + rest / (speedAt(breaks[at]) || 1);
    return solve(guess, (t) => (integrate(speedAt, breaks[at], t, isBounded ? 1 : 4) - rest) / speedAt(t));
  };
}

/** The parameter of the curve's point that is nearest to `point`. */
export function nearestParameter(curve: Curve, point: Vec3, tolerance: number): number {
  if (curve.parameterOf) return curve.parameterOf(point);
  const breaks = Number.isFinite(curve.end - curve.start) ? curve.breaks(curve.start, curve.end, tolerance) : [-1, 1];
  let [best, least] = [breaks[0], Infinity];
  for (let at = 1; at < breaks.length; at++) {
    const [from, middle, to] = evenly(breaks[at - 1], breaks[at], 2);
    const found = solve(middle, (t) => {
      const derivative = curve.derivativeAt(t, t > middle);
      const next = t - dot(subtract(curve.pointAt(t), point), derivative) / dot(derivative, derivative);
      return t - (Number.isFinite(curve.end) ? Math.max(from, Math.min(to, next)) : next);
    });
    const gap = distance(curve.pointAt(found), point);
    if (gap < least) [best, least] = [found, gap];
  }
  return best;
}
