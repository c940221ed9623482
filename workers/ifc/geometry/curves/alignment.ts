import type { Vec3 } from "@/core/geometry/frames";
import { add, cross, length, normalize, scale } from "@/core/geometry/vec3";
import { fromAxes, type Transform, transformPoint } from "@/core/models/transform";
import { columnOf, originOf, Y_AXIS, Z_AXIS } from "../axes";
import { BadGeometry } from "../failures";
import { between, refine } from "./chords";
import { type Curve, intervalOf } from "./curve";
import { differenced, solve } from "./measure";

// The layers of an alignment. Each has the distance along the horizontal line as its parameter.

/** X along the curve, Y to its left, and Z up, leaning with its gradient and its cant. */
export function frameAt(curve: Curve, t: number, arriving = t >= curve.end): Transform {
  const tangent = normalize(curve.derivativeAt(t, arriving));
  const level = cross(Z_AXIS, tangent);
  const left = length(level) > 1e-9 ? normalize(level) : Y_AXIS;
  const cant = curve.cantAt?.(t) ?? 0;
  const up = add(scale(cross(tangent, left), Math.cos(cant)), scale(left, Math.sin(cant)));
  return fromAxes(tangent, cross(up, tangent), up, curve.pointAt(t));
}

/** The same curve, with the distance along it as its parameter. `parameterAt` is the curve's for a distance. */
export function measured(curve: Curve, parameterAt: (distance: number) => number, from: number, to: number): Curve {
  const sense = to < from ? -1 : 1;
  const inner = (s: number): number => parameterAt(from + sense * s);
  const pointAt = (s: number): Vec3 => curve.pointAt(inner(s));
  return {
    start: 0,
    end: Math.abs(to - from),
    pointAt,
    derivativeAt: (s, arriving = false) =>
      scale(normalize(curve.derivativeAt(inner(s), arriving === sense > 0)), sense),
    breaks(first, last, tolerance) {
      if (!Number.isFinite(curve.end) || curve.period) return refine([first, last], (s) => [pointAt(s)], tolerance);
      // Its corners must be among the breaks.
      const distanceOf = (t: number): number =>
        solve(first, (s) => sense * (inner(s) - t) * length(curve.derivativeAt(inner(s))));
      const [low, high] = [inner(first), inner(last)].sort((a, b) => a - b);
      return between(first, last, curve.breaks(low, high, tolerance).map(distanceOf));
    },
    parameterAt: (distance) => distance,
    curvatureAt: curve.curvatureAt && ((s) => curve.curvatureAt?.(inner(s)) ?? 0),
  };
}

/** `base` with the heights of `profile`, whose segments lie in the plane of distance (X) and height (Y). */
export function withGradient(base: Curve, profile: readonly Curve[]): Curve {
  if (profile.length === 0) throw new BadGeometry("A gradient has no segments.");
  const starts = profile.map((segment) => segment.pointAt(0)[0]);
  function heightAt(distance: number, arriving = false): { height: number; slope: number } {
    const index = intervalOf(starts, distance, arriving);
    const segment = profile[index];
    const t = solve(distance - starts[index], (s) => (segment.pointAt(s)[0] - distance) / segment.derivativeAt(s)[0]);
    const [run, rise] = segment.derivativeAt(t);
    return { height: segment.pointAt(t)[1], slope: rise / run };
  }
  function pointAt(distance: number): Vec3 {
    const [x, y] = base.pointAt(distance);
    return [x, y, heightAt(distance).height];
  }
  return {
    ...base,
    pieces: undefined,
    pointAt,
    derivativeAt(distance, arriving) {
      const [x, y] = base.derivativeAt(distance, arriving);
      return [x, y, heightAt(distance, arriving).slope];
    },
    breaks: (from, to, tolerance) =>
      refine(between(from, to, [...base.breaks(from, to, Infinity), ...starts]), (t) => [pointAt(t)], tolerance),
  };
}

export interface CantSegment {
  /** Its origin holds the distance (X) and the lift (Y) where the segment starts. Its Z axis leans with the cant. */
  readonly placement: Transform;
  /** The change follows its curvature. */
  readonly curve: Curve;
}

/** `base`, lifted and tilted from each segment's placement to the next one's. */
export function withCant(base: Curve, segments: readonly CantSegment[], last: Transform | undefined): Curve {
  if (segments.length === 0) return base;
  const starts = segments.map(({ placement }) => originOf(placement)[0]);
  const stateOf = (placement: Transform): { lift: number; cant: number } => {
    const [, left, up] = columnOf(placement, 2);
    return { lift: originOf(placement)[1], cant: Math.atan2(left, up) };
  };
  function stateAt(distance: number): { lift: number; cant: number } {
    const index = intervalOf(starts, distance);
    const { placement, curve } = segments[index];
    const [from, to] = [placement, segments[index + 1]?.placement ?? last ?? placement].map(stateOf);
    const along = Math.max(0, Math.min(curve.end, distance - starts[index]));
    const growth = (s: number): number => (curve.curvatureAt?.(s) ?? 0) - (curve.curvatureAt?.(0) ?? 0);
    const isLevel = !curve.curvatureAt && Math.abs(columnOf(placement, 0)[1]) < 1e-12;
    // A level line holds its lift. Where there is none, the standard has it turn toward the next placement.
    const isConstant = curve.end === 0 || (isLevel && (from.lift !== 0 || to.lift !== 0));
    const share = isConstant ? 0 : growth(curve.end) ? growth(along) / growth(curve.end) : along / curve.end;
    return { lift: from.lift + share * (to.lift - from.lift), cant: from.cant + share * (to.cant - from.cant) };
  }
  const pointAt = (distance: number): Vec3 => add(base.pointAt(distance), [0, 0, stateAt(distance).lift]);
  return {
    ...base,
    pieces: undefined,
    pointAt,
    cantAt: (distance) => stateAt(distance).cant,
    breaks: (from, to, tolerance) =>
      refine(between(from, to, [...base.breaks(from, to, tolerance), ...starts]), (t) => [pointAt(t)], tolerance),
  };
}

/** A curve that keeps beside `base`. `corners` are the parameters where the offset changes its rate. */
export function beside(base: Curve, offsetAt: (t: number) => Vec3, corners: readonly number[] = []): Curve {
  const pointAt = (t: number): Vec3 => transformPoint(frameAt(base, t), offsetAt(t));
  const span = base.end - base.start;
  return {
    start: base.start,
    end: base.end,
    period: base.period,
    parameterAt: base.parameterAt,
    cantAt: base.cantAt,
    pointAt,
    derivativeAt: differenced(pointAt, Number.isFinite(span) ? span * 1e-7 : 1e-3),
    breaks: (from, to, tolerance) =>
      refine(between(from, to, [...base.breaks(from, to, tolerance), ...corners]), (t) => [pointAt(t)], tolerance),
  };
}
