import { writeFile } from "node:fs/promises";
import type { CheckKind } from "@/core/checks/result";
import { writeResultsBcf } from "@/core/checks/results-bcf";
import { resultsHtml } from "@/core/checks/results-html";
import type { ResultsReport } from "@/core/checks/results-report";
import { UserError } from "@/core/errors";
import { writeInPlace } from "@/server/features/bcf/rewrite-file";
import { writeZip } from "@/server/features/bcf/write-zip";

/** Writes HTML or BCF, as the path's ending says. Call it before the work, so that a wrong ending is refused at once. */
export function resultsFileWriter(path: string, kind: CheckKind): (report: ResultsReport) => Promise<void> {
  if (/\.html?$/i.test(path)) return (report) => writeInPlace(path, (draft) => writeFile(draft, resultsHtml(report)));
  if (!/\.bcf(zip)?$/i.test(path))
    throw new UserError("invalid", `The report's name must end in .html or .bcf, and ${path} does not.`);
  return (report) => writeInPlace(path, (draft) => writeZip(draft, (zip) => writeResultsBcf(zip, report, { kind })));
}
