import { type Box, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, cross, dot, length, lerp, normalize, scale, subtract } from "@/core/geometry/vec3";
import { boxCorners, cameraAxes, depthOf, fromPicture, type PicturePoint, UP } from "./camera";
import type { Camera } from "./viewpoint";

/** Metres. */
const VIEW_HEIGHT_RANGE = { min: 0.01, max: 2e7 };
const EYE_HEIGHT = 1.65;
const VIEWING_DISTANCE = 2;

/** Radians. Positive `yaw` turns the view to the left, and positive `pitch` raises it. */
export interface Turn {
  readonly yaw: number;
  readonly pitch: number;
}

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** Turns a vector anticlockwise about a unit axis. */
export function rotateAbout(vector: Vec3, axis: Vec3, angle: number): Vec3 {
  const along = scale(axis, dot(axis, vector));
  const across = add(scale(subtract(vector, along), Math.cos(angle)), scale(cross(axis, vector), Math.sin(angle)));
  return add(along, across);
}

export function translate(camera: Camera, offset: Vec3): Camera {
  return { ...camera, position: projectPoint(add(camera.position, offset)) };
}

/** Turns the camera about a point, which keeps its place in the picture. It stops at straight up and straight down. */
export function orbit(camera: Camera, pivot: Vec3, { yaw, pitch }: Turn): Camera {
  const { forward, right, up } = cameraAxes(camera);
  const elevation = Math.atan2(forward[2], up[2]);
  const allowedPitch = clamp(elevation + pitch, -Math.PI / 2, Math.PI / 2) - elevation;
  const turn = (vector: Vec3): Vec3 => rotateAbout(rotateAbout(vector, right, allowedPitch), UP, yaw);
  const position = projectPoint(add(pivot, turn(subtract(camera.position, pivot))));
  return { ...camera, position, direction: turn(forward), up: turn(up) };
}

/** Slides the camera so that a point shows at another place in the picture. */
export function panTo(camera: Camera, point: Vec3, at: PicturePoint): Camera {
  return translate(camera, subtract(point, fromPicture(camera, at, depthOf(camera, point))));
}

/** Zooms about a point, which keeps its place in the picture. A `factor` under 1 goes nearer. */
export function zoom(camera: Camera, point: Vec3, factor: number): Camera {
  const toPoint = subtract(point, camera.position);
  if (camera.projection === "perspective") return translate(camera, scale(toPoint, 1 - factor));
  const viewHeight = clamp(camera.viewHeight * factor, VIEW_HEIGHT_RANGE.min, VIEW_HEIGHT_RANGE.max);
  const sideways = subtract(toPoint, scale(cameraAxes(camera).forward, depthOf(camera, point)));
  return translate({ ...camera, viewHeight }, scale(sideways, 1 - viewHeight / camera.viewHeight));
}

/** Moves by metres to the right, ahead and up. Going ahead keeps the eye's height, wherever it looks. */
export function walk(camera: Camera, [toRight, ahead, upward]: Vec3): Camera {
  const { right } = cameraAxes(camera);
  const levelAhead = normalize(cross(UP, right));
  return translate(camera, add(add(scale(right, toRight), scale(levelAhead, ahead)), scale(UP, upward)));
}

/** A level view from the eyes of someone who stands on a floor at `point`, or a few steps before any other face. */
export function standAt(camera: Camera, point: Vec3, normal: Vec3): Camera {
  const isFloor = normal[2] > 0.7;
  const position = add(point, isFloor ? scale(UP, EYE_HEIGHT) : scale(normal, VIEWING_DISTANCE));
  const direction = normalize(cross(UP, cameraAxes(camera).right));
  return { ...camera, position: projectPoint(position), direction, up: UP };
}

/** Backs an orthographic camera out of a box. The picture stays, but nothing of the box is left behind the camera. */
export function backOutOf(camera: Camera, box: Box): Camera {
  if (camera.projection === "perspective") return camera;
  const nearest = Math.min(...boxCorners(box).map((corner) => depthOf(camera, corner)));
  return nearest > 0 ? camera : translate(camera, scale(cameraAxes(camera).forward, nearest - 1));
}

function headingOf(camera: Camera): Turn {
  const { forward, right } = cameraAxes(camera);
  return { yaw: Math.atan2(right[1], right[0]), pitch: Math.atan2(forward[2], length([forward[0], forward[1], 0])) };
}

/**
 * The camera part of the way through a flight. It swings about the point that lies `depths` ahead of each end, and
 * so goes round what both look at instead of through it. Both ends have one projection.
 */
export function interpolateCamera(from: Camera, to: Camera, share: number, depths: readonly [number, number]): Camera {
  if (share >= 1) return to;
  const [start, end] = [headingOf(from), headingOf(to)];
  const shortestTurn = Math.atan2(Math.sin(end.yaw - start.yaw), Math.cos(end.yaw - start.yaw));
  const yaw = start.yaw + shortestTurn * share;
  const pitch = start.pitch + (end.pitch - start.pitch) * share;
  const right: Vec3 = [Math.cos(yaw), Math.sin(yaw), 0];
  const direction = rotateAbout(cross(UP, right), right, pitch);
  const between = (a: number, b: number): number => a + (b - a) * share;
  const centre = { x: 0, y: 0 };
  const focus = lerp(fromPicture(from, centre, depths[0]), fromPicture(to, centre, depths[1]), share);
  const position = projectPoint(subtract(focus, scale(direction, between(...depths))));
  const moved = { ...to, position, direction, up: cross(right, direction) };
  if (from.projection === "perspective" && moved.projection === "perspective") {
    return { ...moved, fieldOfView: between(from.fieldOfView, moved.fieldOfView) };
  }
  if (from.projection === "orthographic" && moved.projection === "orthographic") {
    return { ...moved, viewHeight: between(from.viewHeight, moved.viewHeight) };
  }
  return moved;
}
