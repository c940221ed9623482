import type { Box } from "@/core/geometry/frames";
import type { StreamedForest } from "../tile-store";
import { mayBeSeen, pixelsPerMetre, type View } from "../view";

export interface GridNode {
  id: string;
  box: Box;
  error: number;
  bytes: number;
  children: GridNode[];
  parent?: GridNode;
  /** A node without a tile, whose children become known when its skeleton is loaded. */
  nest?: { isOpen: boolean };
}

export interface GridTile {
  id: string;
  bytes: number;
}

/** A quadtree over a flat square. */
export function quadtree(id: string, x: number, y: number, side: number, levels: number): GridNode {
  const half = side / 2;
  const quarters = levels > 1 ? [0, 1, 2, 3] : [];
  const node: GridNode = {
    id,
    box: { min: [x, y, 0], max: [x + side, y + side, 1] },
    error: levels > 1 ? side / 200 : 0,
    bytes: 100 + ((x * 7 + y * 13 + levels) % 50),
    children: quarters.map((at) => quadtree(`${id}${at}`, x + (at % 2) * half, y + (at >> 1) * half, half, levels - 1)),
  };
  for (const child of node.children) child.parent = node;
  return node;
}

export function nested(tree: GridNode): GridNode {
  tree.parent = { id: `nest ${tree.id}`, box: tree.box, error: 0, bytes: 0, children: [tree], nest: { isOpen: false } };
  return tree.parent;
}

export const leavesOf = (node: GridNode): GridNode[] =>
  node.children.length ? node.children.flatMap(leavesOf) : [node];
export const lineOf = (node: GridNode): GridNode[] => [node, ...(node.parent ? lineOf(node.parent) : [])];

/** `transfer` stands for the network: it resolves when the named file has arrived. */
export function gridForest(
  roots: GridNode[],
  view: View,
  transfer: (id: string) => Promise<void>,
  report: (id: string) => void = () => {},
): StreamedForest<GridNode, GridTile> {
  return {
    roots,
    childrenOf: (node) => (node.nest?.isOpen === false ? null : node.children),
    hasTile: (node) => !node.nest,
    bytesOf: (node) => node.bytes,
    isPresent: () => true,
    mayFetch: () => true,
    isInView: (node) => node.nest !== undefined || mayBeSeen(view, node.box),
    screenError: (node) => node.error * pixelsPerMetre(view, node.box),
    tileIdOf: (node) => node.id,
    loadTile: ({ id, bytes }) => transfer(id).then(() => ({ id, bytes })),
    reportFailure: (node) => report(node.id),
    filesFor: (unopened) =>
      unopened.map((node) => ({
        id: node.id,
        run: async () => {
          await transfer(node.id);
          node.nest = { isOpen: true };
        },
        report: () => report(node.id),
      })),
  };
}
