import type { Vec3 } from "@/core/geometry/frames";
import { cross, distance, lerp, normalize, scale } from "@/core/geometry/vec3";
import { memoize } from "@/core/memoize";
import { invert, multiply } from "@/core/models/transform";
import type { Entity, StepFile } from "../../step/step-file";
import type { Row } from "../../step/step-index";
import { numbersIn } from "../../step/step-numbers";
import { Reference, Typed } from "../../step/step-values";
import type { ProjectUnits } from "../../units";
import { directionOf, readAxes, transformVector, vectorOf } from "../axes";
import { BadGeometry, NotEvaluated, required } from "../failures";
import { beside, frameAt, measured, withCant, withGradient } from "./alignment";
import { CHORD_TOLERANCE } from "./chords";
import { type Curve, intervalOf, joined, moved, trimmed } from "./curve";
import { arcThrough, conic, line, polyline } from "./elementary";
import { byDistance, integrate, nearestParameter } from "./measure";
import { isSpiral, readSpiral } from "./spirals";
import { readPolynomial, readSpline } from "./spline";

const REMEMBERED_CURVES = 4096;

const isParameter = (value: unknown): boolean => value instanceof Typed && value.type === "IFCPARAMETERVALUE";

/** The stretch from one parameter to another. On a conic it goes round the way that `isForward` says. */
export function stretchOf(curve: Curve, from: number, to: number, isForward: boolean): Curve {
  const { period } = curve;
  if (!period) return trimmed(curve, from, to);
  const sense = isForward ? 1 : -1;
  const sweep = (((sense * (to - from)) % period) + period) % period;
  return trimmed(curve, from, from + sense * (sweep < period * 1e-9 ? period : sweep));
}

function readIndexed(entity: Entity): Curve {
  const list = required(entity.child(0)).values[0];
  const points = (Array.isArray(list) ? list : []).map((point): Vec3 => {
    const [x = 0, y = 0, z = 0] = Array.isArray(point) ? point.map(Number) : [];
    return [x, y, z];
  });
  const segments = entity.values[1];
  if (!Array.isArray(segments) || segments.length === 0) return polyline(points);
  return joined(
    segments.map((segment) => {
      if (!(segment instanceof Typed && Array.isArray(segment.value)))
        throw new BadGeometry("A segment has no points.");
      const own = segment.value.map((index) => required(points[Number(index) - 1]));
      return segment.type === "IFCARCINDEX" && own.length === 3 ? arcThrough(own[0], own[1], own[2]) : polyline(own);
    }),
  );
}

/** Exporters get SameSense wrong, so a piece is turned round if only that makes it meet the one before. */
function chained(pieces: readonly Curve[], tolerance: number): Curve[] {
  const chain: Curve[] = [];
  for (const piece of pieces) {
    const last = chain.at(-1);
    const meets = (t: number): boolean => !last || distance(last.pointAt(last.end), piece.pointAt(t)) < tolerance;
    chain.push(!meets(piece.start) && meets(piece.end) ? trimmed(piece, piece.end, piece.start) : piece);
  }
  return chain;
}

/** Reads any IfcCurve. */
export class Curves {
  /** In the file's unit. */
  readonly tolerance: number;
  readonly radians: number;

  constructor(
    readonly file: StepFile,
    units: ProjectUnits,
  ) {
    this.tolerance = CHORD_TOLERANCE / units.length.factor;
    this.radians = units.angle.factor;
  }

  /** Thousands of objects may stand along one alignment. */
  readonly at = memoize((row: Row | undefined): Curve => this.read(this.file.entity(required(row))), REMEMBERED_CURVES);

  private readonly rulerOf = memoize((curve: Curve) => byDistance(curve, this.tolerance), REMEMBERED_CURVES);

  /** For an attribute that holds either a length along the curve or a parameter of it. */
  parameter(curve: Curve, entity: Entity, position: number): number | undefined {
    const [stated, value] = [entity.values[position], entity.number(position)];
    return value !== undefined && stated instanceof Typed && !isParameter(stated) ? this.rulerOf(curve)(value) : value;
  }

  /** An IfcCartesianPoint. */
  point(row: Row): Vec3 {
    const { bytes, index } = this.file;
    const [x = 0, y = 0, z = 0] = numbersIn(bytes, index.starts[row], index.ends[row]);
    return [x, y, z];
  }

