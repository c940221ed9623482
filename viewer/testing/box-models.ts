import { mkdirSync } from "node:fs";
import { type Box, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, subtract } from "@/core/geometry/vec3";
import type { ObjectGeometry, ObjectKind, Shape } from "@/core/models/model-geometry";
import { multiply, scaling, translation } from "@/core/models/transform";
import { boxCorners } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";
import { buildClusters } from "@/workers/clusters/build-clusters";

export const WHITE = 0xffffffff;
export const RED = 0xe02020ff;
export const GREEN = 0x20c020ff;
export const BLUE = 0x2040e0ff;

export interface Block extends Box {
  key: string;
  /** 0xRRGGBBAA. */
  color: number;
  kind?: ObjectKind;
  band?: number;
}

const CUBE: Shape = {
  positions: Float32Array.from(boxCorners({ min: [0, 0, 0], max: [1, 1, 1] }).flat()),
  indices: Uint32Array.from(
    [
      [0, 1, 3, 2],
      [4, 6, 7, 5],
      [0, 4, 5, 1],
      [2, 3, 7, 6],
      [0, 2, 6, 4],
      [1, 5, 7, 3],
    ].flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
  ),
};

export const block = (key: string, min: Vec3, max: Vec3, color = WHITE): Block => ({ key, min, max, color });

export const shifted = (blocks: Block[], by: Vec3): Block[] =>
  blocks.map((each) => ({ ...each, min: add(each.min, by), max: add(each.max, by) }));

/** A closed room of 10 × 8 × 3 m with a red pump in it. The front wall faces south. */
export const HOUSE: Block[] = [
  block("floor", [0, 0, -0.2], [10, 8, 0]),
  block("roof", [0, 0, 3], [10, 8, 3.2]),
  block("front", [0, 0, 0], [10, 0.4, 3]),
  block("back", [0, 7.6, 0], [10, 8, 3]),
  block("left", [0, 0.4, 0], [0.4, 7.6, 3]),
  block("right", [9.6, 0.4, 0], [10, 7.6, 3]),
  block("pump", [4, 3, 0], [6, 5, 2], RED),
  { ...block("room", [0.4, 0.4, 0], [9.6, 7.6, 3], 0x20c02080), kind: "space" },
];

/** Bricks of 20 × 10 cm, joints included, in the plane y = 0. */
export function brickWall(columns: number, rows: number): Block[] {
  return Array.from({ length: columns * rows }, (_, at) => {
    const [column, row] = [at % columns, Math.floor(at / columns)];
    const corner: Vec3 = [0.2 * column, 0, 0.1 * row];
    return block(`brick ${column} ${row}`, corner, add(corner, [0.198, 0.1, 0.098]), 0xb05030ff);
  });
}

/** Builds blocks with the product's own cluster builder, and returns the folder. */
export async function buildBlocks(
  outDir: string,
  blocks: Block[],
  options: { previousDir?: string; leafTriangles?: number } = {},
): Promise<string> {
  const objects = blocks.map(({ key, min, max, color, band, kind = "element" }): ObjectGeometry => {
    const matrix = multiply(translation(min), scaling(subtract(max, min)));
    return { key, kind, band, parts: [{ shape: "cube", matrix, color }] };
  });
  mkdirSync(outDir, { recursive: true });
  await buildClusters({ geometry: { objects, shapes: new Map([["cube", CUBE]]) }, outDir, ...options });
  return outDir;
}

export function lookAt(position: Vec3, target: Vec3): Camera {
  const pose = { position: projectPoint(position), direction: subtract(target, position), up: [0, 0, 1] as const };
  return { ...pose, projection: "perspective", fieldOfView: 50, aspect: 4 / 3 };
}
