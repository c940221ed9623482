import { fork } from "node:child_process";
import type { RuleTally } from "@/core/checks/check";
import type { Edit } from "@/core/edits/edit";
import { type ErrorKind, UserError } from "@/core/errors";
import type { TimeFunction } from "@/core/hdlod/presence";
import type { Method } from "@/core/hdlod/skeleton";
import type { BuildProgress, BuildSummary } from "@/core/models/build-summary";
import type { ObjectKey } from "@/core/models/object-ref";
import type { Reading } from "@/core/schedule/read/reading";
import { entryPath } from "@/server/config/paths";
import type { CheckTask } from "../checks/check-task";
import type { IfcInput } from "../ifc/open-ifc";
import type { ScheduleFile } from "../schedule/read-schedule";

export interface BuildControls {
  /** Kills the build's process. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: BuildProgress) => void;
}

export interface BuildOptions extends IfcInput {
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

export interface ExportOptions extends Omit<IfcInput, "encoding"> {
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

export type BuildMessage<Result> =
  | { readonly progress: BuildProgress }
  | { readonly result: Result }
  | { readonly refusal: string; readonly kind: ErrorKind };

/** The IFC reader makes millions of short-lived objects, which a larger nursery collects in far less time. */
const NODE_FLAGS = ["--max-semi-space-size=32"];

async function inOwnProcess<Result>(request: BuildRequest, { signal, onProgress }: BuildControls): Promise<Result> {
  signal?.throwIfAborted();
  const child = fork(entryPath("build-process"), { execArgv: NODE_FLAGS, stdio: ["ignore", "ignore", "pipe", "ipc"] });
  const kill = (): boolean => child.kill("SIGKILL");
  signal?.addEventListener("abort", kill);
  let outcome: BuildMessage<Result> | undefined;
  let log = "";
  child.stderr?.on("data", (text) => {
    log = `${log}${text}`.slice(-4000);
  });
  child.on("message", (message: BuildMessage<Result>) => {
    if ("progress" in message) onProgress?.(message.progress);
    else outcome = message;
  });
  child.send(request);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (_status, killedBy) => {
      signal?.removeEventListener("abort", kill);
      if (signal?.aborted) reject(signal.reason);
      else if (outcome && "result" in outcome) resolve(outcome.result);
      else if (outcome && "refusal" in outcome) reject(new UserError(outcome.kind, outcome.refusal));
      else if (killedBy === "SIGKILL" || /heap out of memory|allocation failed/i.test(log)) {
        reject(new UserError("too-large", "The build was stopped, most likely because the machine ran out of memory."));
      } else reject(new Error(`The build's process failed.\n${log}`));
    });
  });
}

/** Builds in a process of its own. A file that cannot be used rejects with a UserError. */
export function buildModel({ signal, onProgress, ...build }: BuildOptions & BuildControls): Promise<BuildSummary> {
  return inOwnProcess({ build }, { signal, onProgress });
}

/** Builds an edited revision from the previous build alone. */
export function applyEdits({ signal, onProgress, ...edit }: EditOptions & BuildControls): Promise<BuildSummary> {
  return inOwnProcess({ edit }, { signal, onProgress });
}

/** Builds the tiles of the original form from a build alone. */
export async function bakeSchedule({ signal, onProgress, ...bake }: BakeOptions & BuildControls): Promise<void> {
  await inOwnProcess({ bake }, { signal, onProgress });
}

/** Writes the uploaded file again, unpacked, with the edits in it. */
export async function exportIfc({ signal, ...options }: ExportOptions & Pick<BuildControls, "signal">): Promise<void> {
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
