import type { Vec3 } from "@/core/geometry/frames";
import type { Entity } from "../../step/step-file";
import { readAxes, vectorOf } from "../axes";
import { BadGeometry, required } from "../failures";
import { between, evenly, refine } from "./chords";
import { type Curve, intervalOf, moved } from "./curve";
import { differenced } from "./measure";

const HIGHEST_DEGREE = 32;

/** A Bézier curve of IFC2x3 states no knots: it is one span, or several that meet at control points. */
function knotsOf(entity: Entity, degree: number, count: number): number[] {
  const hasKnots = entity.type.endsWith("WITHKNOTS");
  const spans = Math.ceil((count - 1) / degree);
  const values = hasKnots ? entity.numbers(6) : evenly(0, spans, spans);
  const repeats = hasKnots ? entity.numbers(5) : values.map((knot) => degree + Number(knot === 0 || knot === spans));
  if (repeats.length !== values.length || repeats.reduce((sum, each) => sum + each, 0) !== count + degree + 1) {
    throw new BadGeometry("A spline has the wrong number of knots.");
  }
  return values.flatMap((knot, at) => Array<number>(repeats[at]).fill(knot));
}

/** A B-spline or a Bézier curve, rational or not, by de Boor's algorithm. */
export function readSpline(entity: Entity): Curve {
  const degree = required(entity.number(0));
  if (!(Number.isInteger(degree) && degree >= 1 && degree <= HIGHEST_DEGREE))
    throw new BadGeometry("A spline has no usable degree.");
  const weights = entity.type.includes("RATIONAL") ? entity.numbers(entity.values.length - 1) : [];
  const controls = entity.children(1).map((point, at) => {
    const weight = weights[at] ?? 1;
    return [...required(vectorOf(point)).map((value) => value * weight), weight];
  });
  if (controls.length <= degree) throw new BadGeometry("A spline has too few control points.");
  const knots = knotsOf(entity, degree, controls.length);
  const [start, end] = [knots[degree], knots[controls.length]];
  const spanStarts = knots.slice(degree, controls.length);

  function pointAt(t: number): Vec3 {
    const span = intervalOf(spanStarts, t, t >= end);
    const points = controls.slice(span, span + degree + 1);
    for (let round = 1; round <= degree; round++) {
      for (let at = degree; at >= round; at--) {
        const share = (t - knots[span + at]) / (knots[span + at + degree + 1 - round] - knots[span + at]) || 0;
        points[at] = points[at].map((value, axis) => (1 - share) * points[at - 1][axis] + share * value);
      }
    }
    const [x, y, z, weight] = points[degree];
    return [x / weight, y / weight, z / weight];
  }

  return {
    start,
    end,
    pointAt,
    derivativeAt: differenced(pointAt, (end - start) * 1e-7),
    breaks: (from, to, tolerance) => refine(between(from, to, knots), (t) => [pointAt(t)], tolerance),
  };
}

export function readPolynomial(entity: Entity): Curve {
  const terms = [1, 2, 3].map((position) => entity.numbers(position));
  const slopes = terms.map((values) => values.slice(1).map((value, power) => value * (power + 1)));
  const evaluate = (polynomials: readonly number[][], t: number): Vec3 => {
    const [x, y, z] = polynomials.map((values) => values.reduceRight((sum, value) => sum * t + value, 0));
    return [x, y, z];
  };
  const curve: Curve = {
    start: -Infinity,
    end: Infinity,
    pointAt: (t) => evaluate(terms, t),
    derivativeAt: (t) => evaluate(slopes, t),
    breaks: (from, to, tolerance) => refine([from, to], (t) => [evaluate(terms, t)], tolerance),
  };
  return moved(curve, readAxes(entity.child(0)));
}
