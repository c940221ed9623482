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
import { handleJob, type JobHandler } from "@/server/platform/jobs/jobs";
import { COLLECT_JOB, collectBlobs } from "@/server/platform/storage/collect-blobs";
import { runExport } from "@/workers/reports/export-job";
import { runImport } from "@/workers/reports/import-job";
import { exportTiles } from "@/workers/schedule/export-tiles";
import { drawMissingSnapshots } from "../reports/draw-snapshots";
import { fillSample } from "../sample/fill-sample";
import { buildRevision } from "./build-revision";
import { exportRevision } from "./export-revision";
import { previewSchedule } from "./preview-schedule";
import { runCheck } from "./run-check";

export const JOB_HANDLERS: readonly JobHandler[] = [
  handleJob(READ_SCHEDULE_JOB, previewSchedule),
  handleJob(TILES_EXPORT_JOB, exportTiles),
  handleJob(SAMPLE_JOB, fillSample),
  handleJob(BUILD_JOBS.upload, buildRevision),
  handleJob(BUILD_JOBS.edit, buildRevision),
  handleJob(DOWNLOAD_JOB, exportRevision),
  {
    ...handleJob(COLLECT_JOB, (context) => forgetAbandonedUploads(context.db).then(() => collectBlobs(context))),
    schedule: "*/15 * * * *",
  },
  handleJob(MAIL_JOB, mailNotifications),
  handleJob(EXPORT_JOB, runExport),
  handleJob(BCF_IMPORT_JOB, runImport),
  handleJob(PLAN_JOB, ({ db }, { projectId }) => db.$transaction((tx) => planRuns(tx, projectId))),
  handleJob(RUN_JOB, runCheck),
  handleJob(SNAPSHOT_JOB, drawMissingSnapshots),
];
