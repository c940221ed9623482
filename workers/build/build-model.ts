import type { RuleTally } from "@/core/checks/check";
import type { Edit } from "@/core/edits/edit";
import type { TimeFunction } from "@/core/hdlod/presence";
import type { Method } from "@/core/hdlod/skeleton";
import type { BuildSummary } from "@/core/models/build-summary";
import type { ObjectKey } from "@/core/models/object-ref";
import type { Reading } from "@/core/schedule/read/reading";
import type { CheckTask } from "../checks/check-task";
import type { ModelInput } from "../readers/model-reader";
import type { ScheduleFile } from "../schedule/read-schedule";
import { type BuildControls, inKeptProcess, inOwnProcess } from "./build-process";

export interface BuildOptions extends ModelInput {
  readonly outDir: string;
  /** A build of the model's previous revision. It is only read. */
  readonly previousDir?: string;
  readonly method?: Method;
  /** It is baked into the original form, and written beside the multi-variant one. */
  readonly schedule?: Omit<ScheduleFile, "limits">;
  readonly dates?: "planned" | "actual";
}

export interface BakeOptions {
  /** Only its model, its edits and its shapes are read. */
  readonly buildDir: string;
  readonly presences: readonly (readonly [ObjectKey, TimeFunction])[];
  readonly outDir: string;
}

export interface EditOptions {
  readonly previousDir: string;
  /** Every edit in force since the upload, in order. To revert one, leave it out. */
  readonly edits: readonly Edit[];
  readonly outDir: string;
}

export interface ExportOptions extends Omit<ModelInput, "encoding"> {
  /** Any build of that upload. Only its `model.bin.gz` is read. */
  readonly buildDir: string;
  readonly edits: readonly Edit[];
  readonly outFile: string;
}

export type BuildRequest =
  | { readonly build: BuildOptions }
  | { readonly edit: EditOptions }
  | { readonly bake: BakeOptions }
  | { readonly export: ExportOptions }
  | { readonly checkTask: CheckTask }
  | { readonly schedule: ScheduleFile };

/** Builds in a process of its own. A file that cannot be used rejects with a UserError. */
export function buildModel({ signal, onProgress, ...build }: BuildOptions & BuildControls): Promise<BuildSummary> {
  return inOwnProcess({ build }, { signal, onProgress });
}

/** Builds an edited revision from the previous build alone. */
export function applyEdits({ signal, onProgress, ...edit }: EditOptions & BuildControls): Promise<BuildSummary> {
  return inKeptProcess({ edit }, { signal, onProgress });
}

/** Builds the tiles of the original form from a build alone. */
export async function bakeSchedule({ signal, onProgress, ...bake }: BakeOptions & BuildControls): Promise<void> {
  await inOwnProcess({ bake }, { signal, onProgress });
}

/** Writes the uploaded file again, unpacked, with the edits in it. */
export async function exportEdited({
  signal,
  ...options
}: ExportOptions & Pick<BuildControls, "signal">): Promise<void> {
  await inOwnProcess({ export: options }, { signal });
}

/** A schedule may be a whole IFC file, so it too is read where it cannot hold up a request. */
export function readScheduleApart({
  signal,
  ...schedule
}: ScheduleFile & Pick<BuildControls, "signal">): Promise<Reading> {
  return inOwnProcess({ schedule }, { signal });
}

export function checkApart(checkTask: CheckTask, controls: BuildControls): Promise<readonly RuleTally[]> {
  return inOwnProcess({ checkTask }, controls);
}
