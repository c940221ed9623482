import { boxDiagonal } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import type { PresenceOf } from "../presence";
import { SHARING_FORMAT, TILESET_FORMAT, type Tileset, type TilesetNode } from "../skeleton";
import { type FinishedNode, nodesOf } from "./finished-tree";
import { focusOf } from "./focus";
import { leafTiming, parentTiming, roundPresence, type Timing } from "./time-functions";

/** Boxes are rounded outward to a binary fraction, so that centre and half size give the corners back exactly. */
const BOX_STEPS_PER_METRE = 32;

function volumeOf({ min, max }: Box): number[] {
  const low = min.map((value) => Math.floor(value * BOX_STEPS_PER_METRE) / BOX_STEPS_PER_METRE);
  const high = max.map((value) => Math.ceil(value * BOX_STEPS_PER_METRE) / BOX_STEPS_PER_METRE);
  const [x, y, z] = high.map((value, axis) => (value - low[axis]) / 2);
  return [low[0] + x, low[1] + y, low[2] + z, x, 0, 0, 0, y, 0, 0, 0, z];
}

const roundUp = (metres: number): number => Math.ceil(metres * 1e4) / 1e4;

interface Written {
  readonly node: TilesetNode;
  /** Only in the original form. */
  readonly timing?: Timing;
}

function write({ built, children }: FinishedNode, presenceOf: PresenceOf | undefined): Written {
  const { box, error, standInError, keepsBands, tile, tileBytes, decodedBytes, triangles, outerTriangles, drawCalls } =
    built.record;
  const below = children.map((child) => write(child, presenceOf));
  const volume = volumeOf(box);
  const size = 2 * Math.hypot(...volume.slice(3));
  const timing =
    presenceOf &&
    (built.objects
      ? leafTiming(size, presenceOf(built.objects.keys[0]))
      : parentTiming(
          size,
          roundUp(error),
          below.flatMap((child) => child.timing ?? []),
        ));
  const functions = timing && {
    HDLODPresenceFunction: roundPresence(timing.presence),
    HDLODErrorFunction: timing.error,
  };
  const costs = { tileBytes, decodedBytes, triangles, outerTriangles, drawCalls };
  const node = {
    boundingVolume: { box: volume },
    geometricError: roundUp(error),
    content: { uri: tile },
    extras: { standInError: roundUp(standInError), keepsBands, shared: built.record.shared, ...costs, ...functions },
    children: below.length > 0 ? below.map((child) => child.node) : undefined,
  };
  return { node, timing };
}

const EMPTY_ROOT: TilesetNode = { boundingVolume: { box: new Array(12).fill(0) }, geometricError: 0 };

/** A 3D Tiles 1.1 tileset in the model's own frame. With `presenceOf`, it is of the original form. */
export function tilesetOf(
  root: FinishedNode | undefined,
  files: Omit<Tileset["extras"], "format" | "focus">,
  presenceOf?: PresenceOf,
): Tileset {
  const isSharing = nodesOf(root).some(({ built }) => built.record.shared);
  return {
    asset: { version: "1.1" },
    geometricError: root ? roundUp(Math.max(boxDiagonal(root.built.record.box), root.built.record.error)) : 0,
    extras: { format: isSharing ? SHARING_FORMAT : TILESET_FORMAT, focus: root && focusOf(root), ...files },
    root: { refine: "REPLACE", ...(root ? write(root, presenceOf).node : EMPTY_ROOT) },
  };
}
