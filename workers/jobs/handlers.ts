import { FOLLOW_MODELS_JOB, followModels } from "@/server/features/bcf/follow-models";
import { BCF_IMPORT_JOB } from "@/server/features/bcf/imports";
import { PLAN_JOB, planRuns, RUN_JOB } from "@/server/features/checks/plan-runs";
import { SNAPSHOT_JOB } from "@/server/features/checks/raise-issue";
import { BUILD_JOBS } from "@/server/features/models/queue";
import { forgetAbandonedUploads } from "@/server/features/models/upload-parts";
import { mailNotifications } from "@/server/features/notifications/mail";
import { MAIL_JOB } from "@/server/features/notifications/mail-job";
import { EXPORT_JOB } from "@/server/features/reports/exports";
import { DOWNLOAD_JOB } from "@/server/features/revisions/downloads";
import { SAMPLE_JOB } from "@/server/features/sample/sample-project";
import { READ_SCHEDULE_JOB } from "@/server/features/schedules/imports";
import { TILES_EXPORT_JOB } from "@/server/features/schedules/tiles-export";
import { inJobProcess } from "@/server/platform/jobs/job-process";
import { handleJob, type JobContext, type JobHandler } from "@/server/platform/jobs/jobs";
import { COLLECT_JOB, collectBlobs } from "@/server/platform/storage/collect-blobs";
import { giveUpExport, giveUpImport } from "../reports/give-up";
import { fillSample } from "../sample/fill-sample";
import { handleApart } from "./apart";
import { buildRevision } from "./build-revision";
import { exportRevision } from "./export-revision";
import { previewSchedule } from "./preview-schedule";
import { runCheck } from "./run-check";

const LARGE_UPLOAD_BYTES = 8 * 1024 ** 2;

/** Every build has a process of its own. For a large model, indexing and comparing what it built are long work too. */
async function buildUpload(context: JobContext, payload: { revisionId: string }): Promise<void> {
  const where = { id: payload.revisionId, upload: { size: { gte: LARGE_UPLOAD_BYTES } } };
  const isLarge = (await context.db.revision.count({ where })) > 0;
  return isLarge ? inJobProcess(context, BUILD_JOBS.upload.name, payload) : buildRevision(context, payload);
}

export const JOB_HANDLERS: readonly JobHandler[] = [
  handleJob(READ_SCHEDULE_JOB, previewSchedule),
  handleApart(TILES_EXPORT_JOB, giveUpExport),
  handleJob(SAMPLE_JOB, fillSample),
  handleJob(BUILD_JOBS.upload, buildUpload),
  handleJob(BUILD_JOBS.edit, buildRevision),
  handleJob(DOWNLOAD_JOB, exportRevision),
  {
    ...handleJob(COLLECT_JOB, (context) => forgetAbandonedUploads(context.db).then(() => collectBlobs(context))),
    schedule: "*/15 * * * *",
  },
  handleJob(MAIL_JOB, mailNotifications),
  handleApart(EXPORT_JOB, giveUpExport),
  handleApart(BCF_IMPORT_JOB, giveUpImport),
  handleJob(FOLLOW_MODELS_JOB, followModels),
  handleJob(PLAN_JOB, ({ db }, { projectId }) => db.$transaction((tx) => planRuns(tx, projectId))),
  handleJob(RUN_JOB, runCheck),
  handleApart(SNAPSHOT_JOB),
];
