import { boxCenter, boxDiagonal } from "@/core/geometry/box";
import { type Box, type ProjectPoint, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, cross, dot, length, normalize, scale, subtract } from "@/core/geometry/vec3";
import type { Camera } from "./viewpoint";

export const UP: Vec3 = [0, 0, 1];
export const DOWN: Vec3 = [0, 0, -1];
export const NORTH: Vec3 = [0, 1, 0];

/** Degrees. It is within what BCF 2.1 allows. */
export const DEFAULT_FIELD_OF_VIEW = 50;

/** Looks from the south-east and above, so that two facades and the roof show. */
export const HOME_DIRECTION: Vec3 = normalize([-0.6, 0.8, -0.5]);

const MAX_FIELD_OF_VIEW = 179;
const FRAMING_MARGIN = 1.1;
/** Metres. Without it, framing a screw or a single point would put the camera inside it. */
const SMALLEST_FRAMED_SIZE = 0.5;

export type Projection = Camera["projection"];

/** A place in the picture: −1 to 1 from left to right, and from bottom to top. */
export interface PicturePoint {
  readonly x: number;
  readonly y: number;
}

export interface Ray {
  readonly origin: ProjectPoint;
  /** Of length 1. */
  readonly direction: Vec3;
}

export interface CameraAxes {
  readonly forward: Vec3;
  readonly right: Vec3;
  readonly up: Vec3;
}

/** Three perpendicular unit vectors, even where a file's camera has no direction, or an `up` along its direction. */
export function cameraAxes({ direction, up }: Pick<Camera, "direction" | "up">): CameraAxes {
  const forward = length(direction) > 0 ? normalize(direction) : NORTH;
  const side = [up, UP].map((hint) => cross(forward, normalize(hint))).find((vector) => length(vector) > 1e-6);
  const right = normalize(side ?? cross(forward, NORTH));
  return { forward, right, up: cross(right, forward) };
}

/** The height of the picture for each metre of depth. */
const spreadOf = (fieldOfView: number): number => 2 * Math.tan((fieldOfView * Math.PI) / 360);

/** How many metres the picture's height covers at a depth in front of the camera. */
export function viewHeightAt(camera: Camera, depth: number): number {
  return camera.projection === "orthographic" ? camera.viewHeight : depth * spreadOf(camera.fieldOfView);
}

/** How far a point lies in front of the camera, along its direction; negative behind it. */
export function depthOf(camera: Camera, point: Vec3): number {
  return dot(subtract(point, camera.position), cameraAxes(camera).forward);
}

export function pointAhead(camera: Camera, depth: number): ProjectPoint {
  return projectPoint(add(camera.position, scale(cameraAxes(camera).forward, depth)));
}

/** `toPicture` for many points: the camera's axes are worked out once. */
export function projectorOf(camera: Camera): (point: Vec3) => PicturePoint | null {
  const { forward, right, up } = cameraAxes(camera);
  const atEye = viewHeightAt(camera, 0) / 2;
  const perMetre = viewHeightAt(camera, 1) / 2 - atEye;
  return (point) => {
    const offset = subtract(point, camera.position);
    const depth = dot(offset, forward);
    if (depth <= 0) return null;
    const halfHeight = atEye + perMetre * depth;
    return { x: dot(offset, right) / (halfHeight * camera.aspect), y: dot(offset, up) / halfHeight };
  };
}

/** Null for a point behind the camera. */
export const toPicture = (camera: Camera, point: Vec3): PicturePoint | null => projectorOf(camera)(point);

/** The point at a depth that shows at a place in the picture. */
export function fromPicture(camera: Camera, { x, y }: PicturePoint, depth: number): ProjectPoint {
  const { right, up } = cameraAxes(camera);
  const halfHeight = viewHeightAt(camera, depth) / 2;
  const across = add(scale(right, x * halfHeight * camera.aspect), scale(up, y * halfHeight));
  return projectPoint(add(pointAhead(camera, depth), across));
}

export function rayThrough(camera: Camera, at: PicturePoint): Ray {
  const origin = fromPicture(camera, at, 0);
  // A far second point keeps the direction precise thousands of kilometres from the origin.
  return { origin, direction: normalize(subtract(fromPicture(camera, at, 1000), origin)) };
}

/** The camera for a window of another shape: it shows all that the original did, with the same centre. */
export function fitToAspect(camera: Camera, aspect: number): Camera {
  const growth = camera.aspect / aspect;
  if (growth <= 1) return { ...camera, aspect };
  if (camera.projection === "orthographic") return { ...camera, aspect, viewHeight: camera.viewHeight * growth };
  const fieldOfView = (Math.atan((spreadOf(camera.fieldOfView) * growth) / 2) * 360) / Math.PI;
  return { ...camera, aspect, fieldOfView: Math.min(fieldOfView, MAX_FIELD_OF_VIEW) };
}

/** Changes the projection so that what lies at `depth` keeps its size in the picture. */
export function withProjection(camera: Camera, projection: Projection, depth: number): Camera {
  if (camera.projection === projection) return camera;
  const { position, direction, up, aspect } = camera;
  const viewHeight = viewHeightAt(camera, depth);
  if (projection === "orthographic") return { projection, position, direction, up, aspect, viewHeight };
  const moved = pointAhead(camera, depth - viewHeight / spreadOf(DEFAULT_FIELD_OF_VIEW));
  return { projection, position: moved, direction, up, aspect, fieldOfView: DEFAULT_FIELD_OF_VIEW };
}

export interface Framing {
  readonly aspect: number;
  readonly direction?: Vec3;
  readonly up?: Vec3;
  readonly projection?: Projection;
}

/** The camera that shows the whole of a box in the project frame, with a small margin. */
export function frameBox(box: Box, framing: Framing): Camera {
  const { aspect, direction = HOME_DIRECTION, projection = "perspective" } = framing;
  const { forward, right, up } = cameraAxes({ direction, up: framing.up ?? UP });
  const center = boxCenter(box);
  const corners = boxCorners(box).map((corner) => {
    const offset = subtract(corner, center);
    const reach = Math.max(Math.abs(dot(offset, up)), Math.abs(dot(offset, right)) / aspect);
    return { height: Math.max(2 * reach, SMALLEST_FRAMED_SIZE) * FRAMING_MARGIN, depth: dot(offset, forward) };
  });
  const poseAt = (distance: number): Omit<Camera, "projection"> => ({
    position: projectPoint(subtract(center, scale(forward, distance))),
    direction: forward,
    up,
    aspect,
  });
  if (projection === "orthographic") {
    const viewHeight = Math.max(...corners.map(({ height }) => height));
    return { projection, ...poseAt(boxDiagonal(box) + SMALLEST_FRAMED_SIZE), viewHeight };
  }
  const spread = spreadOf(DEFAULT_FIELD_OF_VIEW);
  const distance = Math.max(...corners.map(({ height, depth }) => height / spread - depth));
  return { projection, ...poseAt(distance), fieldOfView: DEFAULT_FIELD_OF_VIEW };
}

export function boxCorners({ min, max }: Box): Vec3[] {
  return [min[0], max[0]].flatMap((x) => [min[1], max[1]].flatMap((y) => [min[2], max[2]].map((z): Vec3 => [x, y, z])));
}
