import { groupBy } from "@/core/collections";
import { eventMessage } from "@/core/issues/describe-event";
import { definitionOf } from "@/core/issues/fields/select";
import type { IssueHead } from "@/core/issues/issue";
import { membersAmong, type Person, personName } from "@/core/issues/people";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import type { NewEvent, News, Remark } from "@/server/features/issues/news";
import type { Transaction } from "@/server/platform/db/client";
import { asJson } from "@/server/platform/db/json";
import { addJob } from "@/server/platform/jobs/jobs";
import { MAIL_JOB } from "./mail-job";
import { eraseQuotes, quoted } from "./quotes";

export type Reason = "assigned" | "mentioned" | "watched";

interface Notice {
  readonly reason: Reason;
  readonly sentence: Message;
}

function isWorthTelling(event: NewEvent): boolean {
  if (event.kind === "changed") return !definitionOf(event.field).isQuiet;
  return !["comment-edited", "comment-deleted", "markup-changed"].includes(event.kind);
}

/** One message for each person, under the most personal reason that applies to them. */
function messagesAbout(
  issue: IssueHead,
  events: readonly NewEvent[],
  remarks: readonly Remark[],
  people: readonly Person[],
): Map<string, Notice> {
  const messages = new Map<string, Notice>();
  const { actor } = events[0];
  function tell(userId: string, reason: Reason, deeds: readonly Message[]): void {
    const sentence = message("notification.did", { actor: actor && personName(actor, people), deeds });
    messages.set(userId, { reason, sentence });
  }
  function deedOf(event: NewEvent): Message {
    if (event.kind !== "comment-added") return eventMessage(event, { people });
    const remark = remarks.find(({ commentId }) => commentId === event.to.id);
    return remark?.text ? message("notification.commented", quoted(remark)) : message("event.commentAdded");
  }
  const deeds = events.filter(isWorthTelling).map(deedOf);
  if (deeds.length > 0) {
    for (const userId of [...issue.watchers, issue.assignee ?? ""]) tell(userId, "watched", deeds);
  }
  const wasAssigned = events.some(
    (event) => event.kind === "created" || (event.kind === "changed" && event.field === "assignee"),
  );
  if (wasAssigned && issue.assignee) tell(issue.assignee, "assigned", [message("notification.assignedYou")]);
  for (const remark of remarks) {
    for (const userId of remark.mentions)
      tell(userId, "mentioned", [message("notification.mentionedYou", quoted(remark))]);
  }
  if (actor !== null) messages.delete(actor);
  return messages;
}

export async function notify(tx: Transaction, { issues, events, remarks, people, notified }: News): Promise<void> {
  for (const event of events) {
    if (event.kind !== "comment-deleted") continue;
    for (const userId of await eraseQuotes(tx, event.issueId, event.to.id)) notified.add(userId);
  }
  const members = new Set(membersAmong(people).map(({ id }) => id));
  const remarksByIssue = groupBy(remarks, ({ issueId }) => issueId);
  const data = [...groupBy(events, ({ issueId }) => issueId)].flatMap(([issueId, eventsOfIssue]) => {
    const issue = issues.get(issueId);
    const messages = issue ? [...messagesAbout(issue, eventsOfIssue, remarksByIssue.get(issueId) ?? [], people)] : [];
    return messages
      .filter(([userId]) => members.has(userId))
      .map(([userId, { reason, sentence }]) => ({ userId, issueId, reason, sentence: asJson(sentence) }));
  });
  if (data.length === 0) return;
  await tx.notification.createMany({ data });
  for (const userId of new Set(data.map((notification) => notification.userId).sort())) {
    notified.add(userId);
    await addJob(tx, MAIL_JOB, { userId }, { key: `mail:${userId}` });
  }
}
