import { join } from "node:path";
import { countOf } from "@/core/issues/describe-event";
import { exportRequestSchema, isBcfFormat } from "@/core/reports/export-request";
import type { Prisma } from "@/server/db/generated/client";
import type { JobContext } from "@/server/jobs/jobs";
import { announce } from "@/server/live/announce";
import { selectIssues } from "@/server/reports/select-issues";
import { exportBcf } from "./export-bcf";
import { exportReport } from "./export-report";
import { runForUser } from "./user-job";

const MAX_WARNINGS = 100;

function shortened(warnings: readonly string[]): string[] {
  const more = warnings.length - MAX_WARNINGS;
  return more > 0 ? [...warnings.slice(0, MAX_WARNINGS), `And ${countOf(more, "more warning")}.`] : [...warnings];
}

export async function runExport(context: JobContext, { exportId: id }: { exportId: string }): Promise<void> {
  const { db, scratch, blobs } = context;
  const where: Prisma.IssueExportWhereInput = { id, dismissed: false, status: { in: ["queued", "running"] } };
  const row = await db.issueExport.findFirst({ where });
  if (!row) return;
  const update = async (data: Prisma.IssueExportUncheckedUpdateInput): Promise<boolean> => {
    const { count } = await db.issueExport.updateMany({ where, data });
    await announce(db, row.projectId, { kind: "report", reportId: id });
    return count > 0;
  };
  const job = {
    userId: row.userId,
    saveProgress: (progress: number) => update({ status: "running", progress }),
    saveFailure: async (error: string) => void (await update({ status: "failed", error })),
  };
  await runForUser(context, job, (caller, progress) =>
    scratch.use(async (folder) => {
      progress(0);
      const request = exportRequestSchema.parse(row.request);
      const selection = await selectIssues(caller, request);
      const path = join(folder, "export");
      const write = isBcfFormat(request.format) ? exportBcf : exportReport;
      const warnings = await write({ caller, request, selection, path, progress });
      const [{ hash }] = await blobs.putFiles([path]);
      await update({
        status: "done",
        progress: 1,
        hash,
        issueCount: selection.issues.length,
        warnings: shortened(warnings),
      });
    }),
  );
}
