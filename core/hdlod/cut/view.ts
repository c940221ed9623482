import { boxGap } from "@/core/geometry/box";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { add, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import { type Transform, transformBox, transformPoint } from "@/core/models/transform";
import { cameraAxes, type PicturePoint, viewHeightAt } from "@/core/viewpoints/camera";
import type { Camera, SectionPlane } from "@/core/viewpoints/viewpoint";
import { type Octants, octantsOf } from "../octants";

/** Removes the points p for which normal · p > offset. The normal has length 1. */
export interface Plane {
  readonly normal: Vec3;
  readonly offset: number;
}

/** What a cut is chosen for. */
export interface View {
  readonly camera: Camera;
  /** Of the picture, in the pixels that the threshold is given in. */
  readonly height: number;
  readonly sections: readonly Plane[];
  /** The plane of the camera, the frustum's four sides, then the sections. */
  readonly limits: readonly Plane[];
}

/** Metres. Nothing nearer to a perspective camera is drawn. */
export const NEAR = 0.005;

export function planeThrough(point: Vec3, direction: Vec3): Plane {
  const normal = normalize(direction);
  return { normal, offset: dot(normal, point) };
}

function frustumOf(camera: Camera, low: PicturePoint, high: PicturePoint): Plane[] {
  const { forward, right, up } = cameraAxes(camera);
  const halfHeight = viewHeightAt(camera, 0) / 2;
  const slope = viewHeightAt(camera, 1) / 2 - halfHeight;
  const side = (outward: Vec3, reach: number): Plane => {
    const { normal, offset } = planeThrough(camera.position, subtract(outward, scale(forward, slope * reach)));
    return { normal, offset: offset + halfHeight * reach };
  };
  return [
    planeThrough(camera.position, scale(forward, -1)),
    side(right, high.x * camera.aspect),
    side(scale(right, -1), -low.x * camera.aspect),
    side(up, high.y),
    side(scale(up, -1), -low.y),
  ];
}

export function createView(camera: Camera, height: number, sectionPlanes: readonly SectionPlane[] = []): View {
  const sections = sectionPlanes.map(({ location, direction }) => planeThrough(location, direction));
  return narrowView({ camera, height, sections, limits: [] }, { x: -1, y: -1 }, { x: 1, y: 1 });
}

/** The part of a view between two corners of its picture. */
export function narrowView(view: View, low: PicturePoint, high: PicturePoint): View {
  return { ...view, limits: [...frustumOf(view.camera, low, high), ...view.sections] };
}

/** The least of normal · p over a box. */
export function lowestAlong({ min, max }: Box, [x, y, z]: Vec3): number {
  return x * (x > 0 ? min[0] : max[0]) + y * (y > 0 ? min[1] : max[1]) + z * (z > 0 ? min[2] : max[2]);
}

export const highestAlong = (box: Box, normal: Vec3): number => -lowestAlong(box, scale(normal, -1));

export const removesAllOf = (plane: Plane, box: Box): boolean => lowestAlong(box, plane.normal) > plane.offset;
export const removesSomeOf = (plane: Plane, box: Box): boolean => highestAlong(box, plane.normal) > plane.offset;

export function mayBeSeen(view: View, box: Box): boolean {
  return !view.limits.some((plane) => removesAllOf(plane, box));
}

const distanceTo = ({ position }: Camera, box: Box): number => boxGap({ min: position, max: position }, box);

/** At the point of the box that is nearest to the camera. An error in metres times this is the screen-space error. */
export function pixelsPerMetre({ camera, height }: View, box: Box): number {
  return height / viewHeightAt(camera, Math.max(distanceTo(camera, box), NEAR));
}

/** Whether the box is seen from outside with no section through it, so that its inner faces cannot show. */
export function isSeenFromOutside({ camera, sections, limits: [behind] }: View, box: Box): boolean {
  const isOutside =
    camera.projection === "perspective" ? distanceTo(camera, box) > 4 * NEAR : !removesSomeOf(behind, box);
  return isOutside && !sections.some((plane) => removesSomeOf(plane, box));
}

/** The octants of the directions in which the camera looks at a box, in the frame that `toLocal` leads to. */
export function octantsTowards({ camera }: View, box: Box, toLocal: Transform): Octants {
  const eye = transformPoint(toLocal, camera.position);
  if (camera.projection !== "perspective")
    return octantsOf(subtract(transformPoint(toLocal, add(camera.position, camera.direction)), eye));
  const { min, max } = transformBox(toLocal, box);
  const way = (axis: number): number => Number(eye[axis] < min[axis]) - Number(eye[axis] > max[axis]);
  return octantsOf([way(0), way(1), way(2)]);
}
