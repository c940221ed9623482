import { groupBy } from "@/core/collections";
import { growBox, shiftBox } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import { boxOfPoints, joinMeshes, largestScale, transformPoints, triangleCount } from "@/core/geometry/mesh";
import { type Axes, axesFrom } from "@/core/geometry/oriented-box";
import { add, cross, length, subtract } from "@/core/geometry/vec3";
import { isOpaque } from "../plain-tile";
import {
  type ClusterJob,
  type ClusterResult,
  type CoarseGoal,
  colorOfUse,
  matrixOfUse,
  originFor,
} from "./cluster-job";
import { type Component, formWithin } from "./component";
import { encodeTile } from "./encode-tile";
import { exposureOf, pooled } from "./outer-faces";
import { FLOAT_SLACK, PIECE_FIELDS, type Piece, type PieceList, STAND_IN, STAND_IN_FIELDS, WHOLE_PART } from "./pieces";
import { errorOfLevel, isBroad, LAST_BANDED_LEVEL, LEAF_STEP, levelWithin } from "./settings";
import { dropCoveredPieces, mergeSmallPieces, type Reduction, standInPiece, trianglesOf } from "./stand-ins";

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Coordinates are rounded to this share of the level's error. */
const STEP_SHARE = 1 / 16;
/** The share of the visible area that a level may leave out. */
const SEEN_SHARE = 0.03;
/** In multiples of the error. Nothing wider is left out. */
const MAX_DROPPED_WIDTH = 8;

function turn(m: readonly number[], [x, y, z]: Vec3): Vec3 {
  return [m[0] * x + m[4] * y + m[8] * z, m[1] * x + m[5] * y + m[9] * z, m[2] * x + m[6] * y + m[10] * z];
}

type ComponentsOf = (shape: string) => readonly Component[];

type Use = Pick<Piece, "slot" | "part" | "component" | "color" | "reach"> & { matrix: number[]; seen?: number };

function componentPiece(source: Component, use: Use, error: number): Piece {
  const { slot, part, component, color, reach, matrix } = use;
  const stretch = largestScale(matrix) || 1;
  const limit = Math.max(0, error * (1 + FLOAT_SLACK) - reach) / stretch;
  const simplified = formWithin(source, levelWithin(error / stretch), limit);
  const { mesh } = simplified;
  const edges = source.box.axes.map((axis) => turn(matrix, axis));
  const [long, wide, thick] = edges.map((edge, at) => length(edge) * source.box.sizes[at]).sort((a, b) => b - a);
  const area = source.area * length(edges[0]) * length(edges[1]);
  return {
    slot,
    part,
    component,
    color,
    mesh: { positions: transformPoints(mesh.positions, matrix), indices: mesh.indices },
    instance: { mesh, matrix },
    box: undefined,
    axes: axesFrom(edges[0], edges[1]),
    sizes: [long, wide, thick],
    area,
    error: simplified.error * stretch,
    reach,
    // On average, a convex body shows a quarter of its surface.
    seen: use.seen ?? area / 4,
  };
}

function piecesAt(job: ClusterJob, componentsOf: ComponentsOf, origin: Vec3, error: number): Piece[] {
  const { pieces: fields, standIns } = job.list;
  const vectorAt = (at: number): Vec3 => [standIns[at], standIns[at + 1], standIns[at + 2]];
  const pieces: Piece[] = [];
  let standIn = 0;
  for (let index = 0, at = 0; at < fields.length; index++, at += PIECE_FIELDS) {
    const [slot, part, component, reach, seen] = [
      fields[at],
      fields[at + 1],
      fields[at + 2],
      fields[at + 3],
      fields[at + 4],
    ];
    if (component === STAND_IN) {
      const axes: Axes = [
        vectorAt(standIn + 3),
        vectorAt(standIn + 6),
        cross(vectorAt(standIn + 3), vectorAt(standIn + 6)),
      ];
      const box = { center: subtract(vectorAt(standIn), origin), axes, sizes: vectorAt(standIn + 9) };
      pieces.push(standInPiece(box, { slot, color: standIns[standIn + 12], reach, seen }, error));
      standIn += STAND_IN_FIELDS;
      continue;
    }
    const components = componentsOf(job.shapes[index]);
    const matrix = matrixOfUse(job, index, origin);
    const color = colorOfUse(job, index);
    if (component !== WHOLE_PART) {
      pieces.push(componentPiece(components[component], { slot, part, component, color, reach, matrix, seen }, error));
      continue;
    }
    for (const [place, source] of components.entries()) {
      pieces.push(
        componentPiece(source, { slot, part, component: place, color, reach, matrix, seen: undefined }, error),
      );
    }
  }
  return pieces;
}

