import { UserError } from "@/core/errors";
import { isLikelyUpdate, type UpdateSummary, updateTasks } from "@/core/schedule/update";
import type { Transaction } from "@/server/platform/db/client";
import type { Schedule as ScheduleRow } from "@/server/platform/db/generated/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import { listSchedules, lockSchedule, readTasks, replaceTasks, requireSchedule, type ScheduleRef } from "./schedules";

export interface PossibleUpdate {
  readonly id: string;
  readonly name: string;
  readonly summary: UpdateSummary;
  /** Most of the tasks are the same. */
  readonly isLikely: boolean;
}

/** What a file that has been read would do to each of the project's schedules. The closest comes first. */
export async function previewUpdates(caller: Caller, ref: ScheduleRef): Promise<PossibleUpdate[]> {
  const draft = await requireSchedule(caller, ref, "editor");
  if (draft.status !== "previewed") return [];
  const fresh = await readTasks(caller.db, draft.id);
  const updates: PossibleUpdate[] = [];
  for (const { id, name } of await listSchedules(caller, ref.projectId)) {
    const { summary } = updateTasks(await readTasks(caller.db, id), fresh);
    updates.push({ id, name, summary, isLikely: isLikelyUpdate(summary) });
  }
  return updates.sort((a, b) => Number(b.isLikely) - Number(a.isLikely) || b.summary.kept - a.summary.kept);
}

/** The schedule keeps its id, and so its viewpoints, its rule and its moving models. The draft goes. */
export async function applyUpdate(
  caller: Caller,
  tx: Transaction,
  draft: ScheduleRow,
  scheduleId: string,
): Promise<void> {
  const ref = { projectId: draft.projectId, scheduleId };
  if (draft.status === "ready" || (await requireSchedule(caller, ref, "editor", tx)).status !== "ready")
    throw new UserError("conflict", "Only a newly read file can update a schedule, and only one that is in use.");
  await lockSchedule(tx, scheduleId);
  const { tasks } = updateTasks(await readTasks(tx, scheduleId), await readTasks(tx, draft.id));
  const [options, summary] = [draft.options, draft.summary].map((value) => asJson(storedJson(value)));
  await tx.schedule.update({ where: { id: scheduleId }, data: { hash: draft.hash, options, summary } });
  await replaceTasks(tx, scheduleId, tasks);
  await tx.schedule.delete({ where: { id: draft.id } });
}
