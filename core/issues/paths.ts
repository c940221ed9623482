import type { IssueFilter } from "./filter";
import { filterToQuery } from "./filter-query";

export const ISSUE_PARAM = "issue";

const withQuery = (path: string, ...parts: string[]): string =>
  [path, parts.filter(Boolean).join("&")].filter(Boolean).join("?");

/** Opens the issue in the workspace. With a filter, "next" and "previous" step through that list. */
export const issuePath = (projectId: string, number: number, filter: IssueFilter = {}): string =>
  withQuery(`/projects/${projectId}`, filterToQuery(filter), `${ISSUE_PARAM}=${number}`);

export const workspacePath = (projectId: string, filter: IssueFilter): string =>
  withQuery(`/projects/${projectId}`, filterToQuery(filter));

export const tablePath = (projectId: string, filter: IssueFilter): string =>
  withQuery(`/projects/${projectId}/issues`, filterToQuery(filter));
