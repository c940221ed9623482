import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { filesOf, nodesOf } from "@/core/hdlod/build/finished-tree";
import { tilesetOf } from "@/core/hdlod/build/write-tileset";
import { encodeObjectIndex } from "@/core/hdlod/object-index";
import { ALWAYS_PRESENT, type PresenceOf, type TimeFunction } from "@/core/hdlod/presence";
import { TILESET_FILE } from "@/core/hdlod/skeleton";
import { DEFAULT_TILE_KIND, type TileKind } from "@/core/hdlod/tile-kind";
import type { ObjectKind } from "@/core/models/model-geometry";
import type { ObjectKey } from "@/core/models/object-ref";
import { replaceFile, reuseFile, writeHashedFile } from "./hashed-files";
import type { BuildRequest, BuiltTrees } from "./kinds/worker-kind";
import { type Geometries, WORKER_KINDS } from "./kinds/worker-kinds";

export interface BuildClustersOptions<Kind extends TileKind = typeof DEFAULT_TILE_KIND>
  extends Omit<BuildRequest<Geometries[Kind]>, "presenceOf"> {
  /** Chooses the builder, and so what `geometry` must be. Plain if left out. */
  readonly kind?: Kind;
  /** Builds the elements' tree in the original form, and always anew. An object without an entry is always present. */
  readonly presences?: ReadonlyMap<ObjectKey, TimeFunction>;
}

export interface BuildClustersResult extends Pick<BuiltTrees, "clustersBuilt" | "fullRebuildReason"> {
  readonly clusters: number;
  readonly clusterMs: number;
  /** The names of all that belongs to this build in `outDir`. */
  readonly files: readonly string[];
}

/** Writes the tilesets and their object indexes, and returns their names. */
function writeTilesets(
  { roots, bandOf }: BuiltTrees,
  kind: TileKind,
  outDir: string,
  presenceOf?: PresenceOf,
): string[] {
  const names = [TILESET_FILE];

  function write(bytes: Uint8Array | string, extension: string): string {
    const name = writeHashedFile(outDir, bytes, extension);
    names.push(name);
    return name;
  }

  function jsonOf(objects: ObjectKind, others?: { spaces?: string; openings?: string }): string {
    const root = roots.get(objects);
    const leaves = nodesOf(root).flatMap((node) => node.built.objects ?? []);
    const objectIndex = write(encodeObjectIndex(leaves, bandOf), "bin");
    return JSON.stringify(
      tilesetOf(root, { kind, objectIndex, ...others }, objects === "element" ? presenceOf : undefined),
    );
  }

  const aside = (objects: ObjectKind): string | undefined => roots.get(objects) && write(jsonOf(objects), "json");
  replaceFile(join(outDir, TILESET_FILE), jsonOf("element", { spaces: aside("space"), openings: aside("opening") }));
  return names;
}

/** Builds a model's cluster trees as 3D Tiles: one for its elements, and one each for its spaces and its openings. */
export async function buildClusters<Kind extends TileKind = typeof DEFAULT_TILE_KIND>(
  options: BuildClustersOptions<Kind>,
): Promise<BuildClustersResult> {
  const { kind = DEFAULT_TILE_KIND as Kind, outDir, previousDir, presences, signal } = options;
  const start = performance.now();
  signal?.throwIfAborted();
  mkdirSync(outDir, { recursive: true });
  const presenceOf = presences && ((key: ObjectKey): TimeFunction => presences.get(key) ?? ALWAYS_PRESENT);
  const trees = await WORKER_KINDS[kind].build({ ...options, presenceOf });

  const roots = [...trees.roots.values()];
  const tiles = new Set(roots.flatMap(filesOf));
  if (previousDir !== undefined) for (const tile of tiles) reuseFile(tile, previousDir, outDir);
  return {
    files: [...new Set([...writeTilesets(trees, kind, outDir, presenceOf), ...trees.stateFiles, ...tiles])],
    clusters: roots.flatMap((root) => nodesOf(root)).length,
    clustersBuilt: trees.clustersBuilt,
    clusterMs: Math.round(performance.now() - start),
    fullRebuildReason: trees.fullRebuildReason,
  };
}
