import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { type BuiltNode, buildTree, countUnbuilt, nodesOf, type RunJob } from "@/core/hdlod/build/build-tree";
import type { PresenceOf } from "@/core/hdlod/build/plan-original";
import { planFreshTree, planRevisedTree, type TreePlan, type TreeState } from "@/core/hdlod/build/revise-tree";
import { ShapeSource } from "@/core/hdlod/build/scene";
import { decodeTreeStates, encodeTreeStates, TREE_STATE_FILE, type TreeStates } from "@/core/hdlod/build/tree-state";
import { tilesetOf } from "@/core/hdlod/build/write-tileset";
import { encodeObjectIndex } from "@/core/hdlod/object-index";
import { ALWAYS_PRESENT, type TimeFunction } from "@/core/hdlod/presence";
import { TILESET_FILE } from "@/core/hdlod/skeleton";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import type { ModelGeometry, ObjectKind } from "@/core/models/model-geometry";
import type { ObjectKey } from "@/core/models/object-ref";
import { BuilderPool } from "./builder-pool";
import { replaceFile, reuseFile, writeHashedFile } from "./hashed-files";

const KINDS: readonly ObjectKind[] = ["element", "space", "opening"];

/** A thread starts cold, and simplifies again the shapes that others have; it takes this many leaves to pay. */
const LEAVES_PER_THREAD = 4;

const ALWAYS_ANEW = message("build.anew.original");

export interface BuildClustersOptions {
  readonly geometry: ModelGeometry;
  /** Gets `tileset.json`, the build state, and the files named by their hash. */
  readonly outDir: string;
  /** The `outDir` of the previous revision. Objects whose parts are bit for bit the same count as unchanged. */
  readonly previousDir?: string;
  /** Builds the elements' tree in the original form, and always anew. An object without an entry is always present. */
  readonly presences?: ReadonlyMap<ObjectKey, TimeFunction>;
  /** The most triangles, as placed, that objects may have to share a leaf. */
  readonly leafTriangles?: number;
  readonly signal?: AbortSignal;
  /** The share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface BuildClustersResult {
  readonly clusters: number;
  readonly clustersBuilt: number;
  readonly clusterMs: number;
  /** Why a previous revision's tree was not updated but built anew. */
  readonly fullRebuildReason?: Message;
  /** The names of all that belongs to this build in `outDir`. */
  readonly files: readonly string[];
}

function tilesOf(root: BuiltNode | undefined): string[] {
  return nodesOf(root).map((node) => node.built.record.tile);
}

/** The previous trees, or the reason why they cannot be used. */
function readPrevious(directory: string): TreeStates | Message {
  let states: TreeStates | undefined;
  try {
    states = decodeTreeStates(readFileSync(join(directory, TREE_STATE_FILE)));
  } catch {
    return message("build.anew.treeDamaged");
  }
  if (!states) return message("build.anew.otherVersion");
  if (states.size === 0) return message("build.anew.previousOriginal");
  const tiles = [...states.values()].flatMap(({ root }) => tilesOf(root));
  return tiles.every((tile) => existsSync(join(directory, tile))) ? states : message("build.anew.tilesMissing");
}

function threadsFor(plans: readonly TreePlan[]): number {
  const leaves = plans.flatMap(({ root }) => nodesOf(root)).filter((node) => node.items).length;
  const threads = Math.min(availableParallelism(), Math.floor(leaves / LEAVES_PER_THREAD));
  return threads > 1 ? threads : 0;
}

/** Writes the tilesets and their object indexes, and returns their names. */
function writeTilesets(
  states: TreeStates,
  { outDir, geometry }: BuildClustersOptions,
  presenceOf: PresenceOf | undefined,
): string[] {
  const bands = new Map(geometry.objects.map(({ key, band }) => [key, band]));
  const names = [TILESET_FILE];

  function write(bytes: Uint8Array | string, extension: string): string {
    const name = writeHashedFile(outDir, bytes, extension);
    names.push(name);
    return name;
  }

  function jsonOf(kind: ObjectKind, others?: { spaces?: string; openings?: string }): string {
    const root = states.get(kind)?.root;
    const leaves = nodesOf(root).flatMap((node) => node.built.objects ?? []);
    const objectIndex = write(
      encodeObjectIndex(leaves, (key) => bands.get(key) ?? 0),
      "bin",
    );
    return JSON.stringify(tilesetOf(root, { objectIndex, ...others }, kind === "element" ? presenceOf : undefined));
  }

  const aside = (kind: ObjectKind): string | undefined => states.get(kind)?.root && write(jsonOf(kind), "json");
  replaceFile(join(outDir, TILESET_FILE), jsonOf("element", { spaces: aside("space"), openings: aside("opening") }));
  return names;
}

/** Builds a model's cluster trees as 3D Tiles: one for its elements, and one each for its spaces and its openings. */
export async function buildClusters(options: BuildClustersOptions): Promise<BuildClustersResult> {
  const { geometry, outDir, previousDir, presences, signal, onProgress } = options;
  const start = performance.now();
  signal?.throwIfAborted();
  mkdirSync(outDir, { recursive: true });
  const previous = previousDir === undefined ? undefined : presences ? ALWAYS_ANEW : readPrevious(previousDir);
  const [previousStates, whyAnew] = previous && "code" in previous ? [undefined, previous] : [previous];
  const presenceOf = presences && ((key: ObjectKey): TimeFunction => presences.get(key) ?? ALWAYS_PRESENT);
  const shapes = new ShapeSource(geometry.shapes, options.leafTriangles);
  const plans = KINDS.map((kind) => {
    const objects = geometry.objects.filter((object) => object.kind === kind);
    const state = previousStates?.get(kind);
    return state
      ? planRevisedTree(state, objects, shapes)
      : planFreshTree(objects, shapes, kind === "element" ? presenceOf : undefined);
  });

  const planned = plans.reduce((sum, { root }) => sum + (root ? countUnbuilt(root) : 0), 0);
  const pool = new BuilderPool({ threads: threadsFor(plans), shapes, outDir, signal });
  let clustersBuilt = 0;
  const run: RunJob = async (makeJob, isUrgent) => {
    const built = await pool.run(makeJob, isUrgent);
    clustersBuilt++;
    onProgress?.(Math.min(1, clustersBuilt / planned));
    return built;
  };
  const trees = await Promise.all(
    plans.map(
      async (plan): Promise<TreeState> => ({
        ...plan,
        root: plan.root && (await buildTree(plan.root, plan.scene, run)),
      }),
    ),
  ).finally(() => pool.close());

  const states: TreeStates = new Map(trees.map((tree, at) => [KINDS[at], tree]));
  const tiles = trees.flatMap(({ root }) => tilesOf(root));
  if (previousDir !== undefined) for (const tile of tiles) reuseFile(tile, previousDir, outDir);
  // A tree that was planned for one schedule is no start for an update.
  replaceFile(join(outDir, TREE_STATE_FILE), encodeTreeStates(presences ? new Map() : states));
  return {
    files: [...new Set([...writeTilesets(states, options, presenceOf), TREE_STATE_FILE, ...tiles])],
    clusters: tiles.length,
    clustersBuilt,
    clusterMs: Math.round(performance.now() - start),
    fullRebuildReason: whyAnew ?? plans[0].fullRebuildReason,
  };
}
