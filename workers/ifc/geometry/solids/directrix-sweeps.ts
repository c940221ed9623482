import type { Vec3 } from "@/core/geometry/frames";
import { add, cross, distance, dot, length, normalize, scale, subtract } from "@/core/geometry/vec3";
import { fromAxes, type Transform, transformPoint } from "@/core/models/transform";
import type { Entity } from "../../step/step-file";
import { columnOf, directionOf, frameOf, originOf, readAxes, squareTo, transformVector, X_AXIS, Z_AXIS } from "../axes";
import { frameAt } from "../curves/alignment";
import { refine } from "../curves/chords";
import { type Curve, joined, pointsOf } from "../curves/curve";
import { fillet, polyline } from "../curves/elementary";
import { BadGeometry, NotEvaluated, required } from "../failures";
import { type Precision, readProfile, regionOf, tube } from "../profiles/read-profile";
import type { ExactMesh } from "./exact-mesh";
import { checkSize, loft, mapSection, placed, pointsOfSection, type Section } from "./loft";

/** A sharper corner than this cosine of its half angle allows is not mitred in full. */
const SHARPEST_MITRE = 0.1;

interface Path {
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
}

/** The corners of the section's box. No point of it strays farther from its chords than they do. */
export function probesOf(section: Section): Vec3[] {
  const points = pointsOfSection(section);
  const [xs, ys] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) => points.reduce((most, point) => pick(most, point[axis]), points[0][axis])),
  );
  return xs.flatMap((x) => ys.map((y): Vec3 => [x, y, 0]));
}

/** Slides a section that is square to `before` onto the plane that halves the corner. */
export function mitred(section: Section, corner: Vec3, before: Vec3, after: Vec3): Section {
  if (dot(before, after) > 1 - 1e-12) return section;
  const normal = normalize(add(before, after));
  const slant = Math.max(SHARPEST_MITRE, dot(before, normal));
  return mapSection(section, (point) => subtract(point, scale(before, dot(subtract(point, corner), normal) / slant)));
}

export const tangentAt = (curve: Curve, t: number, arriving: boolean): Vec3 =>
  normalize(curve.derivativeAt(t, arriving));

/** `at` is the position of StartParam. Exporters overshoot a bounded curve, often by stating a length. */
function pathOf(curve: Curve, solid: Entity, at: number, { curves }: Precision): Path {
  const [from = curve.start, to = curve.end] = [at, at + 1].map((position) => curves.parameter(curve, solid, position));
  const path = curve.period
    ? { curve, from, to: to > from ? to : to + curve.period }
    : { curve, from: Math.max(curve.start, Math.min(from, to)), to: Math.min(curve.end, Math.max(from, to)) };
  if (!(path.to > path.from && Number.isFinite(path.to - path.from))) throw new BadGeometry("A sweep has no length.");
  return path;
}

/** Without `xAt`, which says where the profile's X axis leans, the profile turns no more than the curve makes it. */
function sweep(profile: Section, { curve, from, to }: Path, tolerance: number, xAt?: (t: number) => Vec3): ExactMesh {
  const probes = probesOf(profile);
  const reach = Math.max(...probes.map(length));
  const rough = curve
    .breaks(from, to, tolerance)
    .filter((t, at, all) => at === 0 || distance(curve.pointAt(t), curve.pointAt(all[at - 1])) > tolerance * 1e-3);
  const breaks = rough.slice(1).flatMap((end, at) => {
    const trace = (t: number): Vec3[] => {
      const tangent = tangentAt(curve, t, t === end);
      if (xAt) return probes.map((probe) => transformPoint(frameOf(tangent, xAt(t), curve.pointAt(t)), probe));
      // The side of a disk that is outermost in the bend.
      const bend = cross(tangentAt(curve, rough[at], false), tangentAt(curve, end, true));
      return [
        add(curve.pointAt(t), scale(normalize(cross(tangent, bend)), length(bend) > 1e-6 ? reach / Math.SQRT2 : 0)),
      ];
    };
    return refine([rough[at], end], trace, tolerance).slice(at === 0 ? 0 : 1);
  });
  checkSize(profile, breaks.length);
  const isLoop = breaks.length > 2 && distance(curve.pointAt(from), curve.pointAt(to)) < tolerance / 20;
  let carried: Transform | undefined;
  const sections = breaks.map((t, at) => {
    const [point, isFirst, isLast] = [curve.pointAt(t), at === 0, at === breaks.length - 1];
    const before = isFirst && !isLoop ? tangentAt(curve, t, false) : tangentAt(curve, isFirst ? to : t, true);
    const after = isLast ? before : tangentAt(curve, t, false);
    const frame = xAt || !carried ? frameOf(before, xAt?.(t) ?? X_AXIS, point) : turned(carried, before, point);
    carried = turned(frame, after, point);
    return mitred(placed(profile, frame), point, before, after);
  });
  const closes =
    isLoop && distance(pointsOfSection(sections[0])[0], pointsOfSection(sections[sections.length - 1])[0]) < reach / 2;
  return loft(sections, closes ? "joined" : "capped");
}

