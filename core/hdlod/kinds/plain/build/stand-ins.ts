import { groupBy } from "@/core/collections";
import { unionBox } from "@/core/geometry/box";
import { boxOfPoints, triangleCount } from "@/core/geometry/mesh";
import { boxAlong, boxArea, boxMesh, type OrientedBox } from "@/core/geometry/oriented-box";
import { SurfaceIndex } from "@/core/geometry/surface-index";
import { length } from "@/core/geometry/vec3";
import { FLOAT_SLACK, type Piece, STAND_IN } from "./pieces";
import { isSlender } from "./settings";

/** Longer pieces, counted in errors, keep their own object's id, so that a click finds them. */
const MAX_MEMBER_LENGTH = 4;
/** A box would paint over the gaps between things that cover less of it than this, so it is made thinner. */
const MIN_COVERAGE = 1 / 3;

export interface Reduction {
  readonly pieces: Piece[];
  /** The size of the largest thing that lost its own id. */
  readonly standInError: number;
}

export const trianglesOf = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, piece) => sum + triangleCount(piece.mesh), 0);

/** An index with room for all the pieces, and none in it yet. */
export function indexFor(pieces: readonly Piece[], reach: number): SurfaceIndex {
  const box = pieces.map((piece) => boxOfPoints(piece.mesh.positions)).reduce(unionBox);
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
  // In the order of the other pieces' fields, which keeps the loops over them fast.
  return {
    slot,
    part: 0,
    component: STAND_IN,
    color,
    mesh: boxMesh(box, isCross ? "cross" : "solid"),
    instance: undefined,
    box,
    axes,
    sizes,
    area: boxArea(box),
    error: isCross ? sizes[2] / 2 : 0,
    reach,
    seen,
  };
}

function standInFor(members: readonly Piece[], largest: Piece, around: OrientedBox, error: number): Piece | undefined {
  const [long, wide, thick] = around.sizes;
  let budget = error;
  let covered = 0;
  let seen = 0;
  for (const member of members) {
    budget = Math.min(budget, error - member.error - member.reach);
    covered += Math.min(member.area / 2, member.sizes[0] * member.sizes[1]);
    seen += member.seen;
  }
  const coverage = covered / (long * wide);
  const shrink = coverage < MIN_COVERAGE ? coverage : 1;
  if (Math.hypot(thick, shrink < 1 ? wide : 0) > 2 * budget) return undefined;
  const box: OrientedBox = { ...around, sizes: [long, shrink * wide, thick <= wide / 5 ? 0 : shrink * thick] };
  const reach = error - (isSlender(box.sizes, error) ? box.sizes[2] / 2 : 0);
  const standIn = standInPiece(box, { slot: largest.slot, color: largest.color, reach, seen }, error);
  if (triangleCount(standIn.mesh) > trianglesOf(members)) return undefined;
  // By its sizes, the members are near the box. It remains to show that the box is near the members.
  const index = indexFor(members, budget);
  for (const member of members) index.add(member.mesh);
  return index.covers(standIn.mesh, budget) ? standIn : undefined;
}

/** Two halves, across the axis along which the pieces are spread widest. */
function halve(pieces: readonly Piece[], [x, y, z]: OrientedBox["axes"][0]): Piece[][] {
  const places = pieces.map(({ mesh: { positions: p } }) => {
    let sum = 0;
    for (let at = 0; at < p.length; at += 3) sum += x * p[at] + y * p[at + 1] + z * p[at + 2];
    return (3 * sum) / p.length;
  });
  const middle = (places.reduce((a, b) => Math.min(a, b)) + places.reduce((a, b) => Math.max(a, b))) / 2;
  const low = pieces.filter((_, at) => places[at] < middle);
  const high = pieces.filter((_, at) => places[at] >= middle);
  return low.length > 0 ? [low, high] : [pieces.slice(0, pieces.length >> 1), pieces.slice(pieces.length >> 1)];
}

