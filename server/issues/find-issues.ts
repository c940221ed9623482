import { compileFilter, type IssueFilter, searchWords, selectIssues } from "@/core/issues/filter";
import type { IssueAt, IssueState, IssueSummary } from "@/core/issues/issue";
import { type IssueSort, OLDEST_FIRST, sortIssues } from "@/core/issues/sort";
import type { Seconds } from "@/core/issues/time";
import { Prisma } from "@/server/db/generated/client";
import { requireRole } from "@/server/projects/access";
import type { Caller } from "@/server/services";
import { readPeople, readSettings } from "./settings";
import { readSummaries } from "./summaries";

export interface IssueQuery {
  readonly projectId: string;
  readonly filter?: IssueFilter;
  /** The issues as they stood then. Left out or null, it is the present. */
  readonly date?: Seconds | null;
  readonly sort?: IssueSort;
}

export async function findIssues(caller: Caller, query: IssueQuery): Promise<IssueAt[]> {
  const { projectId, filter = {}, date = null, sort = OLDEST_FIRST } = query;
  await requireRole(caller, projectId, "viewer");
  const [{ issues }, { lists }, people, matches] = await Promise.all([
    readSummaries(caller.db, projectId),
    readSettings(caller.db, projectId),
    sort.by === "assignee" ? readPeople(caller.db, projectId) : [],
    filter.text ? searchIssues(caller, projectId, filter.text) : [],
  ]);
  const passes = compileFilter(filter, { lists, userId: caller.user.id, textMatches: new Set(matches) });
  const summaries = Array.from(issues.values(), ({ summary }) => summary);
  return sortIssues(selectIssues(summaries, passes, date), sort, { lists, people });
}

export type ListedIssue = Omit<IssueSummary, "past">;

/** With `state` as it was on the date that was asked for. */
export function toListed({
  issue: { past: _past, ...issue },
  state,
}: {
  issue: IssueSummary;
  state: IssueState;
}): ListedIssue {
  return { ...issue, state };
}

export async function listIssues(
  caller: Caller,
  { offset, limit, ...query }: IssueQuery & { readonly offset: number; readonly limit: number },
): Promise<{ total: number; issues: ListedIssue[] }> {
  const found = await findIssues(caller, query);
  return { total: found.length, issues: found.slice(offset, offset + limit).map(toListed) };
}

/** The ids of the issues in whose number, title, description or comments every word occurs. */
export async function searchIssues(caller: Caller, projectId: string, text: string): Promise<string[]> {
  await requireRole(caller, projectId, "viewer");
  const conditions = searchWords(text.replaceAll("\0", " ")).map(
    (word) => Prisma.sql`AND (
      strpos(lower('#' || number || ' ' || title || ' ' || description), ${word}) > 0
      OR id IN (
        SELECT c."issueId" FROM "IssueComment" c JOIN "Issue" i ON i.id = c."issueId"
        WHERE i."projectId" = ${projectId}::uuid AND strpos(lower(c.text), ${word}) > 0))`,
  );
  if (conditions.length === 0) return [];
  const [{ ids }] = await caller.db.$queryRaw<[{ ids: string | null }]>`
    SELECT string_agg(id::text, ' ') AS ids FROM "Issue"
    WHERE "projectId" = ${projectId}::uuid ${Prisma.join(conditions, " ")}`;
  return ids?.split(" ") ?? [];
}

export interface IssueChanges {
  readonly version: number;
  /** Whether these are all the project's issues, and replace what the client has. */
  readonly isComplete: boolean;
  /** An array of `IssueSummary`. As text, it is spared the transformer, which takes seconds over 10,000 of them. */
  readonly summariesJson: string;
}

export async function readIssueChanges(caller: Caller, projectId: string, since: number): Promise<IssueChanges> {
  await requireRole(caller, projectId, "viewer");
  const { version, issues } = await readSummaries(caller.db, projectId);
  const after = since > version ? 0 : since;
  const summaries = [...issues.values()].filter((issue) => issue.version > after).map(({ summary }) => summary);
  return { version, isComplete: after === 0, summariesJson: JSON.stringify(summaries) };
}
