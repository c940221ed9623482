import { type Box, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, distance, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import { boxCorners, cameraAxes, DOWN, frameBox, NORTH, UP } from "./camera";
import type { Camera, Plan, SectionPlane } from "./viewpoint";

/** Metres above a storey's floor at which its plan's section lies. */
export const PLAN_SECTION_HEIGHT = 1.2;
/** Metres below the floor that a plan still shows: the slab, but not the storey underneath. */
const PLAN_DEPTH = 0.5;
/** Metres. A pin on a cap, or on the floor of a plan, must not come and go with rounding. */
const PIN_TOLERANCE = 0.02;
const THINNEST_BOX = 0.05;
/** Metres. A plane exactly on a face would clip nothing, and flicker against it. */
const FACE_BITE = 0.01;

const BOX_SIDES: readonly Vec3[] = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], UP, DOWN];

/** Metres from the plane into the half that it removes. */
export function heightAbove({ location, direction }: SectionPlane, point: Vec3): number {
  return dot(subtract(point, location), normalize(direction));
}

export function isClipped(sections: readonly SectionPlane[], point: Vec3, tolerance = 0): boolean {
  return sections.some((plane) => heightAbove(plane, point) > tolerance);
}

/** A plan shows the pins of its whole storey, since most of what is wrong in a building hangs above the section. */
export function showsPinAt(
  { sections, plan }: { sections: readonly SectionPlane[]; plan: Plan | null },
  point: Vec3,
): boolean {
  if (!plan) return !isClipped(sections, point, PIN_TOLERANCE);
  const height = point[2] + PIN_TOLERANCE;
  return height >= plan.floor && height < plan.ceiling;
}

/** The six planes that leave only a box. Each is located at the middle of its side. */
export function boxSections({ min, max }: Box): SectionPlane[] {
  return BOX_SIDES.map((direction) => {
    const along = (axis: number): number => (min[axis] + max[axis] + direction[axis] * (max[axis] - min[axis])) / 2;
    return { location: projectPoint([along(0), along(1), along(2)]), direction };
  });
}

function sideOf({ direction }: SectionPlane): number {
  return BOX_SIDES.findIndex((side) => dot(side, normalize(direction)) > 1 - 1e-9);
}

/** The box that the planes leave, if they are the six sides of one, in any order. */
export function sectionBoxOf(sections: readonly SectionPlane[]): Box | null {
  if (sections.length !== BOX_SIDES.length) return null;
  const bounds = BOX_SIDES.map((_, side) => sections.find((plane) => sideOf(plane) === side)?.location[side >> 1]);
  if (!bounds.every((bound) => bound !== undefined)) return null;
  return { min: [bounds[1], bounds[3], bounds[5]], max: [bounds[0], bounds[2], bounds[4]] };
}

/** Moves one plane along its direction. The side of a box stops short of the opposite side. */
export function moveSection(sections: readonly SectionPlane[], index: number, metres: number): SectionPlane[] {
  const box = sectionBoxOf(sections);
  const { location, direction } = sections[index];
  const axis = sideOf(sections[index]) >> 1;
  const travel = box ? Math.max(metres, THINNEST_BOX - (box.max[axis] - box.min[axis])) : metres;
  const moved = sections.with(index, {
    location: projectPoint(add(location, scale(normalize(direction), travel))),
    direction,
  });
  const movedBox = sectionBoxOf(moved);
  if (!movedBox) return moved;
  const sides = boxSections(movedBox);
  return moved.map((plane) => sides[sideOf(plane)]);
}

/** The plan of a storey whose floor is at `elevation` in the project frame: from above, with north up. */
export function planView(bounds: Box, elevation: number, aspect: number): { camera: Camera; sections: SectionPlane[] } {
  const slice: Box = {
    min: [bounds.min[0], bounds.min[1], elevation - PLAN_DEPTH],
    max: [bounds.max[0], bounds.max[1], elevation + PLAN_SECTION_HEIGHT],
  };
  return {
    camera: frameBox(slice, { aspect, direction: DOWN, up: NORTH, projection: "orthographic" }),
    sections: boxSections(slice).filter(({ direction }) => direction[2] !== 0),
  };
}

/** The plane that takes off a face and all that stands before it. */
export function sectionOnFace(point: Vec3, normal: Vec3): SectionPlane {
  // Rounding in a tile must not tilt a section along an upright wall.
  const square = BOX_SIDES.find((side) => distance(side, normal) < 1e-3);
  const direction = square ?? normal;
  return { location: projectPoint(subtract(point, scale(direction, FACE_BITE))), direction };
}

export function padBox({ min, max }: Box, metres: number): Box {
  return { min: subtract(min, [metres, metres, metres]), max: add(max, [metres, metres, metres]) };
}

/** The edges of a section box or, for other planes, of a rectangle on each that spans `bounds`. */
export function sectionOutlines(sections: readonly SectionPlane[], bounds: Box): [start: Vec3, end: Vec3][] {
  const corners = boxCorners(sectionBoxOf(sections) ?? bounds);
  return sections.flatMap(({ location, direction }) => {
    const { right, up } = cameraAxes({ direction, up: UP });
    const [across, along] = [right, up].map((axis) => {
      const reaches = corners.map((corner) => dot(subtract(corner, location), axis));
      return [scale(axis, Math.min(...reaches)), scale(axis, Math.max(...reaches))];
    });
    const ring = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([u, v]) => add(location, add(across[u], along[v])));
    return ring.map((start, index): [Vec3, Vec3] => [start, ring[(index + 1) % ring.length]]);
  });
}