/** Replaces crowds of small pieces of one colour by boxes that cover the same pixels: a wall for its bricks. */
export function mergeSmallPieces(pieces: readonly Piece[], error: number): Reduction {
  const result: Piece[] = [];
  let standInError = 0;

  function merge(members: readonly Piece[]): void {
    if (members.length === 1) {
      result.push(members[0]);
      return;
    }
    const largest = members.reduce((a, b) => (b.area > a.area ? b : a));
    const box = boxAlong(
      largest.axes,
      members.map((member) => member.mesh.positions),
    );
    const standIn = standInFor(members, largest, box, error);
    if (!standIn) {
      for (const half of halve(members, box.axes[0])) merge(half);
      return;
    }
    result.push(standIn);
    if (members.some((member) => member.slot !== largest.slot)) {
      standInError = Math.max(standInError, length(box.sizes));
    }
  }

  const isSmall = (piece: Piece): boolean =>
    piece.component === STAND_IN || piece.sizes[0] <= MAX_MEMBER_LENGTH * error;
  // Longer rods merge only within their object.
  const colors = groupBy(pieces, (piece) => (isSmall(piece) || piece.sizes[1] <= 2 * error ? piece.color : piece));
  for (const sameColor of colors.values()) {
    if (sameColor.length === 1) result.push(sameColor[0]);
    else for (const crowd of groupBy(sameColor, (piece) => isSmall(piece) || piece.slot).values()) merge(crowd);
  }
  return { pieces: result, standInError };
}

export interface ThinningOptions {
  readonly error: number;
  /** The share of all that is seen which may go. */
  readonly seenShare: number;
  /** Wider pieces stay, seen or not. In metres. */
  readonly maxWidth: number;
}

/** A piece that is mostly hidden has others close behind it, so that less changes in the picture when it goes. */
const lossOf = ({ seen, area }: Piece): number => seen * Math.min(1, (4 * seen) / area || 0);

/** Leaves out the pieces that add least to the picture for their triangles, where others of their group lie within the error. */
export function dropCoveredPieces(groups: readonly Piece[][], options: ThinningOptions): Reduction {
  const pieces = groups.flat();
  const { error, seenShare, maxWidth } = options;
  const worth = (piece: Piece): number => lossOf(piece) / triangleCount(piece.mesh);
  let allowance = seenShare * pieces.reduce((sum, piece) => sum + piece.seen, 0);
  const candidates = new Set<Piece>();
  for (const piece of pieces.filter(({ sizes }) => sizes[1] <= maxWidth).sort((a, b) => worth(a) - worth(b))) {
    allowance -= lossOf(piece);
    if (allowance < 0) break;
    candidates.add(piece);
  }
  const thinned = groups.map((group) => {
    const members = new Set(group);
    return dropCandidates(group, new Set([...candidates].filter((piece) => members.has(piece))), error);
  });
  return {
    pieces: thinned.flatMap((each) => each.pieces),
    standInError: Math.max(...thinned.map((each) => each.standInError)),
  };
}

function dropCandidates(pieces: readonly Piece[], candidates: ReadonlySet<Piece>, error: number): Reduction {
  if (candidates.size === 0) return { pieces: [...pieces], standInError: 0 };
  const index = indexFor(pieces, error);
  const kept: Piece[] = [];
  const owners = new Uint32Array(trianglesOf(pieces));
  const dropped = new Set<Piece>();
  let standInError = 0;

  function keep(piece: Piece): void {
    owners.fill(kept.push(piece) - 1, index.size, index.size + triangleCount(piece.mesh));
    index.add(piece.mesh);
  }

  for (const piece of pieces) if (!candidates.has(piece)) keep(piece);
  for (const piece of [...candidates].sort((a, b) => b.area - a.area)) {
    const budget = error - piece.error - piece.reach;
    if (budget <= 0 || !index.covers(piece.mesh, budget)) {
      keep(piece);
      continue;
    }
    dropped.add(piece);
    for (const triangle of index.witnesses) {
      const witness = kept[owners[triangle]];
      witness.reach = Math.max(witness.reach, error - witness.error);
      if (witness.slot !== piece.slot) standInError = Math.max(standInError, length(piece.sizes));
    }
  }
  return { pieces: pieces.filter((piece) => !dropped.has(piece)), standInError };
}
