import { createTRPCClient, httpBatchLink } from "@trpc/client";
import superjson from "superjson";
import type { ProjectChange } from "@/core/live/project-change";
import { paceFetches, type StaleQuery, staleQueries } from "@/core/live/stale-queries";
import type { AppRouter } from "@/server/assembly/router";

export interface Session {
  readonly url: string;
  readonly cookie: string;
  readonly userId: string;
}

/** What all the pages have asked for. A request carries a batch of queries. */
export interface Traffic {
  requests: number;
  queries: number;
}

interface ShownQuery extends StaleQuery {
  fetch(): Promise<unknown>;
}

function outdates({ path, input = {} }: StaleQuery, shown: ShownQuery): boolean {
  const hasInput = Object.entries(input).every(([key, value]) => shown.input?.[key] === value);
  return hasInput && `${shown.path}.`.startsWith(`${path}.`);
}

/** Keeps the queries of a workspace with one open issue fresh, as a browser does. Returns the listener for changes. */
export function followChanges(
  { url, cookie, userId }: Session,
  { projectId, issueId, traffic }: { projectId: string; issueId: string; traffic: Traffic },
): (change: ProjectChange) => void {
  function headers({ opList }: { opList: readonly unknown[] }): Record<string, string> {
    traffic.requests++;
    traffic.queries += opList.length;
    return { cookie };
  }
  const api = createTRPCClient<AppRouter>({
    links: [httpBatchLink({ url: `${url}/api/trpc`, transformer: superjson, methodOverride: "POST", headers })],
  });
  let since: number | undefined;
  async function fetchChanges(): Promise<void> {
    since = (await api.issues.changes.query({ projectId, since })).version;
  }
  const shown: ShownQuery[] = [
    { path: "issues.changes", fetch: fetchChanges },
    { path: "issues.get", input: { issueId }, fetch: () => api.issues.get.query({ issueId }) },
    { path: "issues.settings", fetch: () => api.issues.settings.query({ projectId }) },
    { path: "notifications.list", fetch: () => api.notifications.list.query() },
    { path: "projects.get", fetch: () => api.projects.get.query({ projectId }) },
    { path: "models.list", fetch: () => api.models.list.query({ projectId }) },
    { path: "reviews.list", fetch: () => api.reviews.list.query({ projectId }) },
  ];
  // A fetch fails while its server is down. Everything is fetched again when the socket is back.
  const fetchAgain = paceFetches(async (stale) => {
    await Promise.allSettled(shown.filter((query) => outdates(stale, query)).map((query) => query.fetch()));
  });
  return (change) => {
    for (const query of staleQueries(change, userId)) fetchAgain(query);
  };
}
