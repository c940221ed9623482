import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { api, queryClient, trpc } from "@/app/shared/api/client";
import type { IssueSummary } from "@/core/issues/issue";

export interface IssueIndex {
  readonly version: number;
  readonly byId: ReadonlyMap<string, IssueSummary>;
}

/** Every issue of the project, with its history. After the first time, only what has changed is fetched. */
export function useIssueIndex(projectId: string): UseQueryResult<IssueIndex> {
  // Under the procedure's key, so that whatever refreshes that refreshes this too.
  const queryKey = [...trpc.issues.changes.pathKey(), projectId];
  return useQuery({
    queryKey,
    structuralSharing: false,
    async queryFn(): Promise<IssueIndex> {
      const known = queryClient.getQueryData<IssueIndex>(queryKey);
      const changes = await api.issues.changes.query({ projectId, since: known?.version });
      const summaries: IssueSummary[] = JSON.parse(changes.summariesJson);
      const kept = changes.isComplete ? undefined : known?.byId;
      if (kept && summaries.length === 0) return { version: changes.version, byId: kept };
      const byId = new Map(kept);
      for (const summary of summaries) byId.set(summary.id, summary);
      return { version: changes.version, byId };
    },
  });
}
