/** Metres, Z up, 64-bit. */
export type Vec3 = readonly [x: number, y: number, z: number];

export interface Box<Point extends Vec3 = Vec3> {
  readonly min: Point;
  readonly max: Point;
}

declare const frame: unique symbol;

/** In one model's own frame: the world coordinates of its file. Tiles and pins on objects live here. */
export type ModelPoint = Vec3 & { readonly [frame]: "model" };

/** In the frame that a project's models share. Viewpoints live here. */
export type ProjectPoint = Vec3 & { readonly [frame]: "project" };

export const modelPoint = (point: Vec3): ModelPoint => point as ModelPoint;
export const projectPoint = (point: Vec3): ProjectPoint => point as ProjectPoint;

/** Takes a model's frame to the project's: scale in plan, turn about Z, then shift. */
export interface Placement {
  readonly offset: Vec3;
  /** Radians, anticlockwise seen from above. */
  readonly rotation: number;
  /** Differs from 1 only where two map conversions have different grid scales. */
  readonly scale: number;
}

export const IDENTITY_PLACEMENT: Placement = { offset: [0, 0, 0], rotation: 0, scale: 1 };

function place({ offset, rotation, scale }: Placement, [x, y, z]: Vec3): Vec3 {
  const cos = scale * Math.cos(rotation);
  const sin = scale * Math.sin(rotation);
  return [cos * x - sin * y + offset[0], sin * x + cos * y + offset[1], z + offset[2]];
}

export function invertPlacement({ offset, rotation, scale }: Placement): Placement {
  const turnBack = { offset: IDENTITY_PLACEMENT.offset, rotation: -rotation, scale: 1 / scale };
  return { ...turnBack, offset: place(turnBack, [-offset[0], -offset[1], -offset[2]]) };
}

/** The placement that applies `first` and then `second`. */
export function composePlacements(first: Placement, second: Placement): Placement {
  return {
    offset: place(second, first.offset),
    rotation: first.rotation + second.rotation,
    scale: first.scale * second.scale,
  };
}

export function toProject(point: ModelPoint, placement: Placement): ProjectPoint {
  return projectPoint(place(placement, point));
}

export function toModel(point: ProjectPoint, placement: Placement): ModelPoint {
  return modelPoint(place(invertPlacement(placement), point));
}

/** The axis-aligned box around a model's box once it is placed. */
export function boxToProject({ min, max }: Box, placement: Placement): Box<ProjectPoint> {
  const corners = [min[0], max[0]].flatMap((x) => [min[1], max[1]].map((y) => place(placement, [x, y, 0])));
  const xs = corners.map(([x]) => x);
  const ys = corners.map(([, y]) => y);
  const lift = placement.offset[2];
  return {
    min: projectPoint([Math.min(...xs), Math.min(...ys), min[2] + lift]),
    max: projectPoint([Math.max(...xs), Math.max(...ys), max[2] + lift]),
  };
}

/** The placement as a column-major 4 × 4 matrix. */
export function placementMatrix({ offset, rotation, scale }: Placement): Float64Array {
  const cos = scale * Math.cos(rotation);
  const sin = scale * Math.sin(rotation);
  return Float64Array.of(cos, sin, 0, 0, -sin, cos, 0, 0, 0, 0, 1, 0, ...offset, 1);
}
