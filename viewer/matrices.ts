import type { Vec3 } from "@/core/geometry/frames";
import { dot, length, scale } from "@/core/geometry/vec3";
import type { Plane } from "@/core/hdlod/cut/view";
import { fromAxes, type Transform } from "@/core/models/transform";
import { cameraAxes } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";

// Transforms stay 64-bit until they end in the render frame, whose origin is the camera. Only then are they rounded
// for the GPU, so nothing jitters however far the project lies from its origin.

const column = (matrix: Transform, at: number): Vec3 => [matrix[4 * at], matrix[4 * at + 1], matrix[4 * at + 2]];

export function transformDirection(matrix: Transform, direction: Vec3): Vec3 {
  const row = (at: number): number => dot([matrix[at], matrix[4 + at], matrix[8 + at]], direction);
  return [row(0), row(1), row(2)];
}

/** The same plane in a local frame. `matrix` leads from that frame to the one that the plane is given in. */
export function planeInFrame(matrix: Transform, { normal, offset }: Plane): Plane {
  const along = (at: number): number => dot(column(matrix, at), normal);
  const pulled: Vec3 = [along(0), along(1), along(2)];
  return { normal: scale(pulled, 1 / length(pulled)), offset: (offset - along(3)) / length(pulled) };
}

/** From the render frame (X right, Y up, Z towards the viewer) to the project frame. */
export function cameraMatrix(camera: Camera): Transform {
  const { forward, right, up } = cameraAxes(camera);
  return fromAxes(right, up, scale(forward, -1), camera.position);
}
