import { MutationCache, notifyManager, QueryCache, QueryClient } from "@tanstack/react-query";
import { createTRPCClient, httpBatchLink } from "@trpc/client";
import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { createTRPCOptionsProxy } from "@trpc/tanstack-react-query";
import superjson from "superjson";
import { toast } from "@/app/shared/ui/toast";
import type { AppRouter } from "@/server/assembly/router";
import { errorMessage, errorStatus } from "./errors";
import { signInUrl } from "./sign-in-url";

export type Inputs = inferRouterInputs<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;

const MAX_RETRIES = 2;

/** Mutation options for a form that shows its own errors. Any other failed mutation shows a toast. */
export const INLINE_ERRORS = { meta: { inlineErrors: true } };

function isRefusal(error: unknown): boolean {
  return (errorStatus(error) ?? 500) < 500;
}

// By default a component learns a task later that its write has begun, and the second click of a double click gets in.
notifyManager.setScheduler((notify) => queueMicrotask(notify));

/** Queries run in the browser only, so one client serves the whole page and holds nobody else's data. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { staleTime: 30_000, retry: (failures, error) => failures < MAX_RETRIES && !isRefusal(error) },
    // Without a connection a write fails at once and says so, instead of waiting unseen.
    mutations: { networkMode: "always" },
  },
  queryCache: new QueryCache({
    onError(error) {
      if (errorStatus(error) === 401) window.location.assign(signInUrl());
    },
  }),
  mutationCache: new MutationCache({
    onError(error, _variables, _context, mutation) {
      if (!mutation.meta?.inlineErrors) toast(errorMessage(error), { tone: "danger" });
    },
  }),
});

/** For calls outside React: `await api.models.list.query(…)`. */
export const api = createTRPCClient<AppRouter>({
  // Queries are posted too, since a list of objects does not fit in a URL.
  links: [httpBatchLink({ url: "/api/trpc", transformer: superjson, methodOverride: "POST", maxItems: 20 })],
});

/** For React Query: `useQuery(trpc.models.list.queryOptions(…))`. */
export const trpc = createTRPCOptionsProxy<AppRouter>({ client: api, queryClient });

/** Fetches again what a router or procedure has answered: `refresh(trpc.models.list)`. */
export function refresh(path: { pathKey(): readonly unknown[] }): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: path.pathKey() });
}
