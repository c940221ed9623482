import type { RuleTally } from "@/core/checks/check";
import type { BuildSummary } from "@/core/models/build-summary";
import type { Reading } from "@/core/schedule/read/reading";
import type { CheckTask } from "../checks/check-task";
import type { ScheduleFile } from "../schedule/read-schedule";
import { type BuildControls, inKeptProcess, inOwnProcess } from "./build-process";
import type { BakeOptions, BuildOptions, EditOptions, ExportOptions } from "./build-request";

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
