import type { JobHandler } from "@/server/jobs/jobs";

export const JOB_HANDLERS: readonly JobHandler[] = [];
