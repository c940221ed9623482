import type { Vec3 } from "@/core/geometry/frames";
import { distance } from "@/core/geometry/vec3";
import type { Entity } from "../../step/step-file";
import type { Row } from "../../step/step-index";
import { referencesOf } from "../../step/step-numbers";
import { joined, pointsOf, trimmed } from "../curves/curve";
import { nearestParameter } from "../curves/measure";
import { stretchOf } from "../curves/read-curves";
import { isGeometryFailure, required } from "../failures";
import type { Precision } from "../profiles/read-profile";

const FEWEST_CHORDS = 8;
const MOST_CHORDS = 1024;

/** The rows of its two points. */
export const endsOf = (edge: Entity): Row[] => [0, 1].map((position) => required(edge.child(position)?.ref(0)));

/** The corners of an edge's chords, without its ends. */
export function pointsWithin(edge: Entity, { curves, tolerance }: Precision): Vec3[] {
  let basis = edge.type === "IFCEDGECURVE" ? edge.child(2) : undefined;
  let isForward = edge.text(3) !== "F";
  // The vertices bound the edge, whatever the trims say.
  if (basis?.type === "IFCTRIMMEDCURVE") [basis, isForward] = [basis.child(0), isForward === (basis.text(3) !== "F")];
  if (!basis || basis.type === "IFCLINE") return [];
  const curve = curves.at(basis.row);
  const [from, to] = endsOf(edge).map((point) => nearestParameter(curve, curves.point(point), tolerance));
  const isClosed = !curve.period && distance(curve.pointAt(curve.start), curve.pointAt(curve.end)) < tolerance / 20;
  const [last, first] = isForward ? [curve.end, curve.start] : [curve.start, curve.end];
  const wraps = isClosed && (isForward ? to <= from : to >= from);
  const stretch = wraps
    ? joined([trimmed(curve, from, last), trimmed(curve, first, to)])
    : stretchOf(curve, from, to, isForward);
  return pointsOf(stretch, tolerance).slice(1, -1);
}

/** web-ifc gives every arc of an item the same number of chords, so the one that needs the most decides. */
export function chordsForArcs(item: Row, precision: Precision): number {
  const { curves, tolerance } = precision;
  const { file } = curves;
  const isArc = (row: Row | undefined): boolean =>
    row !== undefined && /^IFC(CIRCLE|ELLIPSE|TRIMMEDCURVE)$/.test(file.typeOf(row));
  const rows = new Set([item]);
  let most = FEWEST_CHORDS;
  try {
    for (const row of rows) {
      const targets = referencesOf(file, row);
      if (isArc(row)) most = Math.max(most, pointsOf(curves.at(row), tolerance).length - 1);
      else if (file.typeOf(row) !== "IFCEDGECURVE") for (const target of targets) rows.add(target ?? item);
      else if (isArc(targets[2])) most = Math.max(most, pointsWithin(file.entity(row), precision).length + 1);
    }
  } catch (error) {
    if (!isGeometryFailure(error)) throw error;
  }
  return Math.min(most, MOST_CHORDS);
}