/** The frame after the least turn that brings its Z axis to `z`. */
function turned(frame: Transform, z: Vec3, origin: Vec3): Transform {
  const [x, old] = [columnOf(frame, 0), columnOf(frame, 2)];
  return frameOf(z, subtract(x, scale(add(old, z), dot(x, z) / Math.max(1e-9, 1 + dot(old, z)))), origin);
}

function withFillets(points: readonly Vec3[], radius: number): Curve {
  const pieces: Curve[] = [];
  let reached = points[0];
  for (let at = 1; at < points.length; at++) {
    const arc = at + 1 < points.length ? fillet(reached, points[at], points[at + 1], radius) : undefined;
    const end = arc?.pointAt(arc.start) ?? points[at];
    if (distance(reached, end) > radius * 1e-9) pieces.push(polyline([reached, end]));
    if (arc) pieces.push(arc);
    reached = arc?.pointAt(arc.end) ?? end;
  }
  return joined(pieces);
}

export function readSweptDisk(solid: Entity, precision: Precision): ExactMesh {
  const { curves, tolerance } = precision;
  const disk = [regionOf(tube(required(solid.number(1)), solid.number(2) ?? 0, tolerance), tolerance)];
  const path = pathOf(curves.at(solid.ref(0)), solid, 3, precision);
  const radius = solid.number(5);
  if (!radius) return sweep(disk, path, tolerance);
  const curve = withFillets(
    pointsOf({ ...path.curve, start: path.from, end: path.to, pieces: undefined }, tolerance),
    radius,
  );
  return sweep(disk, { curve, from: curve.start, to: curve.end }, tolerance);
}

/** The normal of the reference surface, along a curve that lies on it. */
function normalOf(surface: Entity, curve: Curve): (t: number) => Vec3 {
  if (surface.type === "IFCSURFACEOFLINEAREXTRUSION") {
    const along = transformVector(readAxes(surface.child(1)), required(directionOf(surface.child(2))));
    return (t) => cross(tangentAt(curve, t, t >= curve.end), along);
  }
  const frame = readAxes(surface.child(0));
  if (surface.type === "IFCPLANE") return () => columnOf(frame, 2);
  const outward = (t: number): Vec3 => subtract(curve.pointAt(t), originOf(frame));
  if (surface.type === "IFCCYLINDRICALSURFACE") return (t) => squareTo(outward(t), columnOf(frame, 2));
  if (surface.type === "IFCSPHERICALSURFACE") return outward;
  throw new NotEvaluated(surface.type);
}

/** A profile along a directrix, with a fixed reference, one that follows the cant, or a surface. */
export function readDirectrixSweep(solid: Entity, precision: Precision): ExactMesh {
  const curve = precision.curves.at(solid.ref(2));
  const along = (xAt: (t: number) => Vec3): ExactMesh =>
    sweep(readProfile(solid.child(0), precision), pathOf(curve, solid, 3, precision), precision.tolerance, xAt);
  const guide = required(solid.child(5));
  if (solid.type === "IFCSURFACECURVESWEPTAREASOLID") return along(normalOf(guide, curve));
  const reference = directionOf(guide) ?? Z_AXIS;
  if (solid.type === "IFCFIXEDREFERENCESWEPTAREASOLID" || !curve.cantAt) return along(() => reference);
  const level = { ...curve, cantAt: undefined };
  return along((t) => {
    const upright = frameAt(level, t);
    const [ahead, left, up] = [0, 1, 2].map((column) => dot(reference, columnOf(upright, column)));
    return transformVector(frameAt(curve, t), [ahead, left, up]);
  });
}

/** A frame along a curve as that of a profile: X to the left, Y up, and Z ahead. */
export const profileFrame = (frame: Transform): Transform =>
  fromAxes(columnOf(frame, 1), columnOf(frame, 2), columnOf(frame, 0), originOf(frame));
