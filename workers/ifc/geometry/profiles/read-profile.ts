import type { Vec3 } from "@/core/geometry/frames";
import { largestScale } from "@/core/geometry/mesh";
import { add, cross, distance, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import { NO_TRANSFORM, scaling, type Transform, transformPoint } from "@/core/models/transform";
import type { Entity } from "../../step/step-file";
import { ORIGIN, readAxes, readOperator, vectorOf, Z_AXIS } from "../axes";
import { pointsOf } from "../curves/curve";
import { conic, fillet } from "../curves/elementary";
import type { Curves } from "../curves/read-curves";
import { BadGeometry, NotEvaluated, required } from "../failures";
import {
  asymmetricIShape,
  type Corner,
  cShape,
  iShape,
  lShape,
  type Sizes,
  sizesOf,
  tShape,
  uShape,
  zShape,
} from "./steel-sections";

/** Points in the XY plane. The first is not repeated at the end. */
export type Ring = readonly Vec3[];

/** An outline, anticlockwise, and then its holes, clockwise. Or, if it is open, one line. */
export interface Region {
  readonly rings: readonly Ring[];
  readonly isOpen?: boolean;
}

export interface Precision {
  readonly curves: Curves;
  /** In the unit of what is being read. */
  readonly tolerance: number;
}

function rectangle(width: number, depth: number, radius = 0): Corner[] {
  const [x, y] = [width / 2, depth / 2];
  return [
    [-x, -y, radius],
    [x, -y, radius],
    [x, y, radius],
    [-x, y, radius],
  ];
}

function trapezium({ size }: Sizes): Corner[] {
  const [left, top] = [-size(3) / 2, size(5) / 2];
  return [
    [left, -top],
    [-left, -top],
    [left + size(6) + size(4), top],
    [left + size(6), top],
  ];
}

const OUTLINES: Readonly<Record<string, (sizes: Sizes) => Corner[]>> = {
  IFCRECTANGLEPROFILEDEF: ({ size }) => rectangle(size(3), size(4)),
  IFCROUNDEDRECTANGLEPROFILEDEF: ({ size, radius }) => rectangle(size(3), size(4), radius(5)),
  IFCTRAPEZIUMPROFILEDEF: trapezium,
  IFCISHAPEPROFILEDEF: iShape,
  IFCASYMMETRICISHAPEPROFILEDEF: asymmetricIShape,
  IFCLSHAPEPROFILEDEF: lShape,
  IFCUSHAPEPROFILEDEF: uShape,
  IFCCSHAPEPROFILEDEF: cShape,
  IFCTSHAPEPROFILEDEF: tShape,
  IFCZSHAPEPROFILEDEF: zShape,
};

function rounded(corners: readonly Corner[], tolerance: number): Vec3[] {
  const points = corners.map(([x, y]): Vec3 => [x, y, 0]);
  return corners.flatMap(([, , radius], at) => {
    const arc =
      radius && fillet(points[(at || points.length) - 1], points[at], points[(at + 1) % points.length], radius);
    return arc ? pointsOf(arc, tolerance) : [points[at]];
  });
}

export const ellipse = (first: number, second: number, tolerance: number): Vec3[] =>
  pointsOf(conic(NO_TRANSFORM, first, second), tolerance);

const withoutRepeats = (points: Ring, tolerance: number): Vec3[] =>
  points.filter((point, at) => at === 0 || distance(point, points[at - 1]) > tolerance * 1e-3);

function signedArea(ring: Ring): number {
  let sum = 0;
  for (let at = 2; at < ring.length; at++)
    sum += cross(subtract(ring[at - 1], ring[0]), subtract(ring[at], ring[0]))[2];
  return sum / 2;
}

/** Each ring keeps its first point, so that the points of two sections still pair up. */
export function regionOf(outlines: readonly Ring[], tolerance: number): Region {
  const rings = outlines.map((outline, at) => {
    const ring = withoutRepeats(outline, tolerance);
    const repeats = (last: number, first: number): boolean =>
      distance(ring[ring.length - last], ring[first]) < tolerance / 20;
    // Some exporters draw the first edge again at the end.
    if (ring.length > 4 && repeats(2, 0) && repeats(1, 1)) ring.pop();
    if (ring.length > 1 && repeats(1, 0)) ring.pop();
    return signedArea(ring) < 0 === (at === 0) ? [ring[0], ...ring.slice(1).reverse()] : ring;
  });
  if (rings[0].length < 3) throw new BadGeometry("A profile has no area.");
  return { rings: rings.filter((ring) => ring.length >= 3) };
}

/** The outline of a strip of that width along a line, with mitred corners. */
function strip(line: Ring, width: number): Vec3[] {
  const normals = line.slice(1).map((point, at) => normalize(cross(Z_AXIS, subtract(point, line[at]))));
  const side = (sign: number): Vec3[] =>
    line.map((point, at) => {
      const [before, after] = [normals[at - 1] ?? normals[at], normals[at] ?? normals[at - 1]];
      return add(point, scale(add(before, after), (sign * width) / 2 / (1 + dot(before, after))));
    });
  return [...side(-1), ...side(1).reverse()];
}

function openCross(profile: Entity, radians: number): Vec3[] {
  const points = [vectorOf(profile.child(6)) ?? ORIGIN];
  const slopes = profile.numbers(4);
  for (const [at, width] of profile.numbers(3).entries()) {
    const angle = required(slopes[at]) * radians;
    const run = profile.text(2) === "T" ? width / Math.cos(angle) : width;
    points.push(add(points[at], [run * Math.cos(angle), run * Math.sin(angle), 0]));
  }
  return points;
}

/** Of a parameterized profile, about its own origin. */
function parameterizedOutlines(profile: Entity, { curves, tolerance }: Precision): Ring[] {
  const sizes = sizesOf(profile, curves.radians);
  const { size, radius } = sizes;
  switch (profile.type) {
    case "IFCCIRCLEPROFILEDEF":
      return [ellipse(size(3), size(3), tolerance)];
    case "IFCELLIPSEPROFILEDEF":
      return [ellipse(size(3), size(4), tolerance)];
    case "IFCCIRCLEHOLLOWPROFILEDEF":
      return tube(size(3), size(3) - size(4), tolerance);
    case "IFCRECTANGLEHOLLOWPROFILEDEF": {
      const [width, depth] = [size(3) - 2 * size(5), size(4) - 2 * size(5)];
      const hole = width > 0 && depth > 0 ? [rectangle(width, depth, radius(6))] : [];
      return [rectangle(size(3), size(4), radius(7)), ...hole].map((corners) => rounded(corners, tolerance));
    }
  }
  if (!(profile.type in OUTLINES)) throw new NotEvaluated(profile.type);
  return [rounded(OUTLINES[profile.type](sizes), tolerance)];
}

/** Both circles have the same sides, or the inner one would break through a thin wall. */
export function tube(outer: number, inner: number, tolerance: number): Ring[] {
  const ring = ellipse(outer, outer, tolerance);
  return inner > 0 && inner < outer ? [ring, ring.map((point) => scale(point, inner / outer))] : [ring];
}

function transformed(regions: readonly Region[], matrix: Transform, tolerance: number): Region[] {
  return regions.map(({ rings, isOpen }) => {
    const placed = rings.map((ring) => ring.map((point) => transformPoint(matrix, point)));
    return isOpen ? { rings: placed, isOpen } : regionOf(placed, tolerance);
  });
}

/** Any IfcProfileDef. Only a composite one has several regions. */
export function readProfile(profile: Entity | undefined, precision: Precision): Region[] {
  if (!profile) throw new BadGeometry("A profile is missing.");
  const { curves, tolerance } = precision;
  const lineOf = (row: number | undefined): Vec3[] => pointsOf(curves.at(row), tolerance);
  switch (profile.type) {
    case "IFCARBITRARYCLOSEDPROFILEDEF":
    case "IFCARBITRARYPROFILEDEFWITHVOIDS":
      return [regionOf([profile.ref(2), ...profile.refs(3)].map(lineOf), tolerance)];
    case "IFCARBITRARYOPENPROFILEDEF":
      return [{ rings: [lineOf(profile.ref(2))], isOpen: true }];
    case "IFCOPENCROSSPROFILEDEF":
      return [{ rings: [openCross(profile, curves.radians)], isOpen: true }];
    case "IFCCENTERLINEPROFILEDEF": {
      // Its outer edge bends on a larger radius than its centre line.
      const line = withoutRepeats(pointsOf(curves.at(profile.ref(2)), tolerance / 2), tolerance);
      if (line.length < 2) throw new BadGeometry("A profile has no area.");
      return [regionOf([strip(line, required(profile.number(3)))], tolerance)];
    }
    case "IFCCOMPOSITEPROFILEDEF":
      return profile.children(2).flatMap((part) => readProfile(part, precision));
    case "IFCDERIVEDPROFILEDEF":
    case "IFCMIRROREDPROFILEDEF": {
      const matrix = profile.type === "IFCMIRROREDPROFILEDEF" ? scaling([-1, 1, 1]) : readOperator(profile.child(3));
      const finer = { curves, tolerance: tolerance / largestScale(matrix) };
      return transformed(readProfile(profile.child(2), finer), matrix, tolerance);
    }
  }
  return transformed([{ rings: parameterizedOutlines(profile, precision) }], readAxes(profile.child(2)), tolerance);
}
