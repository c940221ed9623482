import { exportRequestSchema, isBcfFormat } from "@/core/reports/export-request";
import type { JobContext } from "@/server/jobs/jobs";
import { selectIssues } from "@/server/reports/select-issues";
import { exportBcf } from "./export-bcf";
import { exportReport } from "./export-report";
import { runStoredExport } from "./stored-export";

export function runExport(context: JobContext, { exportId }: { exportId: string }): Promise<void> {
  return runStoredExport(context, exportId, async ({ caller, request: stored, path, progress }) => {
    const request = exportRequestSchema.parse(stored);
    const selection = await selectIssues(caller, request);
    const write = isBcfFormat(request.format) ? exportBcf : exportReport;
    const warnings = await write({ caller, request, selection, path, progress });
    return { issueCount: selection.issues.length, warnings };
  });
}
