import { queryClient, refresh, trpc } from "@/app/shared/api/client";
import { coalesce } from "@/core/coalesce";
import type { ProjectChange } from "@/core/live/project-change";

/** One fetch at a time: if each change cancelled the fetch before it, a busy project would never finish one. */
function refresher(path: Parameters<typeof refresh>[0]): () => Promise<void> {
  return coalesce(async () => {
    // A first fetch cannot be restarted, and may have been answered before the change.
    const predicate = ({ state }: { state: { data: unknown } }): boolean => state.data === undefined;
    if (queryClient.isFetching({ queryKey: path.pathKey(), predicate }) > 0) await refresh(path);
    await refresh(path);
  });
}

const issues = refresher(trpc.issues);
const projects = refresher(trpc.projects);
const reviews = refresher(trpc.reviews);

const STALE_AFTER: Record<Exclude<ProjectChange["kind"], "project">, (() => Promise<void>)[]> = {
  issue: [issues, refresher(trpc.notifications)],
  list: [issues],
  model: [refresher(trpc.models), refresher(trpc.revisions)],
  membership: [projects, refresher(trpc.members), refresher(trpc.invitations), issues, reviews],
  report: [refresher(trpc.reports), refresher(trpc.bcf)],
  schedule: [refresher(trpc.schedules)],
  check: [refresher(trpc.checks.list), refresher(trpc.checks.ids)],
  "check-mark": [refresher(trpc.checks.marks)],
  view: [refresher(trpc.views)],
  review: [reviews],
  presentation: [refresher(trpc.reviews.scene)],
};

export function refreshOnChange({ kind }: ProjectChange): void {
  const stale = kind === "project" ? new Set(Object.values(STALE_AFTER).flat()) : STALE_AFTER[kind];
  for (const fetchAgain of stale) void fetchAgain();
}
