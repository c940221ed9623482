import { UserError } from "@/core/errors";
import { isoDay, now, toSeconds } from "@/core/issues/time";
import { inEnglish } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import { clockIn } from "@/core/reports/clock";
import { type ExportRequest, FILE_FORMATS, type FileFormat } from "@/core/reports/export-request";
import { isUuid, requireRole } from "@/server/features/projects/access";
import { readMinutes } from "@/server/features/reviews/minutes";
import type { IssueExport } from "@/server/platform/db/generated/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import { englishOf } from "@/server/platform/db/sentences";
import { addJob, defineJob, type Job } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";

export const EXPORT_JOB = defineJob<{ exportId: string }>("export", "reports", 3);

const KEPT_MS = 30 * 24 * 3600_000;
const MAX_LISTED = 20;
const MAX_WAITING = 10;
const WAITING = { status: { in: ["queued", "running"] as IssueExport["status"][] }, dismissed: false };

export interface ExportRef {
  readonly projectId: string;
  readonly exportId: string;
}

export interface ExportView
  extends Pick<IssueExport, "id" | "fileName" | "status" | "progress" | "issueCount" | "createdAt"> {
  readonly error: string | null;
  readonly warnings: string[];
  readonly format: FileFormat;
  readonly size: number | null;
}

/** What follows the project's name in the file's. */
type NameParts = readonly [subject: string, ending: string];

function namePartsOf({ title, period, timeZone }: ExportRequest): NameParts {
  const subject = title || { present: "issues", "as-of": "issues", changes: "changes", review: "minutes" }[period.kind];
  const date = period.kind === "as-of" ? period.date : period.kind === "changes" ? period.to : now();
  return [subject, isoDay(toSeconds(clockIn(timeZone).wallClock(date)))];
}

function fileNameOf(projectName: string, [subject, ending]: NameParts, format: FileFormat): string {
  const name = [...`${projectName} ${subject}`.replace(/[\p{Cc}\\/:*?"<>|\s]+/gu, " ").trim()].slice(0, 80).join("");
  return `${name} ${ending}.${FILE_FORMATS[format].extension}`;
}

export async function startExport(caller: Caller, request: ExportRequest): Promise<{ exportId: string }> {
  const { projectId, period } = request;
  await requireRole(caller, projectId, "viewer");
  if (period.kind === "review" && (await readMinutes(caller, period.reviewId)).projectId !== projectId) {
    throw new UserError("not-found", "This project has no such review.");
  }
  return queueExport(caller, EXPORT_JOB, request, namePartsOf(request));
}

/** For callers that have checked the role. */
export function queueExport(
  caller: Caller,
  job: Job<{ exportId: string }>,
  request: { projectId: string; format: FileFormat },
  nameParts: NameParts,
): Promise<{ exportId: string }> {
  const { projectId, format } = request;
  const userId = caller.user.id;
  return caller.db.$transaction(async (tx) => {
    if ((await tx.issueExport.count({ where: { userId, ...WAITING } })) >= MAX_WAITING) {
      throw new UserError("conflict", `You have ${MAX_WAITING} exports waiting. Let one finish, or cancel it.`);
    }
    const expired = { projectId, dismissed: false, createdAt: { lt: new Date(Date.now() - KEPT_MS) } };
    await tx.issueExport.updateMany({ where: expired, data: { dismissed: true, hash: null } });
    const { name } = await tx.project.findUniqueOrThrow({ where: { id: projectId } });
    const data = { projectId, userId, format, request: asJson(request), fileName: fileNameOf(name, nameParts, format) };
    const { id: exportId } = await tx.issueExport.create({ data });
    // One at a time for each person, so that nobody can take all the slots.
    await addJob(tx, job, { exportId }, { queue: `${job.name}:${userId}` });
    return { exportId };
  });
}

/** The caller's own, newest first. */
export async function listExports(caller: Caller, projectId: string): Promise<ExportView[]> {
  await requireRole(caller, projectId, "viewer");
  const rows = await caller.db.issueExport.findMany({
    where: { projectId, userId: caller.user.id, dismissed: false },
    omit: { request: true, projectId: true, userId: true, hash: true, dismissed: true },
    include: { blob: true },
    orderBy: { createdAt: "desc" },
    take: MAX_LISTED,
  });
  return rows.map(({ blob, format, ...row }) => ({
    ...row,
    error: englishOf(row.error),
    warnings: storedJson<Sentence[]>(row.warnings).map(inEnglish),
    format: format as FileFormat,
    size: blob && Number(blob.size),
  }));
}

/** Cancels an export that is under way, and drops the file of one that is done. */
export async function dismissExport(caller: Caller, { projectId, exportId: id }: ExportRef): Promise<void> {
  await requireRole(caller, projectId, "viewer");
  await caller.db.issueExport.updateMany({
    where: { id, projectId, userId: caller.user.id },
    data: { dismissed: true, hash: null },
  });
}

export async function findExportFile(
  caller: Caller,
  { projectId, exportId: id }: ExportRef,
): Promise<{ hash: string; fileName: string; mediaType: string }> {
  await requireRole(caller, projectId, "viewer");
  const row = isUuid(id) ? await caller.db.issueExport.findFirst({ where: { id, projectId } }) : null;
  if (!row?.hash) throw new UserError("not-found", "This export is not ready, or has been removed.");
  return { hash: row.hash, fileName: row.fileName, mediaType: FILE_FORMATS[row.format as FileFormat].contentType };
}
