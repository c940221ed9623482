import { coalesce } from "@/core/coalesce";
import type { ProjectChange } from "./project-change";

/** Answers that a change has outdated. */
export interface StaleQuery {
  /** A tRPC procedure such as `issues.get`, or a whole router such as `issues`. */
  readonly path: string;
  /** Only the answers to inputs that have these values. */
  readonly input?: Readonly<Record<string, string>>;
  /** It may lag a little, so that a run of changes costs few requests. */
  readonly mayLag?: boolean;
}

/** The least time between two fetches of a query that may lag. */
export const LAG_MS = 2000;

const ISSUE_LISTS = ["issues.changes", "issues.search", "issues.list", "issues.mine"];

const PATHS_BY_KIND: Record<Exclude<ProjectChange["kind"], "project">, readonly string[]> = {
  issue: [...ISSUE_LISTS, "issues.get", "notifications"],
  list: ["issues"],
  model: ["models", "revisions"],
  membership: ["projects", "members", "invitations", "issues", "reviews"],
  report: ["reports", "bcf"],
  schedule: ["schedules"],
  check: ["checks.list", "checks.ids"],
  "check-mark": ["checks.marks"],
  view: ["views"],
  review: ["reviews.list", "reviews.get", "reviews.scene", "reviews.minutes"],
  presentation: ["reviews.scene"],
};

const EVERYTHING = [...new Set(Object.values(PATHS_BY_KIND).flat())].filter(
  (path, _, all) => !all.some((router) => path.startsWith(`${router}.`)),
);

function afterIssueChange(change: Extract<ProjectChange, { kind: "issue" }>, userId: string): StaleQuery[] {
  const { issueId, isNewComment, notified } = change;
  // The thread brings a new comment. The lists only count it, and search its text.
  const stale: StaleQuery[] = ISSUE_LISTS.map((path) => (isNewComment ? { path, mayLag: true } : { path }));
  if (!isNewComment) stale.push(issueId ? { path: "issues.get", input: { issueId } } : { path: "issues.get" });
  if (notified?.includes(userId) ?? true) stale.push({ path: "notifications" });
  return stale;
}

/** What this user's client must fetch again after a change, as far as it shows it. */
export function staleQueries(change: ProjectChange, userId: string): StaleQuery[] {
  if (change.kind === "project") return EVERYTHING.map((path) => ({ path }));
  if (change.kind === "issue") return afterIssueChange(change, userId);
  return PATHS_BY_KIND[change.kind].map((path) =>
    "reviewId" in change && path !== "reviews.list" ? { path, input: { reviewId: change.reviewId } } : { path },
  );
}

/**
 * Returns the function to call with each stale query. It fetches each one at a time: if every change cancelled the
 * fetch before it, a busy project would never finish one.
 */
export function paceFetches(fetchAgain: (query: StaleQuery) => Promise<void>): (query: StaleQuery) => void {
  const fetchers = new Map<string, () => Promise<void>>();
  return (query) => {
    const key = JSON.stringify(query);
    const fetcher =
      fetchers.get(key) ??
      coalesce(async () => {
        await fetchAgain(query);
        if (query.mayLag) await new Promise((resolve) => setTimeout(resolve, LAG_MS));
      });
    fetchers.set(key, fetcher);
    void fetcher();
  };
}
