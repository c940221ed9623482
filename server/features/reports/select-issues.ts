import { groupBy } from "@/core/collections";
import type { IssueAt } from "@/core/issues/issue";
import { sortIssues } from "@/core/issues/sort";
import type { Minutes } from "@/core/live/minutes";
import { eventsBetween, type LoggedIssue, reportDate } from "@/core/reports/build-report";
import type { ExportRequest } from "@/core/reports/export-request";
import { findIssues } from "@/server/features/issues/find-issues";
import { loadEvents, loadIssues } from "@/server/features/issues/read-issues";
import { readSummaries } from "@/server/features/issues/reading/summaries";
import { readAs } from "@/server/features/issues/reading/tables";
import { getSettings } from "@/server/features/issues/settings";
import { readMinutes } from "@/server/features/reviews/minutes";
import type { Caller } from "@/server/platform/services";

/** An issue counts if it passed the filter at either end, so that "Open" also shows what was closed in between. */
async function findAtEitherEnd(caller: Caller, request: ExportRequest, from: number, to: number): Promise<IssueAt[]> {
  const found = [
    ...(await findIssues(caller, { ...request, date: from })),
    ...(await findIssues(caller, { ...request, date: to })),
  ];
  const distinct = [...new Map(found.map((at) => [at.issue.id, at])).values()];
  return sortIssues(distinct, request.sort, await getSettings(caller, request.projectId));
}

async function findIds(caller: Caller, request: ExportRequest, minutes: Minutes | null): Promise<string[]> {
  const { period } = request;
  if (minutes) return minutes.issues.map(({ id }) => id);
  const found =
    period.kind === "changes"
      ? await findAtEitherEnd(caller, request, period.from, period.to)
      : await findIssues(caller, { ...request, date: reportDate(period, null) });
  return found.map(({ issue }) => issue.id);
}

export interface Selection {
  /** In the order of the export. Their logs are read only for a period other than the present. */
  readonly issues: readonly LoggedIssue[];
  readonly minutes: Minutes | null;
  numberOf(issueId: string): number | undefined;
}

/** The issues that an export covers, as they are now. It checks the role. */
export async function selectIssues(caller: Caller, request: ExportRequest): Promise<Selection> {
  const { period, projectId } = request;
  const minutes = period.kind === "review" ? (await readMinutes(caller, period.reviewId)).minutes : null;
  const ids = await findIds(caller, request, minutes);
  const tables = readAs(caller);
  const summaries = new Map(
    (await readSummaries(caller, projectId)).issues.map(({ summary }) => [summary.id, summary]),
  );
  const logs = groupBy(period.kind === "present" ? [] : await loadEvents(tables, ids), ({ issueId }) => issueId);
  const wanted = ids.filter((id) => period.kind !== "changes" || eventsBetween(logs.get(id) ?? [], period).length > 0);
  const issues = (await loadIssues(tables, wanted)).flatMap((issue) => {
    const summary = summaries.get(issue.id);
    return summary ? [{ issue, summary, log: logs.get(issue.id) ?? [] }] : [];
  });
  return { issues, minutes, numberOf: (id) => summaries.get(id)?.number };
}
