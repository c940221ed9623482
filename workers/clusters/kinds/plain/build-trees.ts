import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { filesOf, nodesOf } from "@/core/hdlod/build/finished-tree";
import { buildTree, countUnbuilt, type RunJob } from "@/core/hdlod/kinds/plain/build/build-tree";
import {
  type PlannedTree,
  planFreshTree,
  planRevisedTree,
  type TreeState,
} from "@/core/hdlod/kinds/plain/build/revise-tree";
import { ShapeSource } from "@/core/hdlod/kinds/plain/build/shape-source";
import {
  decodeTreeStates,
  encodeTreeStates,
  TREE_STATE_FILE,
  type TreeStates,
} from "@/core/hdlod/kinds/plain/build/tree-state";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import type { ModelGeometry, ObjectKind } from "@/core/models/model-geometry";
import { replaceFile } from "../../hashed-files";
import type { BuildRequest, BuiltTrees } from "../worker-kind";
import { BuilderPool } from "./builder-pool";
import { type LevelsIndex, takeOverLevels } from "./level-packs";

const OBJECT_KINDS: readonly ObjectKind[] = ["element", "space", "opening"];

/** A thread starts cold, so it takes this many leaves, or packs of shapes to simplify, to pay for one. */
const TASKS_PER_THREAD = 4;

/** The shapes of one pack have about so many triangles: few files, and yet enough tasks for all threads. */
const PACK_TRIANGLES = 30_000;

const ALWAYS_ANEW = message("build.anew.original");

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
  const tiles = [...states.values()].flatMap(({ root }) => filesOf(root));
  return tiles.every((tile) => existsSync(join(directory, tile))) ? states : message("build.anew.tilesMissing");
}

function threadsFor(plans: readonly PlannedTree[], packs: number): number {
  const leaves = plans.flatMap(({ root }) => nodesOf(root)).filter((node) => node.items).length;
  const threads = Math.min(availableParallelism(), Math.floor(Math.max(leaves, packs) / TASKS_PER_THREAD));
  return threads > 1 ? threads : 0;
}

/** The shapes and chunks that are still to be simplified, in packs. Sorted, so that the packs do not depend on order. */
function planPacks(shapes: ShapeSource, known: LevelsIndex): string[][] {
  const packs: string[][] = [];
  let room = 0;
  for (const hash of shapes.hashes.filter((each) => !known.has(each)).sort()) {
    for (const name of shapes.factsOf(hash).chunks ?? [hash]) {
      const { triangles } = shapes.factsOf(name);
      if (triangles === 0 || known.has(name)) continue;
      if (room <= 0) {
        packs.push([]);
        room = PACK_TRIANGLES;
      }
      packs[packs.length - 1].push(name);
      room -= triangles;
    }
  }
  return packs;
}

export async function buildPlainTrees(request: BuildRequest<ModelGeometry>): Promise<BuiltTrees> {
  const { geometry, outDir, previousDir, presenceOf, signal, onProgress } = request;
  const previous = previousDir === undefined ? undefined : presenceOf ? ALWAYS_ANEW : readPrevious(previousDir);
  const [previousStates, whyAnew] = previous && "code" in previous ? [undefined, previous] : [previous];
  const shapes = new ShapeSource(geometry, request.leafTriangles);
  const plans = OBJECT_KINDS.map((kind) => {
    const objects = geometry.objects.filter((object) => object.kind === kind);
    const state = previousStates?.get(kind);
    return state
      ? planRevisedTree(state, objects, shapes)
      : planFreshTree(objects, shapes, kind === "element" ? presenceOf : undefined);
  });

  const levels = new Map(
    previousDir === undefined ? [] : takeOverLevels(previousDir, outDir, (name) => shapes.isUsed(name)),
  );
  const unbuilt = plans.reduce((sum, { root }) => sum + (root ? countUnbuilt(root) : 0), 0);
  const packs = unbuilt > 0 ? planPacks(shapes, levels) : [];
  const pool = new BuilderPool({ threads: threadsFor(plans, packs.length), shapes, outDir, signal });
  let [packsWritten, clustersBuilt] = [0, 0];
  const reportProgress = (): void =>
    onProgress?.(Math.min(1, (packsWritten + clustersBuilt) / (packs.length + unbuilt)));

  // Leaves need no simplified shapes, and keep the threads busy while the last packs are written.
  const simplified = Promise.all(
    packs.map(async (names) => {
      for (const [name, location] of await pool.simplify(names)) levels.set(name, location);
      packsWritten++;
      reportProgress();
    }),
  );
  const run: RunJob = async (makeJob, goal) => {
    if (goal) await simplified;
    const built = await (goal ? pool.buildCoarse(makeJob, goal, levels) : pool.buildLeaf(makeJob));
    clustersBuilt++;
    reportProgress();
    return built;
  };
  const building = plans.map(
    async (plan): Promise<TreeState> => ({
      ...plan,
      root: plan.root && (await buildTree(plan.root, plan.source, run)),
    }),
  );
  const [trees] = await Promise.all([Promise.all(building), simplified]).finally(() => pool.close());

  const states: TreeStates = new Map(trees.map((tree, at) => [OBJECT_KINDS[at], tree]));
  // A tree that was planned for one schedule is no start for an update.
  replaceFile(join(outDir, TREE_STATE_FILE), encodeTreeStates(presenceOf ? new Map() : states));
  const bands = new Map(geometry.objects.map(({ key, band }) => [key, band]));
  return {
    roots: new Map([...states].map(([kind, { root }]) => [kind, root])),
    bandOf: (key) => bands.get(key) ?? 0,
    clustersBuilt,
    fullRebuildReason: whyAnew ?? plans[0].fullRebuildReason,
    stateFiles: [TREE_STATE_FILE, ...new Set([...levels.values()].map(({ file }) => file).sort())],
  };
}
