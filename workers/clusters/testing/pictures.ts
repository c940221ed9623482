import { boxCenter, boxDiagonal } from "@/core/geometry/box";
import { type Box, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { transformPoints } from "@/core/geometry/mesh";
import { NO_ID, Rasteriser } from "@/core/geometry/rasteriser";
import { cross, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import {
  createView,
  isSeenFromOutside,
  mayBeSeen,
  octantsTowards,
  pixelsPerMetre,
  type View,
} from "@/core/hdlod/cut/view";
import { facesSeen } from "@/core/hdlod/kinds/plain/plain-tile";
import { type Cluster, isLeaf } from "@/core/hdlod/skeleton";
import { NO_TRANSFORM, translation } from "@/core/models/transform";
import type { SectionPlane } from "@/core/viewpoints/viewpoint";
import type { OpenTileset } from "./tileset";

const BACKGROUND = [30, 40, 60];
const LIGHT = normalize([0.3, -0.5, 0.8]);

/** Looks at a box from so many of its diagonals away. */
export function viewOf(
  box: Box,
  diagonals: number,
  options: { from?: Vec3; height?: number; sections?: SectionPlane[] } = {},
) {
  const { from = [1, -1, 0.8], height = 720, sections } = options;
  const direction = normalize(scale(from, -1));
  const position = projectPoint(subtract(boxCenter(box), scale(direction, diagonals * boxDiagonal(box))));
  const pose = { position, direction, up: [0, 0, 1], aspect: 16 / 9 } as const;
  return createView({ projection: "perspective", fieldOfView: 45, ...pose }, height, sections);
}

/** The clusters whose error is within a pixel. */
export function cutOf(cluster: Cluster, view: View, errorOf = (of: Cluster) => of.error): Cluster[] {
  if (!mayBeSeen(view, cluster.box)) return [];
  if (isLeaf(cluster) || errorOf(cluster) * pixelsPerMetre(view, cluster.box) <= 1) return [cluster];
  return cluster.children.flatMap((child) => cutOf(child, view, errorOf));
}

export function trianglesDrawn(cut: readonly Cluster[], view: View) {
  return cut.reduce((sum, one) => sum + (isSeenFromOutside(view, one.box) ? one.outerTriangles : one.triangles), 0);
}

function shade(color: number, positions: Float32Array, indices: Uint32Array, at: number) {
  const [a, b, c] = [0, 1, 2].map((corner): Vec3 => {
    const vertex = 3 * indices[at + corner];
    return [positions[vertex], positions[vertex + 1], positions[vertex + 2]];
  });
  const light = 0.5 + 0.5 * Math.abs(dot(LIGHT, normalize(cross(subtract(b, a), subtract(c, a)))));
  return [...[24, 16, 8].map((shift) => light * ((color >>> shift) & 0xff)), (color & 0xff) / 255];
}

/** Draws clusters as the viewer does, with flat shading and one layer of glass. */
export async function drawPicture(
  tileset: OpenTileset,
  clusters: readonly Cluster[],
  view: View,
  hidden = new Set<string>(),
) {
  const { camera, height } = view;
  const width = Math.round(height * camera.aspect);
  const clippingPlanes = view.sections.map(({ normal, offset }) => ({
    location: scale(normal, offset),
    direction: normal,
  }));
  const [solid, glass] = [0, 1].map(() => new Rasteriser({ width, height, camera, clippingPlanes }));
  const draws: { firstId: number; describe: (at: number) => { key: string; color: number[] } }[] = [];
  let nextId = 0;

  for (const cluster of clusters) {
    const {
      origin,
      keys,
      content: { merged, instanced },
    } = await tileset.tileOf(cluster);
    const isOuterEnough = hidden.size === 0 && isSeenFromOutside(view, cluster.box);
    const draw = (
      positions: () => Float32Array,
      indices: Uint32Array,
      keyOf: (vertex: number) => string,
      colorOf: (vertex: number) => number,
    ) => {
      const firstId = nextId;
      nextId += indices.length / 3;
      const describe = (at: number) => ({
        key: keyOf(indices[at]),
        color: shade(colorOf(indices[at]), positions(), indices, at),
      });
      draws.push({ firstId, describe });
      const idOf = (triangle: number) => (hidden.has(keyOf(indices[3 * triangle])) ? NO_ID : firstId + triangle);
      const layer = indices.length > 0 && (colorOf(indices[0]) & 0xff) < 0xff ? glass : solid;
      layer.draw({ positions: positions(), indices }, { matrix: translation(origin), idOf });
    };
    const colors = new DataView(merged.colors.buffer);
    for (const range of [merged.opaque, merged.translucent]) {
      const indices = isOuterEnough
        ? facesSeen(merged, range, octantsTowards(view, cluster.box, NO_TRANSFORM))
        : merged.indices.subarray(range.start, range.start + range.count);
      draw(
        () => merged.positions,
        indices,
        (vertex) => keys[merged.objects[vertex]],
        (vertex) => colors.getUint32(4 * vertex),
      );
    }
    for (const { positions, indices, matrices, objects, color, outerInstances } of instanced) {
      for (let at = 0; at < (isOuterEnough ? outerInstances : objects.length); at++) {
        draw(
          () => transformPoints(positions, matrices.subarray(16 * at)),
          indices,
          () => keys[objects[at]],
          () => color,
        );
      }
    }
  }

  const known = new Map<number, { key: string; color: number[] }>();
  function faceOf(id: number) {
    if (!known.has(id)) {
      const { firstId, describe } = draws.findLast((draw) => draw.firstId <= id) ?? draws[0];
      known.set(id, describe(3 * (id - firstId)));
    }
    return known.get(id) as { key: string; color: number[] };
  }

  const rgb = new Uint8Array(3 * width * height);
  const keys = Array.from(solid.ids, (id, pixel) => {
    const behind = id === NO_ID ? undefined : faceOf(id);
    const pane = glass.nearness[pixel] > solid.nearness[pixel] ? faceOf(glass.ids[pixel]) : undefined;
    for (let channel = 0; channel < 3; channel++) {
      const value = (behind?.color ?? BACKGROUND)[channel];
      rgb[3 * pixel + channel] = pane ? value + pane.color[3] * (pane.color[channel] - value) : value;
    }
    return (pane ?? behind)?.key;
  });
  return { width, height, rgb, keys };
}

type Picture = Awaited<ReturnType<typeof drawPicture>>;

/** Shares of the exact picture's drawn pixels that have no match within one pixel in the other picture, or the reverse. */
export function comparePictures(exact: Picture, coarse: Picture) {
  const { width } = exact;
  const around = [0, -1, 1].flatMap((row) => [0, -1, 1].map((column) => row * width + column));
  const isLost = (from: Picture, to: Picture, pixel: number) =>
    from.keys[pixel] !== undefined && around.every((step) => to.keys[pixel + step] === undefined);
  const isOff = (from: Picture, to: Picture, pixel: number) =>
    !around.some((step) =>
      [0, 1, 2].every(
        (channel) => Math.abs(from.rgb[3 * pixel + channel] - to.rgb[3 * (pixel + step) + channel]) <= 40,
      ),
    );
  let [drawn, outline, color] = [0, 0, 0];
  for (let pixel = 0; pixel < exact.keys.length; pixel++) {
    if (exact.keys[pixel] === undefined && coarse.keys[pixel] === undefined) continue;
    if (exact.keys[pixel] !== undefined) drawn++;
    if (isLost(exact, coarse, pixel) || isLost(coarse, exact, pixel)) outline++;
    if (isOff(exact, coarse, pixel) || isOff(coarse, exact, pixel)) color++;
  }
  return { drawn, outline: outline / drawn, color: color / drawn };
}
