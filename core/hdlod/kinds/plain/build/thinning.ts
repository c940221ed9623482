import { length } from "@/core/geometry/vec3";
import { type Piece, placedMesh, trianglesOf } from "./pieces";
import { indexFor, mayMerge, type Reduction } from "./stand-ins";

export interface ThinningOptions {
  readonly error: number;
  /** The share of all that is seen which may go. */
  readonly seenShare: number;
  /** Wider pieces stay, seen or not. In metres. */
  readonly maxWidth: number;
}

/** A piece that is mostly hidden has others close behind it, so that less changes in the picture when it goes. */
const lossOf = ({ seen, area }: Piece): number => seen * Math.min(1, (4 * seen) / area || 0);

/** The pieces that add least to the picture for their triangles, as many as `allowance` square metres pay for. */
function cheapestOf(pieces: readonly Piece[], allowance: number, maxWidth: number): Piece[] {
  const ranked = pieces
    .filter(({ sizes }) => sizes[1] <= maxWidth)
    .map((piece) => ({ piece, worth: lossOf(piece) / piece.triangles }))
    .sort((a, b) => a.worth - b.worth);
  const cheapest: Piece[] = [];
  let left = allowance;
  for (const { piece } of ranked) {
    left -= lossOf(piece);
    if (left < 0) break;
    cheapest.push(piece);
  }
  return cheapest;
}

const seenOf = (pieces: readonly Piece[]): number => pieces.reduce((sum, piece) => sum + piece.seen, 0);

/** What would be left if all that may merge vanished, and all that may be dropped were. It needs no placed mesh. */
export function fewestTrianglesLeft(pieces: readonly Piece[], { error, seenShare, maxWidth }: ThinningOptions): number {
  const unmerged = pieces.filter((piece) => !mayMerge(piece, error));
  return trianglesOf(unmerged) - trianglesOf(cheapestOf(unmerged, seenShare * seenOf(pieces), maxWidth));
}

/** Leaves out the pieces that add least to the picture, where others of their group lie within the error. */
export function dropCoveredPieces(
  groups: readonly Piece[][],
  { error, seenShare, maxWidth }: ThinningOptions,
): Reduction {
  const pieces = groups.flat();
  const candidates = cheapestOf(pieces, seenShare * seenOf(pieces), maxWidth);
  const thinned = groups.map((group) => {
    const members = new Set(group);
    return dropCandidates(group, new Set(candidates.filter((piece) => members.has(piece))), error);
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
    owners.fill(kept.push(piece) - 1, index.size, index.size + piece.triangles);
    index.add(placedMesh(piece));
  }

  for (const piece of pieces) if (!candidates.has(piece)) keep(piece);
  for (const piece of [...candidates].sort((a, b) => b.area - a.area)) {
    const budget = error - piece.error - piece.reach;
    if (budget <= 0 || !index.covers(placedMesh(piece), budget)) {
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
