import { UserError } from "@/core/errors";
import type { Box } from "@/core/geometry/frames";
import type { TimeFunction } from "./presence";
import { type TileKind, tileKindOf } from "./tile-kind";

export const TILESET_FILE = "tileset.json";

/** Of the tileset's extras, the tiles and the object index together. */
export const TILESET_FORMAT = 1;

/** The format of a tileset with shared files, which a reader of the first would decode wrongly. */
export const SHARING_FORMAT = 2;

/** The forms of a tree: for any variant, or with one schedule baked in. */
export const METHODS = ["multi-variant", "original"] as const;

export type Method = (typeof METHODS)[number];

/** A node of the tree. It stands for all its descendants, and they replace it. */
export interface Cluster {
  /** Its place in `Skeleton.clusters`. Across revisions, `tile` is what identifies a cluster. */
  readonly index: number;
  readonly parent: Cluster | undefined;
  readonly children: readonly Cluster[];
  /** In the model's frame. Contains the children's boxes. */
  readonly box: Box;
  /** Metres, in both directions between the tile and the exact surfaces. 0 for leaves; at least the children's. */
  readonly error: number;
  /**
   * Takes the place of `error` while only some of the objects below are visible: the size of the largest thing
   * that the tile shows under another object's id. At least `error`, and the children's.
   */
  readonly standInError: number;
  /** Whether objects stand in only for others of their band. `error` then holds while each band is all shown or all hidden. */
  readonly keepsBands: boolean;
  /** The tile's file name, made from the hash of its bytes. */
  readonly tile: string;
  readonly tileBytes: number;
  /** The files that the tile needs and shares with other tiles, if there are any. They are not in `tileBytes`. */
  readonly shared?: readonly string[];
  /** The size of the arrays that `decodeTile` returns. */
  readonly decodedBytes: number;
  /** As drawn: each instance counts. */
  readonly triangles: number;
  readonly outerTriangles: number;
  readonly drawCalls: number;
  /** Only in the original form: 1 while the tile is drawn, 0 while nothing is drawn in its place. */
  readonly HDLODPresenceFunction?: TimeFunction;
  /** Only in the original form, where it takes the place of `error`. */
  readonly HDLODErrorFunction?: TimeFunction;
}

/** The part of a tree that stays in memory. File names are relative to the tileset's own. */
export interface Skeleton {
  /** The kind whose builder made the tree. Each tile also has a tag of its own, by which it is decoded. */
  readonly kind: TileKind;
  /** Undefined where the model has nothing to draw. */
  readonly root: Cluster | undefined;
  /** Parents before their children. */
  readonly clusters: readonly Cluster[];
  /** What the first view frames: the model without its strays. */
  readonly focus: Box | undefined;
  /** The file for `decodeObjectIndex`. The first picture does not need it. */
  readonly objectIndex: string;
  /** Spaces and openings have tilesets of their own, to be fetched when asked for. */
  readonly spaces?: string;
  readonly openings?: string;
}

/** A cluster without its links. */
export type ClusterRecord = Omit<Cluster, "index" | "parent" | "children">;

export interface TilesetNode {
  readonly boundingVolume: { readonly box: readonly number[] };
  readonly geometricError: number;
  readonly refine?: "REPLACE";
  /** Missing, as are the extras, only in the root of a tileset with nothing to draw. */
  readonly content?: { readonly uri: string };
  readonly extras?: Omit<ClusterRecord, "box" | "error" | "tile">;
  readonly children?: readonly TilesetNode[];
}

export interface Tileset {
  readonly asset: { readonly version: "1.1" };
  readonly geometricError: number;
  readonly root: TilesetNode;
  readonly extras: Omit<Skeleton, "root" | "clusters" | "kind"> & { readonly format: number; readonly kind?: string };
}

/** Only Snagline writes this format, so the rest needs no check. */
function isTileset(json: unknown): json is Tileset {
  const format = (json as Partial<Tileset> | null | undefined)?.extras?.format;
  return format === TILESET_FORMAT || format === SHARING_FORMAT;
}

function boxOfVolume([x, y, z, halfX, , , , halfY, , , , halfZ]: readonly number[]): Box {
  return { min: [x - halfX, y - halfY, z - halfZ], max: [x + halfX, y + halfY, z + halfZ] };
}

/** Reads the parsed JSON of a tileset that Snagline wrote. */
export function parseSkeleton(json: unknown): Skeleton {
  if (!isTileset(json)) {
    throw new UserError("invalid", "This tileset was not written by this version of Snagline. Build the model again.");
  }
  const clusters: Cluster[] = [];

  function link(node: TilesetNode, parent: Cluster | undefined): Cluster | undefined {
    if (!node.content || !node.extras) return undefined;
    const children: Cluster[] = [];
    const cluster: Cluster = {
      index: clusters.length,
      parent,
      children,
      box: boxOfVolume(node.boundingVolume.box),
      error: node.geometricError,
      tile: node.content.uri,
      ...node.extras,
    };
    clusters.push(cluster);
    children.push(...(node.children ?? []).flatMap((child) => link(child, cluster) ?? []));
    return cluster;
  }

  const { focus, objectIndex, spaces, openings } = json.extras;
  return {
    kind: tileKindOf(json.extras.kind),
    root: link(json.root, undefined),
    clusters,
    focus,
    objectIndex,
    spaces,
    openings,
  };
}

export const isLeaf = (cluster: Cluster): boolean => cluster.children.length === 0;
