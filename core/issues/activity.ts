import { eventTime, type IssueEvent } from "./events";
import type { IssueComment } from "./issue";
import type { Seconds } from "./time";

export type ActivityItem = { readonly event: IssueEvent } | { readonly comment: IssueComment };

/** Comments and changes in one stream, oldest first. A comment stands in for the event that added it. */
export function activityOf(events: readonly IssueEvent[], comments: readonly IssueComment[]): ActivityItem[] {
  const waiting = new Map(comments.filter(({ deleted }) => !deleted).map((comment) => [comment.id, comment]));
  const timed: { time: Seconds; item: ActivityItem }[] = [];
  for (const event of events) {
    const comment = event.kind === "comment-added" ? waiting.get(event.to.id) : undefined;
    if (comment) waiting.delete(comment.id);
    // What is undated keeps its place in the log, and nothing comes before the issue itself.
    const time = event.happenedAt === null ? (timed.at(-1)?.time ?? -Infinity) : eventTime(event);
    timed.push({ time: Math.max(time, timed[0]?.time ?? time), item: comment ? { comment } : { event } });
  }
  // The live thread runs ahead of the log.
  for (const comment of waiting.values()) timed.push({ time: comment.createdAt ?? Infinity, item: { comment } });
  return timed.sort((a, b) => (a.time === b.time ? 0 : a.time - b.time)).map(({ item }) => item);
}
