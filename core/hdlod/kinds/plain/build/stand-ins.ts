import { groupBy } from "@/core/collections";
import { unionBox } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import { boxOfPoints, triangleCount } from "@/core/geometry/mesh";
import { axesFrom, boxAlong, boxArea, boxMesh, type OrientedBox } from "@/core/geometry/oriented-box";
import { SurfaceIndex } from "@/core/geometry/surface-index";
import { dot, length, scale } from "@/core/geometry/vec3";
import { FLOAT_SLACK, type Piece, placedMesh, STAND_IN, trianglesOf } from "./pieces";
import { isSlender } from "./settings";

/** Longer pieces, counted in errors, keep their own object's id, so that a click finds them. */
const MAX_MEMBER_LENGTH = 4;
/** A box would paint over the gaps between things that cover less of it than this, so it is made thinner. */
const MIN_COVERAGE = 1 / 3;

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export interface Reduction {
  readonly pieces: Piece[];
  /** The size of the largest thing that lost its own id. */
  readonly standInError: number;
}

/** An index with room for all the pieces, and none in it yet. */
export function indexFor(pieces: readonly Piece[], reach: number): SurfaceIndex {
  const box = pieces.map((piece) => boxOfPoints(placedMesh(piece).positions)).reduce(unionBox);
  return new SurfaceIndex({ box, triangles: trianglesOf(pieces), reach });
}

export function standInPiece(
  box: OrientedBox,
  fields: Pick<Piece, "slot" | "color" | "reach" | "seen">,
  error: number,
): Piece {
  const { axes, sizes } = box;
  const { slot, color, reach, seen } = fields;
  const isCross = isSlender(sizes, error) && reach + sizes[2] / 2 <= error * (1 + FLOAT_SLACK);
  const mesh = boxMesh(box, isCross ? "cross" : "solid");
  // In the order of the other pieces' fields, which keeps the loops over them fast.
  return {
    slot,
    part: 0,
    component: STAND_IN,
    color,
    mesh,
    matrix: IDENTITY,
    triangles: triangleCount(mesh),
    placed: mesh,
    box,
    sides: [axes[0], axes[1]],
    sizes,
    area: boxArea(box),
    error: isCross ? sizes[2] / 2 : 0,
    reach,
    seen,
  };
}

/** How far a stand-in may be from these pieces. */
const budgetOf = (members: readonly Piece[], error: number): number =>
  members.reduce((least, member) => Math.min(least, error - member.error - member.reach), error);

/** By what to narrow a box of these sizes to cover what its members do. Undefined if it is then too far from them. */
function shrinkToFit(members: readonly Piece[], [long, wide, thick]: Vec3, error: number): number | undefined {
  const covered = members.reduce((sum, { area, sizes }) => sum + Math.min(area / 2, sizes[0] * sizes[1]), 0);
  const coverage = covered / (long * wide);
  const shrink = coverage < MIN_COVERAGE ? coverage : 1;
  return length([thick, shrink < 1 ? wide : 0, 0]) > 2 * budgetOf(members, error) ? undefined : shrink;
}

function standInFor(members: readonly Piece[], largest: Piece, around: OrientedBox, error: number): Piece | undefined {
  const [long, wide, thick] = around.sizes;
  const shrink = shrinkToFit(members, around.sizes, error);
  if (shrink === undefined) return undefined;
  const budget = budgetOf(members, error);
  const seen = members.reduce((sum, member) => sum + member.seen, 0);
  const box: OrientedBox = { ...around, sizes: [long, shrink * wide, thick <= wide / 5 ? 0 : shrink * thick] };
  const reach = error - (isSlender(box.sizes, error) ? box.sizes[2] / 2 : 0);
  const standIn = standInPiece(box, { slot: largest.slot, color: largest.color, reach, seen }, error);
  if (standIn.triangles > trianglesOf(members)) return undefined;
  // By its sizes, the members are near the box. It remains to show that the box is near the members.
  const index = indexFor(members, budget);
  for (const member of members) index.add(placedMesh(member));
  return index.covers(standIn.mesh, budget) ? standIn : undefined;
}

interface Member {
  readonly piece: Piece;
  /** The mean of its vertices. */
  readonly center: Vec3;
}

function memberOf(piece: Piece): Member {
  const { positions: p } = placedMesh(piece);
  let [x, y, z] = [0, 0, 0];
  for (let at = 0; at < p.length; at += 3) {
    x += p[at];
    y += p[at + 1];
    z += p[at + 2];
  }
  return { piece, center: scale([x, y, z], 3 / p.length) };
}

interface Spread {
  readonly axis: Vec3;
  readonly middle: number;
  readonly size: number;
}

function spreadAlong(axis: Vec3, members: readonly Member[]): Spread {
  let low = Infinity;
  let high = -Infinity;
  for (const { center } of members) {
    low = Math.min(low, dot(axis, center));
    high = Math.max(high, dot(axis, center));
  }
  return { axis, middle: (low + high) / 2, size: high - low };
}

function halve(members: readonly Member[], { axis, middle }: Spread): Member[][] {
  const low = members.filter(({ center }) => dot(axis, center) < middle);
  const high = members.filter(({ center }) => dot(axis, center) >= middle);
  const half = members.length >> 1;
  return low.length > 0 && high.length > 0 ? [low, high] : [members.slice(0, half), members.slice(half)];
}

const isSmall = (piece: Piece, error: number): boolean =>
  piece.component === STAND_IN || piece.sizes[0] <= MAX_MEMBER_LENGTH * error;

/** Longer rods merge too, but only within their object. */
export const mayMerge = (piece: Piece, error: number): boolean => isSmall(piece, error) || piece.sizes[1] <= 2 * error;

/** Replaces crowds of small pieces of one colour by boxes that cover the same pixels: a wall for its bricks. */
export function mergeSmallPieces(pieces: readonly Piece[], error: number): Reduction {
  const result: Piece[] = [];
  let standInError = 0;

  function merge(crowd: readonly Member[]): void {
    const members = crowd.map(({ piece }) => piece);
    if (members.length === 1) {
      result.push(members[0]);
      return;
    }
    const largest = members.reduce((a, b) => (b.area > a.area ? b : a));
    const axes = axesFrom(...largest.sides);
    const [long, wide, thick] = axes.map((axis) => spreadAlong(axis, crowd)).sort((a, b) => b.size - a.size);
    // The true box is larger than that of the centres. Most crowds fail on the smaller one, which is far cheaper.
    const isHopeful = shrinkToFit(members, [long.size, wide.size, thick.size], error) !== undefined;
    const box =
      isHopeful &&
      boxAlong(
        axes,
        members.map((member) => placedMesh(member).positions),
      );
    const standIn = box && standInFor(members, largest, box, error);
    if (!standIn) {
      for (const half of halve(crowd, long)) merge(half);
      return;
    }
    result.push(standIn);
    if (members.some((member) => member.slot !== largest.slot)) {
      standInError = Math.max(standInError, length(box.sizes));
    }
  }

  for (const sameColor of groupBy(pieces, (piece) => (mayMerge(piece, error) ? piece.color : piece)).values()) {
    if (sameColor.length === 1) result.push(sameColor[0]);
    else
      for (const crowd of groupBy(sameColor, (piece) => isSmall(piece, error) || piece.slot).values())
        merge(crowd.map(memberOf));
  }
  return { pieces: result, standInError };
}
