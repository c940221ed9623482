import type { IssueFilter } from "./filter";
import { filterToQuery } from "./filter-query";

export const ISSUE_PARAM = "issue";

/** Opens the issue in the workspace. */
export const issuePath = (projectId: string, number: number): string =>
  `/projects/${projectId}?${ISSUE_PARAM}=${number}`;

/** Opens the table of issues with this filter. */
export const tablePath = (projectId: string, filter: IssueFilter): string =>
  `/projects/${projectId}/issues?${filterToQuery(filter)}`;
