import { handleJob, type JobHandler } from "@/server/jobs/jobs";
import { BUILD_JOBS } from "@/server/revisions/queue";
import { buildRevision } from "./build-revision";

export const JOB_HANDLERS: readonly JobHandler[] = [
  handleJob(BUILD_JOBS.upload, buildRevision),
  handleJob(BUILD_JOBS.edit, buildRevision),
];
