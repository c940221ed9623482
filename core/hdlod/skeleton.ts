import { z } from "zod";
import { UserError } from "@/core/errors";
import type { Box } from "@/core/geometry/frames";

export const TILESET_FILE = "tileset.json";

/** Of the tileset's extras, the tiles and the object index together. */
export const TILESET_FORMAT = 1;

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
  /** The tile's file name, made from the hash of its bytes. */
  readonly tile: string;
  readonly tileBytes: number;
  /** The size of the arrays that `decodeTile` returns. */
  readonly decodedBytes: number;
  /** As drawn: each instance counts. */
  readonly triangles: number;
  readonly outerTriangles: number;
  readonly drawCalls: number;
}

/** The part of a tree that stays in memory. File names are relative to the tileset's own. */
export interface Skeleton {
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

const pointSchema = z.tuple([z.number(), z.number(), z.number()]).readonly();

const nodeSchema = z.object({
  boundingVolume: z.object({ box: z.array(z.number()).length(12) }),
  geometricError: z.number(),
  refine: z.literal("REPLACE").optional(),
  content: z.object({ uri: z.string() }).optional(),
  extras: z
    .object({
      standInError: z.number(),
      tileBytes: z.number(),
      decodedBytes: z.number(),
      triangles: z.number(),
      outerTriangles: z.number(),
      drawCalls: z.number(),
    })
    .optional(),
  get children() {
    return z.array(nodeSchema).optional();
  },
});

const tilesetSchema = z.object({
  asset: z.object({ version: z.literal("1.1") }),
  geometricError: z.number(),
  root: nodeSchema,
  extras: z.object({
    format: z.literal(TILESET_FORMAT),
    focus: z.object({ min: pointSchema, max: pointSchema }).optional(),
    objectIndex: z.string(),
    spaces: z.string().optional(),
    openings: z.string().optional(),
  }),
});

export type TilesetNode = z.infer<typeof nodeSchema>;
export type Tileset = z.infer<typeof tilesetSchema>;

function boxOfVolume([x, y, z, halfX, , , , halfY, , , , halfZ]: readonly number[]): Box {
  return { min: [x - halfX, y - halfY, z - halfZ], max: [x + halfX, y + halfY, z + halfZ] };
}

/** Reads the parsed JSON of a tileset that Snagline wrote. */
export function parseSkeleton(json: unknown): Skeleton {
  const parsed = tilesetSchema.safeParse(json);
  if (!parsed.success) {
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

  const { focus, objectIndex, spaces, openings } = parsed.data.extras;
  return { root: link(parsed.data.root, undefined), clusters, focus, objectIndex, spaces, openings };
}

export const isLeaf = (cluster: Cluster): boolean => cluster.children.length === 0;
