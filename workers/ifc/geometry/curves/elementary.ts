import type { Vec3 } from "@/core/geometry/frames";
import { add, cross, dot, length, lerp, normalize, scale, subtract } from "@/core/geometry/vec3";
import { fromAxes, type Transform, transformPoint } from "@/core/models/transform";
import { columnOf, originOf, transformVector } from "../axes";
import { BadGeometry } from "../failures";
import { chordsOfArc, evenly } from "./chords";
import { type Curve, trimmed } from "./curve";

export const FULL_TURN = 2 * Math.PI;

export function line(origin: Vec3, step: Vec3): Curve {
  return {
    start: -Infinity,
    end: Infinity,
    pointAt: (t) => add(origin, scale(step, t)),
    derivativeAt: () => step,
    breaks: (from, to) => [from, to],
    parameterAt: (distance) => distance / length(step),
    parameterOf: (point) => dot(subtract(point, origin), step) / dot(step, step),
  };
}

/** Its parameter counts its legs. */
export function polyline(points: readonly Vec3[]): Curve {
  if (points.length < 2) throw new BadGeometry("A polyline has no length.");
  const end = points.length - 1;
  const legAt = (t: number): number => Math.max(0, Math.min(end - 1, Math.floor(t)));
  return {
    start: 0,
    end,
    pointAt: (t) => points[t] ?? lerp(points[legAt(t)], points[legAt(t) + 1], t - legAt(t)),
    derivativeAt(t, arriving) {
      const leg = legAt(arriving ? t - 1e-9 : t + 1e-9);
      return subtract(points[leg + 1], points[leg]);
    },
    breaks(from, to) {
      const breaks = [from];
      for (let t = Math.max(1, Math.ceil(from + 1e-9)); t < Math.min(end, to - 1e-9); t++) breaks.push(t);
      breaks.push(to);
      return breaks;
    },
  };
}

/** An ellipse with those half axes, or a circle. `radians` is the size of one unit of its parameter. */
export function conic(frame: Transform, first: number, second: number, radians = 1): Curve {
  if (!(first > 0 && second > 0)) throw new BadGeometry("A circle has no radius.");
  return {
    start: 0,
    end: FULL_TURN / radians,
    period: FULL_TURN / radians,
    pointAt: (t) => transformPoint(frame, [first * Math.cos(t * radians), second * Math.sin(t * radians), 0]),
    derivativeAt: (t) =>
      transformVector(frame, [-first * radians * Math.sin(t * radians), second * radians * Math.cos(t * radians), 0]),
    breaks: (from, to, tolerance) =>
      evenly(from, to, chordsOfArc(Math.max(first, second), (to - from) * radians, tolerance)),
    parameterAt: first === second ? (distance) => distance / first / radians : undefined,
    parameterOf(point) {
      const offset = subtract(point, originOf(frame));
      return Math.atan2(dot(offset, columnOf(frame, 1)) / second, dot(offset, columnOf(frame, 0)) / first) / radians;
    },
  };
}

/** From `start` through `middle` to `end`. Three points in a line give that line. */
export function arcThrough(start: Vec3, middle: Vec3, end: Vec3): Curve {
  const [a, b] = [subtract(middle, start), subtract(end, start)];
  const normal = cross(a, b);
  if (length(normal) <= 1e-9 * length(a) * length(b)) return polyline([start, middle, end]);
  const weighted = subtract(scale(b, dot(a, a)), scale(a, dot(b, b)));
  const toCenter = scale(cross(weighted, normal), 0.5 / dot(normal, normal));
  const [x, z] = [normalize(scale(toCenter, -1)), normalize(normal)];
  const circle = conic(fromAxes(x, cross(z, x), z, add(start, toCenter)), length(toCenter), length(toCenter));
  return trimmed(circle, 0, ((circle.parameterOf?.(end) ?? 0) + FULL_TURN) % FULL_TURN);
}

/** The arc that rounds a corner, or none where it is straight or its legs lack the room. */
export function fillet(before: Vec3, corner: Vec3, after: Vec3, radius: number): Curve | undefined {
  const [back, ahead] = [subtract(before, corner), subtract(after, corner)];
  const [u, v] = [normalize(back), normalize(ahead)];
  const half = Math.acos(Math.max(-1, Math.min(1, dot(u, v)))) / 2;
  const reach = Math.min(radius / Math.tan(half), length(back), length(ahead));
  if (!(reach > 1e-6 * radius && half > 1e-6)) return undefined;
  const fitted = reach * Math.tan(half);
  const middle = add(corner, scale(normalize(add(u, v)), fitted / Math.sin(half) - fitted));
  return arcThrough(add(corner, scale(u, reach)), middle, add(corner, scale(v, reach)));
}
