import type { Vec3 } from "@/core/geometry/frames";
import { distance, scale } from "@/core/geometry/vec3";
import { type Transform, transformPoint } from "@/core/models/transform";
import { transformVector } from "../axes";
import { BadGeometry } from "../failures";

/** A curve with the parameter that the standard gives it, in the file's unit. It goes on beyond its ends. */
export interface Curve {
  /** Infinite for an unbounded curve. */
  readonly start: number;
  readonly end: number;
  /** Of a conic. */
  readonly period?: number;
  pointAt(t: number): Vec3;
  /** At a corner, that of the piece that leaves it, unless `arriving`. */
  derivativeAt(t: number, arriving?: boolean): Vec3;
  /** Rising parameters, both ends included, whose chords keep within the tolerance. Every corner is among them. */
  breaks(from: number, to: number, tolerance: number): number[];
  /** For the distance from its start, or from parameter 0 if it has none. Left out where that takes integrating. */
  parameterAt?(distance: number): number;
  /** Of the nearest point. Left out where that takes searching. */
  parameterOf?(point: Vec3): number;
  /** Signed, for the curves that shape a change of cant. */
  curvatureAt?(t: number): number;
  /** The angle in radians by which cant leans the curve's up to the left. */
  cantAt?(t: number): number;
  /** Of a composite curve. There may be gaps between them. */
  readonly pieces?: readonly Curve[];
}

/** The index of the last of the rising values that is not above `value`, or below it if `strictly`. At least 0. */
export function intervalOf(values: readonly number[], value: number, strictly = false): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (strictly ? values[middle] < value : values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Points whose chords keep within the tolerance of the whole curve. */
export function pointsOf(curve: Curve, tolerance: number): Vec3[] {
  if (!Number.isFinite(curve.end - curve.start)) throw new BadGeometry("A curve has no end.");
  if (!curve.pieces) return curve.breaks(curve.start, curve.end, tolerance).map((t) => curve.pointAt(t));
  const points: Vec3[] = [];
  for (const piece of curve.pieces) {
    for (const [at, point] of pointsOf(piece, tolerance).entries()) {
      const isJoint = at === 0 && points.length > 0 && distance(point, points[points.length - 1]) < tolerance / 20;
      if (!isJoint) points.push(point);
    }
  }
  return points;
}

/** The stretch between two parameters, with one of its own from 0. It runs backward if `to` is the lesser. */
export function trimmed(curve: Curve, from: number, to: number): Curve {
  const sense = to < from ? -1 : 1;
  const outer = (t: number): number => from + sense * t;
  return {
    start: 0,
    end: Math.abs(to - from),
    pointAt: (t) => curve.pointAt(outer(t)),
    derivativeAt: (t, arriving = false) => scale(curve.derivativeAt(outer(t), arriving === sense > 0), sense),
    breaks(first, last, tolerance) {
      const [low, high] = sense > 0 ? [first, last] : [last, first];
      const inner = curve.breaks(outer(low), outer(high), tolerance).map((t) => sense * (t - from));
      return [first, ...(sense > 0 ? inner : inner.reverse()).slice(1, -1), last];
    },
  };
}

/** For a rigid motion. */
export function moved(curve: Curve, motion: Transform): Curve {
  return {
    ...curve,
    parameterOf: undefined,
    pieces: undefined,
    pointAt: (t) => transformPoint(motion, curve.pointAt(t)),
    derivativeAt: (t, arriving) => transformVector(motion, curve.derivativeAt(t, arriving)),
  };
}

/** One after another. The parameter adds up theirs. */
export function joined(pieces: readonly Curve[]): Curve {
  if (pieces.length === 0) throw new BadGeometry("A curve has no segments.");
  const starts: number[] = [];
  let end = 0;
  for (const piece of pieces) {
    starts.push(end);
    end += piece.end - piece.start;
  }
  const inner = (index: number, t: number): number => t - starts[index] + pieces[index].start;
  // A parameter that was added up and taken apart again may miss a joint by its last bits.
  const slack = end * 1e-12;
  return {
    start: 0,
    end,
    pieces,
    pointAt(t) {
      const index = intervalOf(starts, t);
      return pieces[index].pointAt(inner(index, t));
    },
    derivativeAt(t, arriving) {
      const index = intervalOf(starts, arriving ? t - slack : t + slack);
      return pieces[index].derivativeAt(inner(index, t), arriving);
    },
    breaks(from, to, tolerance) {
      const breaks = [from];
      const last = intervalOf(starts, to - slack);
      for (let index = intervalOf(starts, from + slack); index <= last; index++) {
        const [low, high] = [breaks[breaks.length - 1], index === last ? to : starts[index + 1]];
        const within = pieces[index].breaks(inner(index, low), inner(index, high), tolerance).slice(1, -1);
        for (const t of within) breaks.push(t - pieces[index].start + starts[index]);
        breaks.push(high);
      }
      return breaks;
    },
  };
}
