import { MapPin, MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import { useProjectId } from "@/app/features/project/store";
import type { IssueAt } from "@/core/issues/issue";
import type { Seconds } from "@/core/issues/time";
import { projectFileUrl } from "@/core/projects/urls";
import { DueDateOf, PersonAvatar, PriorityLabel, StatusOf, VerifyBadge } from "../badges";

export function IssueThumbnail({ snapshot }: { snapshot: string | null }): ReactNode {
  const projectId = useProjectId();
  return (
    <span className="flex h-14 w-18 shrink-0 items-center justify-center overflow-hidden rounded-md border bg-subtle text-muted">
      {snapshot ? (
        <img
          src={projectFileUrl(projectId, snapshot)}
          alt=""
          loading="lazy"
          decoding="async"
          className="size-full object-cover"
        />
      ) : (
        <MapPin />
      )}
    </span>
  );
}

interface IssueCardProps {
  at: IssueAt;
  date?: Seconds | null;
  /** On a board, the column says it. */
  hidesStatus?: boolean;
}

/** What a row of the list and a card of the board say about an issue. */
export function IssueCard({ at: { issue, state }, date, hidesStatus }: IssueCardProps): ReactNode {
  return (
    <span className="flex min-w-0 flex-1 flex-col gap-0.5 text-left">
      <span className="truncate font-medium" title={state.title}>
        <span className="font-normal text-muted tabular-nums">#{issue.number}</span> {state.title}
      </span>
      <span className="flex h-5 items-center gap-3 text-xs">
        {!hidesStatus && <StatusOf state={state} />}
        <PriorityLabel name={state.priority} />
        <VerifyBadge state={state} />
      </span>
      <span className="flex h-5 items-center gap-3 text-muted text-xs">
        <DueDateOf state={state} date={date} prefix="Due " />
        <span className="min-w-0 flex-1 truncate">{issue.storeys.join(", ")}</span>
        {/* Only today's count is known. */}
        {typeof date !== "number" && issue.commentCount > 0 && (
          <span className="inline-flex items-center gap-1">
            <MessageSquare role="img" aria-label="Comments:" aria-hidden={false} className="size-3" />
            {issue.commentCount}
          </span>
        )}
        {state.assignee && <PersonAvatar person={state.assignee} />}
      </span>
    </span>
  );
}
