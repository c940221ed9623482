import { exportRequestSchema, isBcfFormat } from "@/core/reports/export-request";
import { selectIssues } from "@/server/features/reports/select-issues";
import type { JobContext } from "@/server/platform/jobs/jobs";
import { runStoredExport } from "./stored-export";

export function runExport(context: JobContext, { exportId }: { exportId: string }): Promise<void> {
  return runStoredExport(context, exportId, async ({ caller, request: stored, path, progress }) => {
    const request = exportRequestSchema.parse(stored);
    const selection = await selectIssues(caller, request);
    // The writers of PDFs and workbooks take longer to load than a small BCF takes to write.
    const write = isBcfFormat(request.format)
      ? (await import("./export-bcf")).exportBcf
      : (await import("./export-report")).exportReport;
    const warnings = await write({ caller, request, selection, path, progress });
    return { issueCount: selection.issues.length, warnings };
  });
}
