import { defineJob } from "@/server/platform/jobs/jobs";

/** Sends a user one e-mail about all their notifications that have not had one. The attempts span some ten hours. */
export const MAIL_JOB = defineJob<{ userId: string }>("mail-notifications", "quick", 14);
