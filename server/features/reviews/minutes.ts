import { groupBy } from "@/core/collections";
import { UserError } from "@/core/errors";
import { eventMessage } from "@/core/issues/describe-event";
import type { IssueEvent } from "@/core/issues/events";
import { type Issue, sameValue } from "@/core/issues/issue";
import { type Person, personName } from "@/core/issues/people";
import { toDate } from "@/core/issues/time";
import { type Minutes, type StoredMinutes, type StoredMinutesIssue, storedMinutesSchema } from "@/core/live/minutes";
import { inEnglish } from "@/core/messages/message";
import { loadIssues } from "@/server/features/issues/read-issues";
import { readAs, readAsServer } from "@/server/features/issues/reading/tables";
import { toEvent } from "@/server/features/issues/rows";
import { readPeople } from "@/server/features/issues/settings";
import { byIds } from "@/server/features/issues/store";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { type ReviewHead, requireReview } from "./review-access";

type Activity = Pick<StoredMinutesIssue, "created" | "changes" | "comments">;

function activityOf(issue: Issue, events: readonly IssueEvent[], people: readonly Person[]): Activity {
  const activity: Activity = { created: false, changes: [], comments: [] };
  for (const event of events) {
    const entry = { at: toDate(event.recordedAt).toISOString(), author: personName(event.actor, people) };
    if (event.kind === "created") activity.created = true;
    if (event.kind === "comment-added") {
      const comment = issue.comments.find(({ id }) => id === event.to.id);
      if (comment && !comment.deleted) activity.comments.push({ ...entry, text: comment.text || "(No text)" });
    } else if (!event.kind.startsWith("comment-")) {
      const text = eventMessage(event, { people });
      // Each pause in typing or drawing is an event of its own.
      const isRepeat = event.kind === "markup-changed" || (event.kind === "changed" && event.field === "description");
      const isNoted = activity.changes.some((change) => sameValue(change.text, text) && change.author === entry.author);
      if (!(isRepeat && isNoted)) activity.changes.push({ ...entry, text });
    }
  }
  return activity;
}

/** What those who attended did while the review ran, and what anyone did to the issues that it covered. */
export async function composeMinutes(tx: Transaction, review: ReviewHead, endedAt: Date): Promise<StoredMinutes> {
  const { projectId, agenda, visited, startedAt } = review;
  const attended = await tx.reviewAttendee.findMany({
    where: { reviewId: review.id },
    select: { user: { select: { id: true, name: true } } },
    orderBy: { joinedAt: "asc" },
  });
  const attendees = attended.map(({ user }) => user);
  // Written once for all readers: `readMinutes` leaves out what one may not see.
  const tables = readAsServer(tx);
  const rows = await tables.events.findMany({
    where: {
      issue: { projectId },
      imported: false,
      recordedAt: { gte: startedAt, lte: endedAt },
      OR: [{ actor: { in: attendees.map(({ id }) => id) } }, { issueId: { in: [...agenda, ...visited] } }],
    },
    orderBy: { id: "asc" },
  });
  const events = groupBy(rows.map(toEvent), ({ issueId }) => issueId);

  const ids = [...new Set([...visited, ...events.keys(), ...agenda])];
  const issues = new Map((await loadIssues(tables, ids)).map((issue) => [issue.id, issue]));
  const people = await readPeople(tx, projectId);
  return {
    version: 2,
    title: review.title,
    startedAt: startedAt.toISOString(),
    endedAt: endedAt.toISOString(),
    attendees,
    issues: ids.flatMap((id) => {
      const issue = issues.get(id);
      if (!issue) return [];
      const { number, title, status } = issue;
      const place = { onAgenda: agenda.includes(id), visited: visited.includes(id) };
      return [{ id, number, title, status, ...place, ...activityOf(issue, events.get(id) ?? [], people) }];
    }),
  };
}

/** In English, and without the comments that have been deleted since. */
export async function readMinutes(caller: Caller, reviewId: string): Promise<{ projectId: string; minutes: Minutes }> {
  const { projectId } = (await requireReview(caller, reviewId)).review;
  const { minutes: stored } = await caller.db.review.findUniqueOrThrow({
    where: { id: reviewId },
    select: { minutes: true },
  });
  if (stored === null)
    throw new UserError("conflict", "This review is still running. Its minutes are written when it ends.");
  const minutes = storedMinutesSchema.parse(stored);
  const select = { id: true, comments: { where: { deleted: true }, select: { createdAt: true } } } as const;
  const readable = await byIds(
    minutes.issues.map(({ id }) => id),
    (ids) => readAs(caller).issues.findMany({ where: { id: { in: ids } }, select }),
  );
  const deletedComments = new Map(readable.map(({ id, comments }) => [id, comments]));
  const issues = minutes.issues.flatMap((issue) => {
    const deleted = deletedComments.get(issue.id);
    if (!deleted) return [];
    // Minutes know a comment by the millisecond in which it was written.
    const times = new Set(deleted.map(({ createdAt }) => createdAt?.toISOString()));
    const changes = issue.changes.map((change) => ({ ...change, text: inEnglish(change.text) }));
    return [{ ...issue, changes, comments: issue.comments.filter(({ at }) => !times.has(at)) }];
  });
  return { projectId, minutes: { ...minutes, version: 1, issues } };
}
