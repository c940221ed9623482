import { join } from "node:path";
import { type Reading, summariseReading } from "@/core/schedule/read/reading";
import { replaceTasks } from "@/server/features/schedules/schedules";
import { Prisma } from "@/server/platform/db/generated/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import { asSentence } from "@/server/platform/db/sentences";
import { FAULT, toUserError } from "@/server/platform/http/errors";
import type { JobContext } from "@/server/platform/jobs/jobs";
import { readScheduleApart } from "@/workers/build/build-model";

export async function previewSchedule(context: JobContext, { scheduleId }: { scheduleId: string }): Promise<void> {
  const { db, blobs, config, signal } = context;
  const row = await db.schedule.findUnique({ where: { id: scheduleId, status: "reading" } });
  if (!row?.hash) return;
  const { hash, options } = row;
  // If the user has changed the options meanwhile, another job is on its way.
  const where = { id: scheduleId, status: "reading", options: { equals: asJson(storedJson(options)) } } as const;
  try {
    const reading: Reading = await context.scratch.use(async (folder) => {
      const input = join(folder, "schedule");
      await blobs.backend.copyTo(hash, input);
      return readScheduleApart({ input, options: storedJson(options), limits: config.limits, signal });
    });
    await db.$transaction(async (tx) => {
      const data = { status: "previewed", error: Prisma.DbNull, summary: asJson(summariseReading(reading)) } as const;
      if ((await tx.schedule.updateMany({ where, data })).count > 0) await replaceTasks(tx, scheduleId, reading.tasks);
    });
  } catch (error) {
    const cause = toUserError(error);
    if (!signal.aborted)
      await db.schedule.updateMany({ where, data: { status: "failed", error: asSentence(cause?.sentence ?? FAULT) } });
    if (!cause) throw error;
  }
}
