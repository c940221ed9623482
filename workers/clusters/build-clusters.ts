import type { ModelGeometry } from "@/core/models/model-geometry";

export interface BuildClustersOptions {
  readonly geometry: ModelGeometry;
  /** Gets `tileset.json`, the build state, and the files named by their hash. */
  readonly outDir: string;
  /** The `outDir` of the previous revision. Objects whose parts are bit for bit the same count as unchanged. */
  readonly previousDir?: string;
  readonly signal?: AbortSignal;
  /** The share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface BuildClustersResult {
  readonly clusters: number;
  readonly clustersBuilt: number;
  readonly clusterMs: number;
  /** Why a previous revision's tree was not updated but built anew: a sentence for the user. */
  readonly fullRebuildReason?: string;
  /** The names of all that belongs to this build in `outDir`. */
  readonly files: readonly string[];
}

export async function buildClusters(_options: BuildClustersOptions): Promise<BuildClustersResult> {
  throw new Error("The cluster builder is not written yet.");
}
