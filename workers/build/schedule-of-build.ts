import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import type { Model } from "@/core/models/model";
import { linkTasks } from "@/core/schedule/links";
import { askForDateOrder } from "@/core/schedule/read/date-order";
import type { Task } from "@/core/schedule/task";
import { scheduleVariant } from "@/core/schedule/variant";
import type { ModelVariant } from "@/core/variants/variant";
import { readSchedule } from "../schedule/read-schedule";
import type { BuildOptions } from "./build-request";

export interface BuildSchedule {
  readonly variant: ModelVariant;
  readonly warnings: readonly Message[];
}

/** Of the schedule that was named. It is read before the model, so that a bad one is refused at once. */
export async function readNamedTasks({ schedule, limits }: BuildOptions): Promise<readonly Task[] | undefined> {
  if (!schedule) return undefined;
  const { tasks, table } = await readSchedule({ ...schedule, limits });
  if (tasks.length > 0) return tasks;
  throw new UserError(
    "invalid",
    table?.unclearDate
      ? `The schedule's date ${askForDateOrder(table)}`
      : "No tasks were found in the schedule. See how it is read with: snagline schedule FILE",
  );
}

/** Without named tasks, the original form takes those in the model's own file. */
export async function scheduleOfBuild(
  options: BuildOptions,
  model: Pick<Model, "objects" | "storeys" | "facts">,
  named: readonly Task[] | undefined,
): Promise<BuildSchedule | undefined> {
  const { method, input, encoding, limits, dates = "planned" } = options;
  if (!named && method !== "original") return undefined;
  const tasks =
    named ?? (model.facts.tasks ? (await readSchedule({ input, options: { encoding }, limits })).tasks : []);
  const links = linkTasks({ tasks, rule: null }, [{ modelId: "", list: model }]);
  const variant = scheduleVariant(links, dates).models.get("") ?? { objects: new Map() };
  return { variant, warnings: variant.objects.size === 0 ? [message("build.nothingScheduled")] : [] };
}
