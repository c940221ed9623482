import type { Vec3 } from "@/core/geometry/frames";
import { distance, lerp } from "@/core/geometry/vec3";
import { type Transform, transformPoint } from "@/core/models/transform";
import { between } from "../curves/chords";
import { intervalOf } from "../curves/curve";
import { BadGeometry } from "../failures";
import type { Region, Ring } from "../profiles/read-profile";
import { addPoints, type ExactMesh, emptyMesh, facingOut, merged } from "./exact-mesh";
import { addPolygon } from "./polygon";

/** A profile where it stands in space. The sections of one solid have the same number of points. */
export type Section = readonly Region[];

const MOST_VERTICES = 2 ** 23;

export function mapSection(section: Section, move: (point: Vec3) => Vec3): Section {
  return section.map(({ rings, isOpen }) => ({ isOpen, rings: rings.map((ring) => ring.map(move)) }));
}

export const placed = (section: Section, frame: Transform): Section =>
  mapSection(section, (point) => transformPoint(frame, point));

export const pointsOfSection = (section: Section): Vec3[] => section.flatMap(({ rings }) => rings.flat());

/** Refuses a solid that would not fit in memory, before its sections are made. */
export function checkSize(section: Section, copies: number): void {
  if (pointsOfSection(section).length * copies > MOST_VERTICES) throw new BadGeometry("A swept solid is too large.");
}

/** The rings, each with a point at every share of its length where one of them has one. */
function withCommonPoints(rings: readonly Ring[], isOpen: boolean): Ring[] {
  if (rings.every((ring) => ring.length === rings[0].length)) return [...rings];
  const paths = rings.map((ring) => (isOpen ? ring : [...ring, ring[0]]));
  const shares = paths.map((path) => {
    const along = [0];
    for (let at = 1; at < path.length; at++) along.push(along[at - 1] + distance(path[at - 1], path[at]));
    return along.map((value) => value / along[along.length - 1]);
  });
  const common = between(0, 1, shares.flat()).slice(0, isOpen ? undefined : -1);
  return paths.map((path, index) =>
    common.map((share) => {
      const own = shares[index];
      const at = Math.min(path.length - 2, intervalOf(own, share));
      return lerp(path[at], path[at + 1], (share - own[at]) / (own[at + 1] - own[at]) || 0);
    }),
  );
}

/** Gives the profiles the same number of points. */
export function paired(profiles: readonly Section[]): Section[] {
  const layout = (profile: Section): string => profile.map(({ rings }) => rings.length).join();
  if (new Set(profiles.map(layout)).size > 1) throw new BadGeometry("The sections of a solid differ in kind.");
  const common = profiles[0].map(({ rings, isOpen = false }, region) =>
    rings.map((_, ring) =>
      withCommonPoints(
        profiles.map((profile) => profile[region].rings[ring]),
        isOpen,
      ),
    ),
  );
  return profiles.map((profile, index) =>
    profile.map(({ isOpen }, region) => ({ isOpen, rings: common[region].map((versions) => versions[index]) })),
  );
}

export function blended(from: Section, to: Section, share: number): Section {
  if (from === to) return from;
  const targets = pointsOfSection(to);
  let next = 0;
  return mapSection(from, (point) => lerp(point, targets[next++], share));
}

/** What closes a loft: a face at each end, its own first section, or nothing. */
export type Ends = "capped" | "joined" | "open";

function loftRegion(regions: readonly Region[], ends: Ends): ExactMesh {
  const mesh = emptyMesh();
  const { isOpen } = regions[0];
  const loops = regions.map(({ rings }) => rings.map((ring) => addPoints(mesh, ring)));
  if (ends === "joined") loops[loops.length - 1] = loops[0];
  for (let section = 1; section < loops.length; section++) {
    for (const [ring, far] of loops[section].entries()) {
      const near = loops[section - 1][ring];
      for (let at = 0; at < near.length - Number(Boolean(isOpen)); at++) {
        const next = (at + 1) % near.length;
        mesh.indices.push(near[at], near[next], far[next], near[at], far[next], far[at]);
      }
    }
  }
  if (isOpen || ends === "open") return mesh;
  if (ends === "capped") {
    addPolygon(
      mesh,
      loops[0].map((loop) => loop.toReversed()),
    );
    addPolygon(mesh, loops[loops.length - 1]);
  }
  return facingOut(mesh);
}

/** The skin over a row of sections. */
export function loft(sections: readonly Section[], ends: Ends): ExactMesh {
  if (sections.length < 2) throw new BadGeometry("A swept solid has no length.");
  return merged(
    sections[0].map((_, region) =>
      loftRegion(
        sections.map((section) => section[region]),
        ends,
      ),
    ),
  );
}
