import { UserError } from "@/core/errors";
import type { Sentence } from "@/core/messages/wording";
import type { ReadingSummary, ReadOptions } from "@/core/schedule/read/reading";
import { summaryInEnglish } from "@/core/schedule/read/reading";
import type { FileUpload } from "@/server/features/issues/files";
import type { ModelRef } from "@/server/features/models/models";
import { requireModel } from "@/server/features/models/models";
import { requireRole } from "@/server/features/projects/access";
import type { ScheduleStatus } from "@/server/platform/db/generated/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import { englishOf } from "@/server/platform/db/sentences";
import { addJob, defineJob } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";
import { tooLarge } from "@/server/platform/storage/blob-store";
import { changeSchedule, requireSchedule, type ScheduleRef } from "./schedules";
import { applyUpdate } from "./updates";

export const READ_SCHEDULE_JOB = defineJob<{ scheduleId: string }>("read-schedule", "quick", 3);

const UNCONFIRMED_KEPT_MS = 86_400_000;

export interface SchedulePreview {
  readonly name: string;
  readonly status: ScheduleStatus;
  readonly options: ReadOptions;
  readonly summary: ReadingSummary | null;
  readonly error: string | null;
}

function startReading(
  { db }: Caller,
  data: { projectId: string; name: string; hash: string },
): Promise<{ scheduleId: string }> {
  return db.$transaction(async (tx) => {
    const createdAt = { lt: new Date(Date.now() - UNCONFIRMED_KEPT_MS) };
    await tx.schedule.deleteMany({ where: { projectId: data.projectId, status: { not: "ready" }, createdAt } });
    const { id: scheduleId } = await tx.schedule.create({ data });
    await addJob(tx, READ_SCHEDULE_JOB, { scheduleId });
    return { scheduleId };
  });
}

/** The schedule is not listed until its preview has been confirmed. */
export async function uploadSchedule(
  caller: Caller,
  upload: FileUpload & { fileName: string },
): Promise<{ scheduleId: string }> {
  const { projectId, fileName } = upload;
  await requireRole(caller, projectId, "editor");
  const limit = caller.config.limits.scheduleBytes;
  if (upload.declaredBytes > limit) throw tooLarge(limit);
  const { hash } = await caller.blobs.putStream(upload.content, limit);
  return startReading(caller, { projectId, hash, name: fileName.replace(/(.)\.\w+$/, "$1") });
}

/** Reads the tasks in the file that a model came from. */
export async function importFromModel(caller: Caller, model: ModelRef): Promise<{ scheduleId: string }> {
  await requireModel(caller, model, "editor");
  const { name, currentRevision } = await caller.db.model.findUniqueOrThrow({
    where: { id: model.modelId },
    include: { currentRevision: true },
  });
  if (!currentRevision) throw new UserError("conflict", "This model has not been built yet.");
  return startReading(caller, { projectId: model.projectId, name, hash: currentRevision.uploadHash });
}

export async function getPreview(caller: Caller, ref: ScheduleRef): Promise<SchedulePreview> {
  const { name, status, options, summary, error } = await requireSchedule(caller, ref, "editor");
  const stored = storedJson<ReadingSummary<Sentence> | null>(summary);
  return {
    name,
    status,
    error: englishOf(error),
    options: storedJson(options),
    summary: stored && summaryInEnglish(stored),
  };
}

export function readAgain(caller: Caller, input: ScheduleRef & { options: ReadOptions }): Promise<void> {
  return changeSchedule(caller, input, async (tx, { id: scheduleId, status }) => {
    if (status === "ready")
      throw new UserError("conflict", "This schedule is in use. Import its file again to update it.");
    await tx.schedule.update({
      where: { id: scheduleId },
      data: { status: "reading", options: asJson(input.options) },
    });
    await addJob(tx, READ_SCHEDULE_JOB, { scheduleId });
  });
}

/** With `updates`, the file's tasks go into that schedule, and no new one is listed. */
export function confirmSchedule(caller: Caller, input: ScheduleRef & { updates?: string }): Promise<void> {
  return changeSchedule(caller, input, async (tx, draft) => {
    const { id, status, summary } = draft;
    if (status === "reading" || status === "failed" || storedJson<ReadingSummary | null>(summary)?.tasks === 0) {
      throw new UserError("conflict", "No tasks have been read from this file yet.");
    }
    if (input.updates) await applyUpdate(caller, tx, draft, input.updates);
    else await tx.schedule.update({ where: { id }, data: { status: "ready" } });
  });
}
