import { UserError } from "@/core/errors";
import type { Role } from "@/core/projects/roles";
import type { LinkRule, Motion, Schedule } from "@/core/schedule/schedule";
import type { Task, TaskChanges } from "@/core/schedule/task";
import { requireModel } from "@/server/features/models/models";
import { isUuid, requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { Prisma, type Schedule as ScheduleRow } from "@/server/platform/db/generated/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";

export interface ScheduleRef {
  readonly projectId: string;
  readonly scheduleId: string;
}

export async function requireSchedule(
  caller: Caller,
  { projectId, scheduleId }: ScheduleRef,
  role: Role,
  tx: Transaction = caller.db,
): Promise<ScheduleRow> {
  await requireRole(caller, projectId, role, tx);
  const row = isUuid(scheduleId) && (await tx.schedule.findFirst({ where: { id: scheduleId, projectId } }));
  if (!row) throw new UserError("not-found", "This project has no such schedule.");
  return row;
}

export async function lockSchedule(tx: Transaction, scheduleId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Schedule" WHERE id = ${scheduleId}::uuid FOR NO KEY UPDATE`;
}

/** An editor's write, with the schedule locked. Everyone who has the project open sees it at once. */
export function changeSchedule(
  caller: Caller,
  ref: ScheduleRef,
  change: (tx: Transaction, row: ScheduleRow) => Promise<unknown>,
): Promise<void> {
  return caller.db.$transaction(async (tx) => {
    await lockSchedule(tx, ref.scheduleId);
    await change(tx, await requireSchedule(caller, ref, "editor", tx));
    await announce(tx, ref.projectId, { kind: "schedule" });
  });
}

export async function readTasks(tx: Transaction, scheduleId: string): Promise<Task[]> {
  const rows = await tx.scheduleTask.findMany({ where: { scheduleId }, orderBy: { index: "asc" } });
  return rows.map(({ task }) => storedJson(task));
}

export async function replaceTasks(tx: Transaction, scheduleId: string, tasks: readonly Task[]): Promise<void> {
  await tx.scheduleTask.deleteMany({ where: { scheduleId } });
  await tx.scheduleTask.createMany({ data: tasks.map((task, index) => ({ scheduleId, index, task: asJson(task) })) });
}

export async function listSchedules(
  caller: Caller,
  projectId: string,
): Promise<Pick<Schedule, "id" | "name" | "motions">[]> {
  await requireRole(caller, projectId, "viewer");
  const rows = await caller.db.schedule.findMany({
    where: { projectId, status: "ready" },
    orderBy: { createdAt: "asc" },
  });
  return rows.map(({ id, name, motions }) => ({ id, name, motions: storedJson(motions) }));
}

export async function getSchedule(caller: Caller, ref: ScheduleRef): Promise<Schedule> {
  const { id, name, rule, motions } = await requireSchedule(caller, ref, "viewer");
  return { id, name, rule: storedJson(rule), motions: storedJson(motions), tasks: await readTasks(caller.db, id) };
}

export function updateSchedule(
  caller: Caller,
  input: ScheduleRef & { name?: string; rule?: LinkRule | null },
): Promise<void> {
  const data = { name: input.name, rule: input.rule === null ? Prisma.DbNull : input.rule };
  return changeSchedule(caller, input, (tx, { id }) => tx.schedule.update({ where: { id }, data }));
}

/**
 * Only the fields that are given change, so two people can work on one task. `expected` keeps the change from going to
 * another task, where an update has moved this one meanwhile.
 */
export function updateTask(
  caller: Caller,
  input: ScheduleRef & { index: number; changes: Partial<TaskChanges>; expected?: Pick<Task, "code" | "name"> },
): Promise<void> {
  return changeSchedule(caller, input, async (tx, { id }) => {
    const changed = await tx.$executeRaw`
      UPDATE "ScheduleTask" SET task = task || ${JSON.stringify(input.changes)}::jsonb
      WHERE "scheduleId" = ${id}::uuid AND index = ${input.index}
        AND task @> ${JSON.stringify(input.expected ?? {})}::jsonb`;
    if (changed === 0)
      throw new UserError("not-found", "This schedule has no such task. A newer file may have moved it.");
  });
}

/** A motion without keyframes puts its model back at rest. */
export async function setMotion(caller: Caller, input: ScheduleRef & { motion: Motion }): Promise<void> {
  const { motion } = input;
  await requireModel(caller, { projectId: input.projectId, modelId: motion.modelId }, "editor");
  await changeSchedule(caller, input, (tx, row) => {
    const others = storedJson<Motion[]>(row.motions).filter(({ modelId }) => modelId !== motion.modelId);
    const motions = motion.keyframes.length > 0 ? [...others, motion] : others;
    return tx.schedule.update({ where: { id: row.id }, data: { motions: asJson(motions) } });
  });
}

export function deleteSchedule(caller: Caller, ref: ScheduleRef): Promise<void> {
  return changeSchedule(caller, ref, (tx, { id }) => tx.schedule.delete({ where: { id } }));
}
