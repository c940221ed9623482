import type { Vec3 } from "@/core/geometry/frames";
import { lerp } from "@/core/geometry/vec3";
import { invert, multiply, type Transform, transformPoint } from "@/core/models/transform";
import type { Entity } from "../../step/step-file";
import { originOf, readAxes } from "../axes";
import { frameAt } from "../curves/alignment";
import { refine } from "../curves/chords";
import type { Curve } from "../curves/curve";
import { nearestParameter } from "../curves/measure";
import { BadGeometry } from "../failures";
import { frameOfStation, readStation } from "../linear-placement";
import { type Precision, readProfile } from "../profiles/read-profile";
import { mitred, probesOf, profileFrame, tangentAt } from "./directrix-sweeps";
import type { ExactMesh } from "./exact-mesh";
import { blended, checkSize, type Ends, loft, paired, placed, type Section } from "./loft";

interface Position {
  readonly parameter: number;
  /** Of the profile. */
  readonly frame: Transform;
}

/** Between two positions, each point of the section moves evenly in the frame that travels along the curve. */
function loftAlong(
  curve: Curve,
  profiles: readonly Section[],
  positions: readonly Position[],
  tolerance: number,
  ends: Ends,
): ExactMesh {
  if (profiles.length !== positions.length || profiles.length < 2) throw new BadGeometry("A section has no position.");
  const relative = positions.map(({ parameter, frame }) => multiply(invert(frameAt(curve, parameter)), frame));
  const sections = paired(profiles).map((profile, at) => placed(profile, relative[at]));
  const probes = profiles.map((profile, at) => probesOf(profile).map((probe) => transformPoint(relative[at], probe)));
  const all: Section[] = [];
  for (let at = 1; at < positions.length; at++) {
    const [from, to] = [positions[at - 1].parameter, positions[at].parameter];
    if (to < from) throw new BadGeometry("The sections of a solid are out of order.");
    const shareAt = (t: number): number => (to > from ? (t - from) / (to - from) : 1);
    const rough = to > from ? curve.breaks(from, to, Infinity) : [from, to];
    if (at === 1) all.push(placed(sections[0], frameAt(curve, from, false)));
    for (const [index, end] of rough.slice(1).entries()) {
      const trace = (t: number): Vec3[] => {
        const frame = frameAt(curve, t, t === end);
        return probes[at].map((probe, corner) =>
          transformPoint(frame, lerp(probes[at - 1][corner], probe, shareAt(t))),
        );
      };
      for (const t of refine([rough[index], end], trace, tolerance).slice(1)) {
        const section = placed(blended(sections[at - 1], sections[at], shareAt(t)), frameAt(curve, t, true));
        const isLast = at === positions.length - 1 && t === to;
        all.push(
          isLast ? section : mitred(section, curve.pointAt(t), tangentAt(curve, t, true), tangentAt(curve, t, false)),
        );
      }
    }
    checkSize(sections[0], all.length);
  }
  return loft(all, ends);
}

/** An IfcSectionedSolidHorizontal or an IfcSectionedSurface, which has its two lists the other way round. */
export function readSectionedSolid(solid: Entity, precision: Precision): ExactMesh {
  const { curves, tolerance } = precision;
  const isSurface = solid.type === "IFCSECTIONEDSURFACE";
  const curve = curves.at(solid.ref(0));
  const profiles = solid.children(isSurface ? 2 : 1).map((profile) => readProfile(profile, precision));
  const positions = solid.children(isSurface ? 1 : 2).map((placement): Position => {
    const station = readStation(curves, placement);
    const frame = profileFrame(frameOfStation(station));
    if (station.curve === curve) return { parameter: station.parameter, frame };
    return { parameter: nearestParameter(curve, station.curve.pointAt(station.parameter), tolerance), frame };
  });
  return loftAlong(curve, profiles, positions, tolerance, isSurface ? "open" : "capped");
}

export function readSectionedSpine(solid: Entity, precision: Precision): ExactMesh {
  const { curves, tolerance } = precision;
  const curve = curves.at(solid.ref(0));
  const profiles = solid.children(1).map((profile) => readProfile(profile, precision));
  const positions = solid.children(2).map((placement): Position => {
    const frame = readAxes(placement);
    return { parameter: nearestParameter(curve, originOf(frame), tolerance), frame };
  });
  const isStraight = (at: number): boolean =>
    at === 0 || curve.breaks(positions[at - 1].parameter, positions[at].parameter, tolerance).length === 2;
  if (profiles.length !== positions.length || profiles.length < 2 || !positions.every((_, at) => isStraight(at))) {
    return loftAlong(curve, profiles, positions, tolerance, "capped");
  }
  return loft(
    paired(profiles).map((profile, at) => placed(profile, positions[at].frame)),
    "capped",
  );
}
