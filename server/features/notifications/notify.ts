import { groupBy } from "@/core/collections";
import { describeEvent } from "@/core/issues/describe-event";
import type { IssueHead } from "@/core/issues/issue";
import { membersAmong, type Person, personName } from "@/core/issues/people";
import type { NewEvent, News, Remark } from "@/server/features/issues/news";
import type { Transaction } from "@/server/platform/db/client";
import { addJob } from "@/server/platform/jobs/jobs";
import { MAIL_JOB } from "./mail-job";

export type Reason = "assigned" | "mentioned" | "watched";

const LONGEST_QUOTE = 300;

function quote(text: string): string {
  const letters = [...text.slice(0, 4 * LONGEST_QUOTE).replace(/\s+/g, " ")];
  return `“${letters.slice(0, LONGEST_QUOTE).join("")}${letters.length > LONGEST_QUOTE ? "…" : ""}”`;
}

function isWorthTelling(event: NewEvent): boolean {
  if (event.kind === "changed") return !["watchers", "needsVerification", "pin"].includes(event.field);
  return !["comment-edited", "comment-deleted", "markup-changed"].includes(event.kind);
}

/** One message for each person, under the most personal reason that applies to them. */
function messagesAbout(
  issue: IssueHead,
  events: readonly NewEvent[],
  remarks: readonly Remark[],
  people: readonly Person[],
): Map<string, { reason: Reason; text: string }> {
  const messages = new Map<string, { reason: Reason; text: string }>();
  const { actor } = events[0];
  const name = actor === null ? "Someone" : personName(actor, people);
  const comment = remarks.find(({ isNew, text }) => isNew && text);
  const deeds = events
    .filter(isWorthTelling)
    .map((event) =>
      event.kind === "comment-added" && comment ? `commented ${quote(comment.text)}` : describeEvent(event, { people }),
    );
  if (deeds.length > 0) {
    const text = `${name} ${new Intl.ListFormat("en-GB").format(deeds)}`;
    for (const userId of [...issue.watchers, issue.assignee ?? ""]) messages.set(userId, { reason: "watched", text });
  }
  const wasAssigned = events.some(
    (event) => event.kind === "created" || (event.kind === "changed" && event.field === "assignee"),
  );
  if (wasAssigned && issue.assignee) {
    messages.set(issue.assignee, { reason: "assigned", text: `${name} assigned it to you` });
  }
  for (const { text, mentions } of remarks) {
    for (const userId of mentions) {
      messages.set(userId, { reason: "mentioned", text: `${name} mentioned you: ${quote(text)}` });
    }
  }
  if (actor !== null) messages.delete(actor);
  return messages;
}

export async function notify(tx: Transaction, { issues, events, remarks, people, notified }: News): Promise<void> {
  const members = new Set(membersAmong(people).map(({ id }) => id));
  const remarksByIssue = groupBy(remarks, ({ issueId }) => issueId);
  const data = [...groupBy(events, ({ issueId }) => issueId)].flatMap(([issueId, eventsOfIssue]) => {
    const issue = issues.get(issueId);
    const messages = issue ? [...messagesAbout(issue, eventsOfIssue, remarksByIssue.get(issueId) ?? [], people)] : [];
    return messages
      .filter(([userId]) => members.has(userId))
      .map(([userId, { reason, text }]) => ({ userId, issueId, reason, sentence: text }));
  });
  if (data.length === 0) return;
  await tx.notification.createMany({ data });
  for (const userId of new Set(data.map((notification) => notification.userId).sort())) {
    notified.add(userId);
    await addJob(tx, MAIL_JOB, { userId }, { key: `mail:${userId}` });
  }
}