  private read(entity: Entity): Curve {
    const size = (position: number): number => required(entity.number(position));
    switch (entity.type) {
      case "IFCPOLYLINE":
        return polyline(entity.refs(0).map((row) => this.point(row)));
      case "IFCINDEXEDPOLYCURVE":
        return readIndexed(entity);
      case "IFCLINE": {
        const vector = required(entity.child(1));
        const step = scale(required(directionOf(vector.child(0))), vector.number(1) || 1);
        return line(required(vectorOf(entity.child(0))), step);
      }
      case "IFCCIRCLE":
        return conic(readAxes(entity.child(0)), size(1), size(1), this.radians);
      case "IFCELLIPSE":
        return conic(readAxes(entity.child(0)), size(1), size(2), this.radians);
      case "IFCTRIMMEDCURVE":
        return this.readTrimmed(entity);
      case "IFCCOMPOSITECURVE":
      case "IFC2DCOMPOSITECURVE":
      case "IFCCOMPOSITECURVEONSURFACE":
      case "IFCBOUNDARYCURVE":
      case "IFCOUTERBOUNDARYCURVE":
        return this.readComposite(entity);
      case "IFCCURVESEGMENT":
        return this.readSegment(entity);
      case "IFCGRADIENTCURVE":
        return withGradient(this.byLength(this.at(entity.ref(2))), this.segmentsOf(entity));
      case "IFCSEGMENTEDREFERENCECURVE": {
        const segments = entity
          .children(0)
          .map((segment) => ({ placement: readAxes(segment.child(1)), curve: this.readSegment(segment) }));
        const last = entity.child(3);
        return withCant(this.byLength(this.at(entity.ref(2))), segments, last && readAxes(last));
      }
      case "IFCPOLYNOMIALCURVE":
        return readPolynomial(entity);
      case "IFCOFFSETCURVE2D":
        return beside(this.at(entity.ref(0)), () => [0, size(1), 0]);
      case "IFCOFFSETCURVE3D":
        return this.readOffset3D(entity);
      case "IFCOFFSETCURVEBYDISTANCES":
        return this.readOffsetByDistances(entity);
      case "IFCSURFACECURVE":
      case "IFCINTERSECTIONCURVE":
      case "IFCSEAMCURVE":
        return this.at(entity.ref(0));
    }
    if (/(BSPLINECURVEWITHKNOTS|BEZIERCURVE)$/.test(entity.type)) return readSpline(entity);
    if (entity.type === "IFCCLOTHOID" || entity.type.endsWith("POLYNOMIALSPIRAL")) return readSpiral(entity, 0);
    throw new NotEvaluated(entity.type);
  }

  private byLength(curve: Curve): Curve {
    if (curve.parameterAt?.(1) === 1) return curve;
    const breaks = curve.breaks(curve.start, curve.end, this.tolerance);
    const speedAt = (t: number): number => Math.hypot(...curve.derivativeAt(t));
    const total = breaks.slice(1).reduce((sum, t, at) => sum + integrate(speedAt, breaks[at], t, 1), 0);
    return measured(curve, this.rulerOf(curve), 0, total);
  }

  private readTrimmed(entity: Entity): Curve {
    const basis = this.at(entity.ref(0));
    const [from, to] = [1, 2].map((position) => {
      const trims = [entity.values[position]].flat();
      const point = trims.find((trim) => trim instanceof Reference);
      const stated = trims
        .map((trim) => (trim instanceof Typed ? trim.value : trim))
        .find((trim) => typeof trim === "number");
      if (!point || (stated !== undefined && entity.text(4) === "PARAMETER")) return required(stated);
      return nearestParameter(basis, this.point(point.row), this.tolerance);
    });
    return stretchOf(basis, from, to, entity.text(3) !== "F");
  }

  private readComposite(entity: Entity): Curve {
    const segments = entity.children(0);
    if (segments[0]?.type === "IFCCURVESEGMENT")
      return { ...joined(this.segmentsOf(entity)), parameterAt: (along) => along };
    const pieces = segments.map((segment) => {
      const parent = this.at(segment.ref(2));
      return segment.text(1) === "F" ? trimmed(parent, parent.end, parent.start) : parent;
    });
    return joined(chained(pieces, this.tolerance));
  }

  /** Without the one of no length that closes an alignment. */
  private segmentsOf(entity: Entity): Curve[] {
    const segments = entity.children(0).map((segment) => this.readSegment(segment));
    return segments.length > 1 ? segments.filter(({ end }) => end > 0) : segments;
  }

  /** A stretch of the parent curve, moved so that it starts at the placement and along its X axis. */
  private readSegment(segment: Entity): Curve {
    const source = required(segment.child(4));
    const [from, span] = [segment.number(2) ?? 0, required(segment.number(3))];
    const parent = isSpiral(source.type) ? readSpiral(source, Math.abs(span)) : this.at(source.row);
    const stretch =
      isParameter(segment.values[3]) && !isSpiral(source.type) && span !== 0
        ? this.byLength(trimmed(parent, from, from + span))
        : measured(parent, this.rulerOf(parent), from, from + span);
    return moved(stretch, multiply(readAxes(segment.child(1)), invert(frameAt(stretch, 0, false))));
  }

  private readOffset3D(entity: Entity): Curve {
    const [base, reference] = [this.at(entity.ref(0)), required(directionOf(entity.child(3)))];
    return beside(base, (t) => {
      const [along, left, up] = transformVector(invert(frameAt(base, t)), reference);
      return scale(normalize(cross([along, left, up], [1, 0, 0])), entity.number(1) ?? 0);
    });
  }

  private readOffsetByDistances(entity: Entity): Curve {
    const base = this.at(entity.ref(0));
    const points = entity.children(1);
    const corners = points.map((point) => required(this.parameter(base, point, 0)));
    const offsets = points.map((point): Vec3 => [0, point.number(1) ?? 0, point.number(2) ?? 0]);
    const offsetAt = (t: number): Vec3 => {
      const at = intervalOf(corners, t);
      if (at + 1 >= corners.length || t <= corners[at]) return required(offsets[at]);
      return lerp(offsets[at], offsets[at + 1], (t - corners[at]) / (corners[at + 1] - corners[at]));
    };
    return beside(base, offsetAt, corners);
  }
}
