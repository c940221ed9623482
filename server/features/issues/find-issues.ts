import { compileFilter, type IssueFilter, searchWords, selectIssues } from "@/core/issues/filter";
import type { IssueAt, IssueSummary } from "@/core/issues/issue";
import { type IssueSort, OLDEST_FIRST, sortIssues } from "@/core/issues/sort";
import type { Seconds } from "@/core/issues/time";
import type { Caller } from "@/server/platform/services";
import { type KeptIssue, readSummaries } from "./reading/summaries";
import { readPeople, readSettings } from "./settings";

export interface IssueQuery {
  readonly projectId: string;
  readonly filter?: IssueFilter;
  /** The issues as they stood then. Left out or null, it is the present. */
  readonly date?: Seconds | null;
  readonly sort?: IssueSort;
}

/** The ids of the issues in whose number, title, description or comments every word occurs. */
function matching(issues: readonly KeptIssue[], text: string): string[] {
  const words = searchWords(text);
  const matches = issues.filter(({ searchText }) => words.every((word) => searchText.includes(word)));
  return matches.map(({ summary }) => summary.id);
}

export async function searchIssues(caller: Caller, projectId: string, text: string): Promise<string[]> {
  return matching((await readSummaries(caller, projectId)).issues, text);
}

/** How many issues pass, and the first `count` of them. */
async function findFirst(
  caller: Caller,
  query: IssueQuery,
  count: number,
): Promise<{ total: number; first: IssueAt[] }> {
  const { projectId, filter = {}, date = null, sort = OLDEST_FIRST } = query;
  const { issues } = await readSummaries(caller, projectId);
  const [{ lists }, people] = await Promise.all([
    readSettings(caller.db, projectId),
    sort.by === "assignee" ? readPeople(caller.db, projectId) : [],
  ]);
  const textMatches = new Set(filter.text ? matching(issues, filter.text) : []);
  const passes = compileFilter(filter, { lists, userId: caller.user.id, textMatches });
  const summaries = issues.map(({ summary }) => summary);
  const found = selectIssues(summaries, passes, date);
  return { total: found.length, first: sortIssues(found, sort, { lists, people }, count) };
}

export async function findIssues(caller: Caller, query: IssueQuery): Promise<IssueAt[]> {
  return (await findFirst(caller, query, Infinity)).first;
}

/** With `state` as it was on the date that was asked for. */
export type ListedIssue = Omit<IssueSummary, "past">;

export async function listIssues(
  caller: Caller,
  { offset, limit, ...query }: IssueQuery & { readonly offset: number; readonly limit: number },
): Promise<{ total: number; issues: ListedIssue[] }> {
  const { total, first } = await findFirst(caller, query, offset + limit);
  return {
    total,
    issues: first.slice(offset).map(({ issue: { past: _past, ...issue }, state }) => ({ ...issue, state })),
  };
}

export interface IssueChanges {
  readonly version: number;
  /** Whether these are all the project's issues, and replace what the client has. */
  readonly isComplete: boolean;
  /** An array of `IssueSummary`. As text, it is spared the transformer, which takes seconds over 10,000 of them. */
  readonly summariesJson: string;
}

export async function readIssueChanges(caller: Caller, projectId: string, since: number): Promise<IssueChanges> {
  const { version, issues } = await readSummaries(caller, projectId);
  const after = since > version ? 0 : since;
  const summaries = issues.filter((issue) => issue.version > after).map(({ summary }) => summary);
  return { version, isComplete: after === 0, summariesJson: JSON.stringify(summaries) };
}