function listOf(pieces: readonly Piece[], origin: Vec3): PieceList {
  const fields: number[] = [];
  const standIns: number[] = [];
  for (const { slot, part, component, reach, seen, box, color } of pieces) {
    fields.push(slot, part, component, reach, seen);
    if (box) standIns.push(...add(box.center, origin), ...box.axes[0], ...box.axes[1], ...box.sizes, color);
  }
  return { pieces: new Float32Array(fields), standIns: new Float64Array(standIns) };
}

/** `pressure` doubles with each level at which too much was left, so that any cluster fits its bound in the end. */
function reduce(groups: readonly Piece[][], error: number, pressure: number): Reduction {
  const merged = groups.map((pieces) => mergeSmallPieces(pieces, error));
  const thinned = dropCoveredPieces(
    merged.map(({ pieces }) => pieces),
    {
      error,
      seenShare: SEEN_SHARE * Math.max(1, pressure / 4),
      maxWidth: MAX_DROPPED_WIDTH * error * pressure,
    },
  );
  return { pieces: thinned.pieces, standInError: Math.max(...[...merged, thinned].map((each) => each.standInError)) };
}

function reduceToFit(
  job: ClusterJob,
  goal: CoarseGoal,
  componentsOf: ComponentsOf,
  origin: Vec3,
): Reduction & { level: number } {
  const bands = new Map(job.bands.map((band, at) => [job.list.pieces[PIECE_FIELDS * at], band]));
  for (let level = goal.level, before = Infinity; ; ) {
    const error = errorOfLevel(level);
    const groups = groupBy(
      piecesAt(job, componentsOf, origin, error),
      ({ slot }) => level <= LAST_BANDED_LEVEL && bands.get(slot),
    );
    const reduction = reduce([...groups.values()], error, 2 ** (level - goal.level));
    const triangles = trianglesOf(reduction.pieces);
    if (triangles <= goal.maxTriangles) return { ...reduction, level };
    // One level seldom takes away more than half, and takes little where the last one did.
    const isFarOver = triangles > (triangles > 0.9 * before ? 1.5 : 3) * goal.maxTriangles;
    level += isFarOver ? 2 : 1;
    before = triangles;
  }
}

/** Builds a cluster above the leaves, at the finest level that keeps it within its triangles. */
export function buildCoarse(job: ClusterJob, goal: CoarseGoal, componentsOf: ComponentsOf): ClusterResult {
  const origin = originFor(goal.box);
  const { level, ...reduction } = reduceToFit(job, goal, componentsOf, origin);
  const opaque = reduction.pieces.filter(({ color }) => isOpaque(color));
  const pieces = [...opaque, ...reduction.pieces.filter(({ color }) => !isOpaque(color))];
  const whole = joinMeshes(pieces.map(({ mesh }) => mesh));
  const { areas, octants } = exposureOf(whole, trianglesOf(opaque), errorOfLevel(level));
  const keys = new Map(job.keys.map((key, at) => [job.list.pieces[PIECE_FIELDS * at], key]));
  const step = STEP_SHARE * errorOfLevel(level);
  let firstTriangle = 0;
  const placed = pieces.map((piece) => {
    const [start, end] = [firstTriangle, firstTriangle + triangleCount(piece.mesh)];
    firstTriangle = end;
    piece.seen = areas.subarray(start, end).reduce((sum, area) => sum + area, 0);
    const { mesh, matrix } = piece.instance ?? { mesh: piece.mesh, matrix: IDENTITY };
    return {
      mesh,
      matrix,
      color: piece.color,
      key: keys.get(piece.slot) ?? "",
      seenIn: pooled(octants.subarray(start, end)),
      step: isBroad(piece.sizes, errorOfLevel(level)) ? Math.max(LEAF_STEP, step / 128) : step,
    };
  });

  const { bytes, facts } = encodeTile(origin, placed);
  const rounding = 1.4 * step;
  const error = rounding + pieces.reduce((largest, piece) => Math.max(largest, piece.error + piece.reach), 0);
  const box = shiftBox(growBox(boxOfPoints(whole.positions), rounding), origin);
  return {
    bytes,
    record: {
      box,
      error,
      standInError: Math.max(error, reduction.standInError),
      keepsBands: level <= LAST_BANDED_LEVEL,
      ...facts,
    },
    level,
    list: listOf(pieces, origin),
  };
}
