import { BCF_IMPORT_JOB } from "@/server/bcf/imports";
import { PLAN_JOB, planRuns, RUN_JOB } from "@/server/checks/plan-runs";
import { SNAPSHOT_JOB } from "@/server/checks/raise-issue";
import { handleJob, type JobHandler } from "@/server/jobs/jobs";
import { forgetAbandonedUploads } from "@/server/models/upload-parts";
import { mailNotifications } from "@/server/notifications/mail";
import { MAIL_JOB } from "@/server/notifications/mail-job";
import { EXPORT_JOB } from "@/server/reports/exports";
import { DOWNLOAD_JOB } from "@/server/revisions/downloads";
import { BUILD_JOBS } from "@/server/revisions/queue";
import { SAMPLE_JOB } from "@/server/sample/sample-project";
import { READ_SCHEDULE_JOB } from "@/server/schedules/imports";
import { TILES_EXPORT_JOB } from "@/server/schedules/tiles-export";
import { COLLECT_JOB, collectBlobs } from "@/server/storage/collect-blobs";
import { runExport } from "@/workers/reports/export-job";
import { runImport } from "@/workers/reports/import-job";
import { exportTiles } from "@/workers/schedule/export-tiles";
import { buildRevision } from "./build-revision";
import { drawMissingSnapshots } from "./draw-snapshots";
import { exportRevision } from "./export-revision";
import { fillSample } from "./fill-sample";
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
