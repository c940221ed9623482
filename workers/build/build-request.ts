import type { Edit } from "@/core/edits/edit";
import type { TimeFunction } from "@/core/hdlod/presence";
import type { Method } from "@/core/hdlod/skeleton";
import type { ObjectKey } from "@/core/models/object-ref";
import type { CheckTask } from "../checks/check-task";
import type { ModelInput } from "../readers/model-reader";
import type { ScheduleFile } from "../schedule/read-schedule";

export interface BuildOptions extends ModelInput {
  readonly outDir: string;
  /** A build of the model's previous revision. It is only read. */
  readonly previousDir?: string;
  /** Laid over the file. */
  readonly edits?: readonly Edit[];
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
