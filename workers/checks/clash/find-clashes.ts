import { setImmediate } from "node:timers/promises";
import type { CheckResult } from "@/core/checks/result";
import { CLASH_DEFAULTS, type ClashOptions, clashResult } from "@/core/clash/clash";
import { clustersMeet } from "@/core/clash/near-clusters";
import { clashTester, nearPairs } from "@/core/clash/search-clashes";
import { groupBy } from "@/core/collections";
import { compareText } from "@/core/models/model";
import { type ClashModel, type ClashObject, OpenModel } from "./open-model";

export type { ClashModel };

export interface FindClashesOptions extends Partial<ClashOptions> {
  /** From 0 to 1. */
  readonly onProgress?: (share: number) => void;
  readonly signal?: AbortSignal;
}

/** The search shares its process with requests and other jobs, so it gives way this often. */
const SLICE_MS = 20;
/** In metres. Cluster boxes are rounded. */
const CLUSTER_MARGIN = 0.01;

/** The objects of a set, from those of its models whose clusters come near the other set's. No other model is read. */
async function objectsNear(
  set: readonly ClashModel[],
  others: readonly ClashModel[],
  open: (model: ClashModel) => OpenModel,
  reach: number,
): Promise<ClashObject[]> {
  const roots = await Promise.all(others.map((other) => open(other).root()));
  const objects = new Set<ClashObject>();
  for (const model of set) {
    const root = await open(model).root();
    if (!root || !roots.some((other) => other && clustersMeet(root, other, reach + CLUSTER_MARGIN))) continue;
    for (const object of await open(model).elements(model.keys)) objects.add(object);
  }
  return [...objects];
}

/** Whether a set has anything that can clash. Spaces, openings and objects without geometry cannot. */
export async function hasElements(set: readonly ClashModel[]): Promise<boolean> {
  for (const model of set) if ((await new OpenModel(model).elements(model.keys)).length > 0) return true;
  return false;
}

/**
 * The clashes between the elements of two sets, in order of id, with points and boxes in the project frame. The sets
 * may overlap: a pair is given once, and its first object is of `a`.
 */
export async function findClashes(
  a: readonly ClashModel[],
  b: readonly ClashModel[],
  {
    tolerance = CLASH_DEFAULTS.tolerance,
    clearance = CLASH_DEFAULTS.clearance,
    onProgress,
    signal,
  }: FindClashesOptions = {},
): Promise<CheckResult[]> {
  const models = new Map<string, OpenModel>();
  function open(model: ClashModel): OpenModel {
    const opened = models.get(model.modelId) ?? new OpenModel(model);
    models.set(model.modelId, opened);
    return opened;
  }
  onProgress?.(0);
  const pairs = nearPairs(
    await objectsNear(a, b, open, clearance),
    await objectsNear(b, a, open, clearance),
    clearance,
  ).filter(([first, second]) => !first.model.areWholeAndPart(first, second));
  for (const [model, objects] of groupBy(new Set(pairs.flat()), ({ model }) => model))
    await model.readShapesOf(objects);

  const options = { tolerance, clearance };
  const test = clashTester(pairs, (object: ClashObject) => object.model.partsOf(object), options);
  const results: CheckResult[] = [];
  let pauseAt = 0;
  for (const [done, pair] of pairs.entries()) {
    if (performance.now() > pauseAt) {
      onProgress?.(done / pairs.length);
      await setImmediate();
      signal?.throwIfAborted();
      pauseAt = performance.now() + SLICE_MS;
    }
    const clash = test(pair);
    if (!clash) continue;
    const objects = pair.map(({ model: { modelId }, object: { key, name, type } }) => ({ modelId, key, name, type }));
    results.push(clashResult(clash, objects, options));
  }
  onProgress?.(1);
  return results.sort((first, second) => compareText(first.id, second.id));
}
