import type { Edit } from "@/core/edits/edit";
import type { Limits } from "@/core/limits";
import type { BuildProgress, BuildSummary, TextEncoding } from "@/core/models/build-summary";

export interface BuildControls {
  /** Kills the build's process. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: BuildProgress) => void;
}

export interface BuildOptions {
  /** The path of an IFC file, plain or zipped. */
  readonly input: string;
  readonly outDir: string;
  /** A build of the model's previous revision. It is only read. */
  readonly previousDir?: string;
  /** Detected when left out. */
  readonly encoding?: TextEncoding;
  /** Edits to lay over the file: those that the user keeps from the previous revision. */
  readonly edits?: readonly Edit[];
  readonly limits: Limits;
}

export interface EditOptions {
  readonly previousDir: string;
  /** Every edit in force since the upload, in order. To revert one, leave it out. */
  readonly edits: readonly Edit[];
  readonly outDir: string;
}

/** Builds in a process of its own. A file that cannot be used rejects with a UserError. */
export declare function buildModel(options: BuildOptions & BuildControls): Promise<BuildSummary>;

/** Builds an edited revision from the previous build alone. */
export declare function applyEdits(options: EditOptions & BuildControls): Promise<BuildSummary>;
