import { mat4, vec3 } from "gl-matrix";
import type { Vec3 } from "@/core/geometry/frames";
import { dot, length, scale } from "@/core/geometry/vec3";
import type { Plane } from "@/core/hdlod/cut/view";
import { cameraAxes } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";

// Matrices are column-major, and stay 64-bit until they end in the render frame, whose origin is the camera. Only
// then are they rounded for the GPU, so nothing jitters however far the project lies from its origin.

export type Matrix = Float64Array;

export function multiply(second: Matrix, first: Matrix): Matrix {
  const product = new Float64Array(16);
  mat4.multiply(product, second, first);
  return product;
}

export function invert(matrix: Matrix): Matrix {
  const inverse = new Float64Array(16);
  mat4.invert(inverse, matrix);
  return inverse;
}

export function matrixOf(x: Vec3, y: Vec3, z: Vec3, shift: Vec3): Matrix {
  return Float64Array.of(...x, 0, ...y, 0, ...z, 0, ...shift, 1);
}

export const translation = (shift: Vec3): Matrix => matrixOf([1, 0, 0], [0, 1, 0], [0, 0, 1], shift);

export function transformPoint(matrix: Matrix, point: Vec3): Vec3 {
  const moved: [number, number, number] = [0, 0, 0];
  vec3.transformMat4(moved, point, matrix);
  return moved;
}

const column = (matrix: Matrix, at: number): Vec3 => [matrix[4 * at], matrix[4 * at + 1], matrix[4 * at + 2]];

export function transformDirection(matrix: Matrix, direction: Vec3): Vec3 {
  const row = (at: number): number => dot([matrix[at], matrix[4 + at], matrix[8 + at]], direction);
  return [row(0), row(1), row(2)];
}

/** The plane that `matrix` takes to the given one. */
export function planeBefore(matrix: Matrix, { normal, offset }: Plane): Plane {
  const along = (at: number): number => dot(column(matrix, at), normal);
  const pulled: Vec3 = [along(0), along(1), along(2)];
  return { normal: scale(pulled, 1 / length(pulled)), offset: (offset - along(3)) / length(pulled) };
}

/** From the render frame (X right, Y up, Z towards the viewer) to the project frame. */
export function cameraMatrix(camera: Camera): Matrix {
  const { forward, right, up } = cameraAxes(camera);
  return matrixOf(right, up, scale(forward, -1), camera.position);
}
