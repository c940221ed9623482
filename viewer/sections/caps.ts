import { type Plane, removesAllOf, removesSomeOf } from "@/core/hdlod/cut/view";
import { ALL_OCTANTS } from "@/core/hdlod/octants";
import { isOpaque, type MergedMesh } from "@/core/hdlod/tile";
import { cameraAxes, UP } from "@/core/viewpoints/camera";
import { LoadedTile } from "../tiles/loaded-tile";
import { type Piece, placedPositions } from "../tiles/pieces";
import { fillLoops, type Segment } from "./fill";

/** Metres beyond a plane that are still kept, so that a face in the plane is not half cut away by rounding. */
export const SECTION_MARGIN = 0.001;
/** Metres. The gap that the rounding of a leaf's vertices may open in a closed mesh. */
const LEAF_GAP = 0.002;

interface Cap {
  readonly piece: Piece;
  /** Three corners a triangle, each as x and y in the plane. */
  readonly corners: readonly number[];
}

const axesOf = ({ normal }: Plane): ReturnType<typeof cameraAxes> => cameraAxes({ direction: normal, up: UP });

function crossPiece(piece: Piece, plane: Plane, segments: Segment[]): void {
  const positions = placedPositions(piece);
  const { right, up, forward } = axesOf(plane);
  const along = (axis: readonly number[], vertex: number): number =>
    axis[0] * positions[3 * vertex] + axis[1] * positions[3 * vertex + 1] + axis[2] * positions[3 * vertex + 2];
  const { indices } = piece;
  const ends: number[] = [];
  for (let face = 0; face < indices.length; face += 3) {
    for (let corner = 0; corner < 3; corner++) {
      const from = indices[face + corner];
      const to = indices[face + ((corner + 1) % 3)];
      const fromHeight = along(forward, from) - plane.offset;
      const toHeight = along(forward, to) - plane.offset;
      if (fromHeight > 0 === toHeight > 0) continue;
      // This form gives the same bits from either end, so the two faces of an edge agree on the point.
      const between = (axis: readonly number[]): number =>
        (along(axis, from) * toHeight - along(axis, to) * fromHeight) / (toHeight - fromHeight);
      ends.push(between(right), between(up));
    }
  }
  for (let at = 0; at < ends.length; at += 4) segments.push([ends[at], ends[at + 1], ends[at + 2], ends[at + 3]]);
}

/** An instance is a solid by itself. The other pieces of an object make one for each of its colours. */
function solidsAcross(pieces: readonly Piece[], plane: Plane): Piece[][] {
  const solids = new Map<Piece | string, Piece[]>();
  for (const piece of pieces) {
    if (!removesSomeOf(plane, piece.box) || removesAllOf(plane, piece.box)) continue;
    const key = piece.matrix ? piece : `${piece.object} ${piece.color}`;
    const solid = solids.get(key);
    if (solid) solid.push(piece);
    else solids.set(key, [piece]);
  }
  return [...solids.values()];
}

function meshOf(caps: readonly Cap[], plane: Plane): MergedMesh {
  const { right, up, forward } = axesOf(plane);
  const vertices = caps.reduce((sum, { corners }) => sum + corners.length / 2, 0);
  const positions = new Float32Array(3 * vertices);
  const objects = new Float32Array(vertices);
  const colors = new DataView(new ArrayBuffer(4 * vertices));
  let vertex = 0;
  const addRange = (opaque: boolean): MergedMesh["opaque"] => {
    const start = vertex;
    for (const { piece, corners } of caps.filter((cap) => isOpaque(cap.piece.color) === opaque)) {
      for (let at = 0; at < corners.length; at += 2, vertex++) {
        for (let axis = 0; axis < 3; axis++) {
          positions[3 * vertex + axis] =
            right[axis] * corners[at] + up[axis] * corners[at + 1] + forward[axis] * plane.offset;
        }
        objects[vertex] = piece.object;
        colors.setUint32(4 * vertex, piece.color);
      }
    }
    return { start, outerCount: vertex - start, count: vertex - start };
  };
  const ranges = { opaque: addRange(true), translucent: addRange(false) };
  return {
    positions,
    objects,
    colors: new Uint8Array(colors.buffer),
    indices: Uint32Array.from(objects.keys()),
    octants: new Uint8Array(vertices / 3).fill(ALL_OCTANTS),
    ...ranges,
  };
}

function closeCut(source: LoadedTile, plane: Plane, error: number): LoadedTile | null {
  const slice = { ...plane, offset: plane.offset + SECTION_MARGIN };
  const caps = solidsAcross(source.pieces, slice).map((solid): Cap => {
    const segments: Segment[] = [];
    for (const piece of solid) crossPiece(piece, slice, segments);
    return { piece: solid[0], corners: fillLoops(segments, LEAF_GAP + 2 * error) };
  });
  const merged = meshOf(caps, plane);
  return merged.indices.length > 0 ? new LoadedTile({ ...source.tile, merged, instanced: [] }, source.slots) : null;
}

/**
 * For each plane, given from the tile's origin, the faces that close the solids that it cuts, or null if there are
 * none. The tile keeps them until it is asked for other planes. `error` is the cluster's.
 */
export function capsOf(source: LoadedTile, planes: readonly Plane[], error: number): (LoadedTile | null)[] {
  const before = source.caps;
  source.caps = new Map();
  const caps = planes.map((plane) => {
    const key = `${plane.normal} ${plane.offset}`;
    const known = source.caps.has(key) ? source.caps : before;
    const cap = known.has(key) ? (known.get(key) ?? null) : closeCut(source, plane, error);
    source.caps.set(key, cap);
    return cap;
  });
  for (const [key, cap] of before) if (!source.caps.has(key)) cap?.release();
  return caps;
}
