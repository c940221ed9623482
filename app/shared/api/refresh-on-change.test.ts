import { expect, it } from "vitest";
import { queryClient, trpc } from "./client";
import { refreshOnChange } from "./refresh-on-change";

const KEYS = {
  named: trpc.issues.get.queryKey({ issueId: "named" }),
  other: trpc.issues.get.queryKey({ issueId: "other" }),
  search: trpc.issues.search.queryKey({ projectId: "p", text: "duct" }),
  settings: trpc.issues.settings.queryKey({ projectId: "p" }),
  bell: trpc.notifications.list.queryKey(),
};

it.each([
  [{ kind: "issue", issueId: "named", notified: [] }, ["named", "search"]],
  [{ kind: "issue", issueId: "named", isNewComment: true, notified: ["me"] }, ["search", "bell"]],
  [{ kind: "project" }, Object.keys(KEYS)],
])("the notice %j outdates the cached answers %j", async (change, outdated) => {
  for (const key of Object.values(KEYS)) queryClient.setQueryData(key, {});
  refreshOnChange(change, "me");
  const isOutdated = (name: string) => queryClient.getQueryState(KEYS[name]).isInvalidated;
  await expect.poll(() => Object.keys(KEYS).filter(isOutdated)).toEqual(outdated);
});
