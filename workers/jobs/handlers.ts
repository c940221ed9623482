import { handleJob, type JobHandler } from "@/server/jobs/jobs";
import { mailNotifications } from "@/server/notifications/mail";
import { MAIL_JOB } from "@/server/notifications/mail-job";

export const JOB_HANDLERS: readonly JobHandler[] = [handleJob(MAIL_JOB, mailNotifications)];
