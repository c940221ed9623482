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
import { ShapeSource } from "@/core/hdlod/kinds/plain/build/tree-objects";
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

const OBJECT_KINDS: readonly ObjectKind[] = ["element", "space", "opening"];

/** A thread starts cold, and simplifies again the shapes that others have; it takes this many leaves to pay. */
const LEAVES_PER_THREAD = 4;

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

function threadsFor(plans: readonly PlannedTree[]): number {
  const leaves = plans.flatMap(({ root }) => nodesOf(root)).filter((node) => node.items).length;
  const threads = Math.min(availableParallelism(), Math.floor(leaves / LEAVES_PER_THREAD));
  return threads > 1 ? threads : 0;
}

export async function buildPlainTrees(request: BuildRequest<ModelGeometry>): Promise<BuiltTrees> {
  const { geometry, outDir, previousDir, presenceOf, signal, onProgress } = request;
  const previous = previousDir === undefined ? undefined : presenceOf ? ALWAYS_ANEW : readPrevious(previousDir);
  const [previousStates, whyAnew] = previous && "code" in previous ? [undefined, previous] : [previous];
  const shapes = new ShapeSource(geometry.shapes, request.leafTriangles);
  const plans = OBJECT_KINDS.map((kind) => {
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
        root: plan.root && (await buildTree(plan.root, plan.source, run)),
      }),
    ),
  ).finally(() => pool.close());

  const states: TreeStates = new Map(trees.map((tree, at) => [OBJECT_KINDS[at], tree]));
  // A tree that was planned for one schedule is no start for an update.
  replaceFile(join(outDir, TREE_STATE_FILE), encodeTreeStates(presenceOf ? new Map() : states));
  const bands = new Map(geometry.objects.map(({ key, band }) => [key, band]));
  return {
    roots: new Map([...states].map(([kind, { root }]) => [kind, root])),
    bandOf: (key) => bands.get(key) ?? 0,
    clustersBuilt,
    fullRebuildReason: whyAnew ?? plans[0].fullRebuildReason,
    stateFiles: [TREE_STATE_FILE],
  };
}
