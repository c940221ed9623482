import { open } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import { type RunSummary, totalOf } from "@/core/checks/check";
import { writeResultsBcf } from "@/core/checks/results-bcf";
import { resultsHtml } from "@/core/checks/results-html";
import type { ResultsReport } from "@/core/checks/results-report";
import type { ResultFormat } from "@/core/checks/urls";
import { missingModels, quietRules } from "@/core/checks/verdict";
import { formatMillimetres } from "@/core/clash/clash";
import { counted } from "@/core/counted";
import { UserError } from "@/core/errors";
import type { Fact } from "@/core/reports/report";
import { readFrames } from "@/server/features/bcf/frame-setting";
import { ProjectObjects } from "@/server/features/bcf/project-objects";
import { writeZip } from "@/server/features/bcf/write-zip";
import { readAs } from "@/server/features/issues/reading/tables";
import { readModels } from "@/server/features/models/model-view";
import { requireRole } from "@/server/features/projects/access";
import { storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import { type RunRef, requireRun } from "./checks";
import { type RunOfCheck, readMarks, readResults } from "./marks";
import { settingsOf } from "./plan-runs";

const DISMISSED = "Dismissed";

async function reportOf(caller: Caller, { check, hash, finishedAt, ...run }: RunOfCheck): Promise<ResultsReport> {
  const summary = storedJson<RunSummary | null>(run.summary);
  if (!summary || !finishedAt) throw new UserError("conflict", "This check has no results yet.");
  const revisions = await caller.db.revision.findMany({
    where: { id: { in: Object.values(summary.revisions) } },
    select: { number: true, model: { select: { id: true, name: true } } },
    orderBy: { model: { name: "asc" } },
  });
  const marks = await readMarks(caller.db, readAs(caller), check.projectId);
  const notes = new Map(marks.map(({ resultId, issue }) => [resultId, issue ? `Issue #${issue.number}` : DISMISSED]));
  const settings = settingsOf(check);
  const omitted = totalOf(summary.rules, "omitted");
  const facts: Fact[] = [
    ["Models", revisions.map(({ number, model }) => `${model.name}, revision ${number}`).join("; ")],
  ];
  if (settings.kind === "clash") facts.push(["Tolerance", formatMillimetres(settings.tolerance)]);
  if (settings.kind === "clash" && settings.clearance > 0)
    facts.push(["Clearance", formatMillimetres(settings.clearance)]);
  const missing = settings.kind === "clash" ? missingModels(settings, [summary]) : 0;
  if (missing > 0) facts.push(["Not tested", counted(missing, "model that was deleted", "models that were deleted")]);
  if (omitted > 0) facts.push(["Not listed", counted(omitted, "more result")]);
  return {
    title: check.name,
    date: finishedAt,
    facts,
    results: (await readResults(caller, hash)).map((result) => ({ ...result, note: notes.get(result.id) })),
    ...quietRules(summary.rules),
    modelNames: new Map(revisions.map(({ model }) => [model.id, model.name])),
  };
}

/** The HTML is a record of all results. The BCF is work for someone, so it leaves out those that are dismissed. */
export async function exportResults(
  caller: Caller,
  { format, ...ref }: RunRef & { format: ResultFormat },
): Promise<{ fileName: string; content: Readable }> {
  const run = await requireRun(caller, ref, "viewer");
  const report = await reportOf(caller, run);
  if (format === "html") {
    return { fileName: `${report.title}.html`, content: Readable.from(resultsHtml(report), { objectMode: false }) };
  }
  const results = report.results.filter(({ note }) => note !== DISMISSED);
  const models = await ProjectObjects.load(caller, await readModels(caller.db, ref.projectId), []);
  const frames = await readFrames(caller.db, ref.projectId, models);
  const options = { kind: run.check.kind, frames, version: format === "bcf-2.1" ? "2.1" : "3.0" } as const;
  // An open file outlives its folder.
  const file = await caller.scratch.use(async (folder) => {
    const path = join(folder, "results.bcf");
    await writeZip(path, (zip) => writeResultsBcf(zip, { ...report, results }, options));
    return open(path);
  });
  return { fileName: `${report.title}.bcf`, content: file.createReadStream() };
}

export async function requireResultsFile(caller: Caller, ref: { projectId: string; hash: string }): Promise<void> {
  const { projectId, hash } = ref;
  await requireRole(caller, projectId, "viewer");
  if ((await caller.db.checkRun.count({ where: { hash, check: { projectId } } })) > 0) return;
  throw new UserError("not-found", "These results have been replaced, or their check was deleted.");
}
