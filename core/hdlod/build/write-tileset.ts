import { boxDiagonal } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { TILESET_FORMAT, type Tileset, type TilesetNode } from "../skeleton";
import type { BuiltNode } from "./build-tree";
import { focusOf } from "./focus";

/** Boxes are rounded outward to a binary fraction, so that centre and half size give the corners back exactly. */
const BOX_STEPS_PER_METRE = 32;

function volumeOf({ min, max }: Box): number[] {
  const low = min.map((value) => Math.floor(value * BOX_STEPS_PER_METRE) / BOX_STEPS_PER_METRE);
  const high = max.map((value) => Math.ceil(value * BOX_STEPS_PER_METRE) / BOX_STEPS_PER_METRE);
  const [x, y, z] = high.map((value, axis) => (value - low[axis]) / 2);
  return [low[0] + x, low[1] + y, low[2] + z, x, 0, 0, 0, y, 0, 0, 0, z];
}

const roundUp = (metres: number): number => Math.ceil(metres * 1e4) / 1e4;

function nodeOf({ built, children }: BuiltNode): TilesetNode {
  const { box, error, standInError, tile, tileBytes, decodedBytes, triangles, outerTriangles, drawCalls } =
    built.record;
  return {
    boundingVolume: { box: volumeOf(box) },
    geometricError: roundUp(error),
    content: { uri: tile },
    extras: { standInError: roundUp(standInError), tileBytes, decodedBytes, triangles, outerTriangles, drawCalls },
    children: children.length > 0 ? children.map(nodeOf) : undefined,
  };
}

const EMPTY_ROOT: TilesetNode = { boundingVolume: { box: new Array(12).fill(0) }, geometricError: 0 };

/** A 3D Tiles 1.1 tileset in the model's own frame. */
export function tilesetOf(root: BuiltNode | undefined, files: Omit<Tileset["extras"], "format" | "focus">): Tileset {
  return {
    asset: { version: "1.1" },
    geometricError: root ? roundUp(Math.max(boxDiagonal(root.box), root.built.record.error)) : 0,
    extras: { format: TILESET_FORMAT, focus: root && focusOf(root), ...files },
    root: { refine: "REPLACE", ...(root ? nodeOf(root) : EMPTY_ROOT) },
  };
}
