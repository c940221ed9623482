import { groupBy } from "@/core/collections";
import { commentsOf, type ThreadEntry } from "@/core/live/thread";
import type { Transaction } from "@/server/platform/db/client";
import { appendUpdates, captureUpdate, documentFrom, editDocument, type NewUpdate } from "./document-log";

/** For comments that their threads do not hold yet. A new key conflicts with nothing, so no thread is read. */
export async function addToThreads(
  tx: Transaction,
  additions: readonly { readonly issueId: string; readonly comment: ThreadEntry }[],
): Promise<void> {
  const byIssue = groupBy(additions, ({ issueId }) => issueId);
  const updates = [...byIssue].flatMap(([issueId, comments]): NewUpdate[] => {
    const data = captureUpdate(documentFrom([]), (thread) => {
      for (const { comment } of comments) commentsOf(thread).set(comment.id, comment);
    });
    return data ? [{ kind: "thread", issueId, data }] : [];
  });
  await appendUpdates(tx, updates);
}

/** The caller's lock on the issue must order two changes of one comment. */
export function replaceInThread(tx: Transaction, issueId: string, comment: ThreadEntry): Promise<void> {
  return editDocument(tx, { kind: "thread", issueId }, (thread) => commentsOf(thread).set(comment.id, comment));
}
