import type { ProjectChange } from "@/core/live/project-change";
import { paceFetches, staleQueries } from "@/core/live/stale-queries";
import { queryClient } from "./client";

const fetchAgain = paceFetches(async ({ path, input }) => {
  // The form of tRPC's query keys. React Query takes it for every key that begins so.
  const queryKey = input ? [path.split("."), { input }] : [path.split(".")];
  // A first fetch cannot be restarted, and may have been answered before the change.
  const predicate = ({ state }: { state: { data: unknown } }): boolean => state.data === undefined;
  if (queryClient.isFetching({ queryKey, predicate }) > 0) await queryClient.invalidateQueries({ queryKey });
  await queryClient.invalidateQueries({ queryKey });
});

export function refreshOnChange(change: ProjectChange, userId: string): void {
  for (const query of staleQueries(change, userId)) fetchAgain(query);
}
