import { afterEach, expect, it, vi } from "vitest";
import { LAG_MS, paceFetches, staleQueries } from "./stale-queries";

const pathsAfter = (change, userId = "me") => staleQueries(change, userId).map(({ path }) => path);
const LISTS = ["issues.changes", "issues.search", "issues.list", "issues.mine"];

afterEach(() => vi.useRealTimers());

it("leaves a new comment to its thread, and rings only the bells of those who were notified", () => {
  const change = { kind: "issue", issueId: "a", isNewComment: true, notified: ["watcher"] };
  expect(pathsAfter(change)).toEqual(LISTS);
  expect(pathsAfter(change, "watcher")).toEqual([...LISTS, "notifications"]);
});

it("fetches only the issue or the review that a change names", () => {
  expect(staleQueries({ kind: "issue", issueId: "a", notified: [] }, "me")).toEqual([
    ...LISTS.map((path) => ({ path })),
    { path: "issues.get", input: { issueId: "a" } },
  ]);
  expect(staleQueries({ kind: "presentation", reviewId: "r" }, "me")).toEqual([
    { path: "reviews.scene", input: { reviewId: "r" } },
  ]);
  expect(staleQueries({ kind: "review", reviewId: "r" }, "me")).toContainEqual({ path: "reviews.list" });
});

it("takes a notice that names nothing to mean any issue and any bell", () => {
  expect(staleQueries({ kind: "issue" }, "me")).toEqual(
    [...LISTS, "issues.get", "notifications"].map((path) => ({ path })),
  );
});

it("fetches everything after a break, and nothing twice", () => {
  const paths = pathsAfter({ kind: "project" });
  expect(paths).toEqual(expect.arrayContaining(["issues", "reviews", "notifications", "checks.marks"]));
  expect(paths.filter((path) => /^(issues|reviews)\./.test(path))).toEqual([]);
});

it("fetches what may lag at once, and then once for all that changed during the pause", async () => {
  vi.useFakeTimers();
  const fetchAgain = vi.fn(async () => {});
  const markStale = paceFetches(fetchAgain);
  for (let comment = 0; comment < 10; comment++) {
    markStale({ path: "issues.changes", mayLag: true });
    await vi.advanceTimersByTimeAsync(LAG_MS / 20);
    expect(fetchAgain).toHaveBeenCalledTimes(1);
  }
  markStale({ path: "issues.changes" });
  await vi.advanceTimersByTimeAsync(0);
  expect(fetchAgain).toHaveBeenCalledTimes(2);
  await vi.runAllTimersAsync();
  expect(fetchAgain).toHaveBeenCalledTimes(3);
});
