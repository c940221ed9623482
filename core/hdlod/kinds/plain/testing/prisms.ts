import type { Mesh } from "@/core/geometry/mesh";

export const circle = (radius: number, sides: number) =>
  Array.from({ length: sides }, (_, at) =>
    [Math.cos, Math.sin].map((along) => radius * along((2 * Math.PI * at) / sides)),
  );

/** A convex outline, anticlockwise, pulled up from Z = 0. The two triangles of each side come first, then the ends. */
export function prism(outline: number[][], height: number): Mesh {
  const { length: n } = outline;
  const sides = outline.flatMap((_, at) => [at, (at + 1) % n, n + ((at + 1) % n), at, n + ((at + 1) % n), n + at]);
  const ends = outline.slice(2).flatMap((_, at) => [0, at + 2, at + 1, n, n + at + 1, n + at + 2]);
  return {
    positions: Float32Array.from([0, height].flatMap((z) => outline.flatMap(([x, y]) => [x, y, z]))),
    indices: Uint32Array.from([...sides, ...ends]),
  };
}
