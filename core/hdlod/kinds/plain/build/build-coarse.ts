import { groupBy } from "@/core/collections";
import { growBox, shiftBox } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import { boxOfPoints, joinMeshes, largestScale, triangleCount } from "@/core/geometry/mesh";
import type { Axes } from "@/core/geometry/oriented-box";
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
import { exposuresOf } from "./outer-faces";
import {
  FLOAT_SLACK,
  PIECE_FIELDS,
  type Piece,
  type PieceList,
  placedMesh,
  STAND_IN,
  STAND_IN_FIELDS,
  trianglesOf,
  WHOLE_PART,
} from "./pieces";
import { errorOfLevel, isBroad, LAST_BANDED_LEVEL, LEAF_STEP, levelWithin } from "./settings";
import { mergeSmallPieces, type Reduction, standInPiece } from "./stand-ins";
import { dropCoveredPieces, fewestTrianglesLeft, type ThinningOptions } from "./thinning";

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

function componentPiece({ box, area: ownArea, forms }: Component, use: Use, error: number): Piece {
  const { slot, part, component, color, reach, matrix } = use;
  const stretch = largestScale(matrix) || 1;
  const limit = Math.max(0, error * (1 + FLOAT_SLACK) - reach) / stretch;
  const form = formWithin(forms, levelWithin(error / stretch), limit);
  const sides = [turn(matrix, box.axes[0]), turn(matrix, box.axes[1])] as const;
  const a = length(sides[0]) * box.sizes[0];
  const b = length(sides[1]) * box.sizes[1];
  const c = length(turn(matrix, box.axes[2])) * box.sizes[2];
  const area = ownArea * length(sides[0]) * length(sides[1]);
  return {
    slot,
    part,
    component,
    color,
    mesh: form.mesh,
    matrix,
    triangles: triangleCount(form.mesh),
    placed: undefined,
    box: undefined,
    sides,
    sizes: [Math.max(a, b, c), Math.max(Math.min(a, b), Math.min(Math.max(a, b), c)), Math.min(a, b, c)],
    area,
    error: form.error * stretch,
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
function thinningAt(error: number, pressure: number): ThinningOptions {
  return { error, seenShare: SEEN_SHARE * Math.max(1, pressure / 4), maxWidth: MAX_DROPPED_WIDTH * error * pressure };
}

function reduce(groups: Iterable<Piece[]>, thinning: ThinningOptions): Reduction {
  const merged = Array.from(groups, (pieces) => mergeSmallPieces(pieces, thinning.error));
  const thinned = dropCoveredPieces(
    merged.map(({ pieces }) => pieces),
    thinning,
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
    const thinning = thinningAt(error, 2 ** (level - goal.level));
    const pieces = piecesAt(job, componentsOf, origin, error);
    let triangles = fewestTrianglesLeft(pieces, thinning);
    if (triangles <= goal.maxTriangles) {
      const groups = groupBy(pieces, ({ slot }) => level <= LAST_BANDED_LEVEL && bands.get(slot));
      const reduction = reduce(groups.values(), thinning);
      triangles = trianglesOf(reduction.pieces);
      if (triangles <= goal.maxTriangles) return { ...reduction, level };
    }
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
  const whole = joinMeshes(pieces.map(placedMesh));
  const counts = pieces.map(({ triangles }) => triangles);
  const exposures = exposuresOf(whole, counts, trianglesOf(opaque), errorOfLevel(level));
  const keys = new Map(job.keys.map((key, at) => [job.list.pieces[PIECE_FIELDS * at], key]));
  const step = STEP_SHARE * errorOfLevel(level);
  const placed = pieces.map((piece, at) => {
    piece.seen = exposures[at].area;
    const { mesh, matrix } = piece;
    return {
      mesh,
      matrix,
      color: piece.color,
      key: keys.get(piece.slot) ?? "",
      seenIn: exposures[at].octants,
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
