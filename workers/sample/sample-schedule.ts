import { now } from "@/core/issues/time";
import { readObjectList } from "@/core/models/object-list";
import { revisionReader } from "@/server/features/models/build-files";
import { listModels } from "@/server/features/models/models";
import { requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import { replaceTasks } from "@/server/features/schedules/schedules";
import { asJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import { SAMPLE_CRANE_BASE, sampleSchedule } from "./sample-tasks";

/** Safe to repeat. The crane need not be built yet. */
export async function addSampleSchedule(caller: Caller, projectId: string, craneId: string): Promise<void> {
  await requireRole(caller, projectId, "owner");
  if ((await caller.db.schedule.count({ where: { projectId } })) > 0) return;
  const models = await listModels(caller, projectId);
  const built = models.flatMap((model) => (model.revision && model.id !== craneId ? [model.revision] : []));
  const lists = await Promise.all(built.map(({ id }) => readObjectList(revisionReader(caller, id))));
  const objects = lists.flatMap(({ objects, storeys }) =>
    objects
      .filter(({ kind, parent }) => kind === "element" && !parent)
      .map((object) => ({ ...object, storey: storeys[object.storey ?? -1]?.name })),
  );
  const { tasks, keyframes } = sampleSchedule(objects, now());
  const motions = asJson([{ modelId: craneId, pivot: SAMPLE_CRANE_BASE, keyframes }]);
  await caller.db.$transaction(async (tx) => {
    const { id } = await tx.schedule.create({ data: { projectId, name: "Construction", status: "ready", motions } });
    await replaceTasks(tx, id, tasks);
    await announce(tx, projectId, { kind: "schedule" });
  });
}
