import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { useProjectId } from "@/app/features/project/store";
import { type Outputs, refresh, trpc } from "@/app/shared/api/client";
import { UNREACHABLE } from "@/app/shared/api/errors";
import { setUrlParams } from "@/app/shared/ui/url-state";
import type { CheckResult } from "@/core/checks/result";
import { decodeResults } from "@/core/checks/stored-results";
import { idsUploadUrl, resultsUrl } from "@/core/checks/urls";
import type { IssueSummary } from "@/core/issues/issue";

export type Check = Outputs["checks"]["list"][number];
export type Run = Check["runs"][number];

export const PARAMS = { check: "check", model: "checkModel", revision: "checkRevision" } as const;

/** Mutation options. The writer does not wait for the project room, which may be reconnecting. */
export const REFRESHING_CHECKS = { onSuccess: (): Promise<void> => refresh(trpc.checks) };

export function openCheck(checkId: string | null): void {
  setUrlParams({ [PARAMS.check]: checkId, [PARAMS.model]: null, [PARAMS.revision]: null }, "push");
}

export const isUnderWay = ({ status }: Run): boolean => status === "queued" || status === "running";

/** Those that follow the latest revisions. */
export const latestRuns = ({ runs }: Check): Run[] => runs.filter(({ revisionId }) => revisionId === null);

async function request(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => Promise.reject(new Error(UNREACHABLE)));
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ message: `The request failed (HTTP ${response.status}).` }));
  throw new Error(answer.message);
}

export async function uploadIds(projectId: string, file: File, checkId?: string): Promise<{ checkId: string }> {
  return (await request(idsUploadUrl(projectId, file.name, checkId), { method: "POST", body: file })).json();
}

export function useResults(hash: string | null): UseQueryResult<readonly CheckResult[]> {
  const projectId = useProjectId();
  async function read(url: string): Promise<readonly CheckResult[]> {
    return decodeResults(new Uint8Array(await (await request(url)).arrayBuffer()));
  }
  return useQuery({
    queryKey: ["check-results", projectId, hash],
    queryFn: hash ? () => read(resultsUrl(projectId, hash)) : skipToken,
    staleTime: Infinity,
    structuralSharing: false,
    // The list keeps its place while the results of a new revision arrive.
    placeholderData: (previous) => previous,
  });
}

export type Standing = "new" | "raised" | "dismissed";

export interface Marks {
  standingOf(result: CheckResult): Standing;
  issueOf(result: CheckResult): IssueSummary | undefined;
}

export function useMarks(): { data: Marks | undefined; error: unknown; refetch(): unknown } {
  const { data: marks, error, refetch } = useQuery(trpc.checks.marks.queryOptions({ projectId: useProjectId() }));
  const { byId } = useIssues();
  const data = useMemo((): Marks | undefined => {
    if (!marks) return undefined;
    const inForce = marks.filter(({ issueId }) => !issueId || !byId.get(issueId)?.state.deleted);
    const issueIds = new Map(inForce.map(({ resultId, issueId }) => [resultId, issueId]));
    return {
      standingOf: ({ id }) => (issueIds.has(id) ? (issueIds.get(id) ? "raised" : "dismissed") : "new"),
      issueOf: ({ id }) => byId.get(issueIds.get(id) ?? ""),
    };
  }, [marks, byId]);
  return { data, error, refetch };
}
