import type { ReactNode } from "react";
import { useThread } from "@/app/features/live/use-thread";
import { activityOf } from "@/core/issues/activity";
import { describeEvent } from "@/core/issues/describe-event";
import type { IssueEvent } from "@/core/issues/events";
import type { Issue, IssueComment } from "@/core/issues/issue";
import { personName } from "@/core/issues/people";
import { useIssues } from "../issues-provider";
import { Comment, When } from "./comment";
import { PendingComments } from "./pending-comments";
import { Section } from "./section";

function Change({ event }: { event: IssueEvent }): ReactNode {
  const { people, byId } = useIssues();
  return (
    <li className="wrap-anywhere border-l-2 pl-2.5 text-muted text-xs">
      <span className="font-medium text-ink">{personName(event.actor, people)}</span>{" "}
      {describeEvent(event, { people, numberOf: (id) => byId.get(id)?.number })} ·{" "}
      <When time={event.happenedAt} imported={event.imported} />
      {event.kind === "changed" && event.field === "description" && (
        <details className="mt-0.5">
          <summary>Before and after</summary>
          <del className="mt-1 block whitespace-pre-wrap rounded bg-danger-soft p-1.5 text-ink no-underline empty:hidden">
            {event.from}
          </del>
          <ins className="mt-1 block whitespace-pre-wrap rounded bg-success-soft p-1.5 text-ink no-underline empty:hidden">
            {event.to}
          </ins>
        </details>
      )}
    </li>
  );
}

const lastWrite = ({ createdAt, modifiedAt }: IssueComment): number => modifiedAt ?? createdAt ?? 0;

/** Either source can be the fresher: the thread is ahead while the socket is up, and behind while it is down. */
function useComments(issue: Issue): IssueComment[] {
  const comments = new Map(useThread<IssueComment>(issue.id).comments.map((comment) => [comment.id, comment]));
  for (const stored of issue.comments) {
    const live = comments.get(stored.id);
    if (!live || lastWrite(stored) > lastWrite(live)) comments.set(stored.id, stored);
  }
  return [...comments.values()];
}

export function Activity({ issue, events }: { issue: Issue; events: readonly IssueEvent[] }): ReactNode {
  return (
    <Section title="Activity">
      <ol aria-label="Activity" className="flex flex-col gap-2">
        {activityOf(events, useComments(issue)).map((item) =>
          "comment" in item ? (
            <Comment key={item.comment.id} issue={issue} comment={item.comment} />
          ) : (
            <Change key={item.event.id} event={item.event} />
          ),
        )}
      </ol>
      <PendingComments issueId={issue.id} />
    </Section>
  );
}
