import clsx from "clsx";
import { CalendarClock, Flag } from "lucide-react";
import type { ReactNode } from "react";
import { Avatar } from "@/app/shared/ui/avatar";
import { Badge, cssColor, Swatch } from "@/app/shared/ui/badge";
import { priorityColor } from "@/core/issues/coloring";
import { isOverdue } from "@/core/issues/filter";
import type { IssueState } from "@/core/issues/issue";
import { type Status, statusOf } from "@/core/issues/lists";
import { type PersonRef, personName } from "@/core/issues/people";
import { formatDay, now, type Seconds } from "@/core/issues/time";
import { useIssues } from "./issues-provider";

const LABEL = "inline-flex min-w-0 items-center gap-1.5";

export function StatusLabel({ status }: { status: Status }): ReactNode {
  return (
    <span className={LABEL}>
      <Swatch color={status.color} />
      <span className="truncate">{status.name}</span>
    </span>
  );
}

export function StatusOf({ state }: { state: IssueState }): ReactNode {
  return <StatusLabel status={statusOf(useIssues().lists, state.status)} />;
}

export function PriorityLabel({ name }: { name: string | null }): ReactNode {
  const { lists } = useIssues();
  if (name === null) return null;
  const color = cssColor(priorityColor(lists, name));
  return (
    <span className={clsx(LABEL, "gap-1!")}>
      <Flag className="size-3" color={color} fill={color} />
      <span className="truncate">{name}</span>
    </span>
  );
}

export function PersonAvatar({ person }: { person: PersonRef | null }): ReactNode {
  const name = personName(person, useIssues().people);
  return (
    <span title={name} className="inline-flex">
      <Avatar name={name} id={person ?? name} size="sm" />
    </span>
  );
}

export function PersonLabel({ person }: { person: PersonRef | null }): ReactNode {
  const { people } = useIssues();
  if (person === null) return null;
  return (
    <span className={LABEL}>
      <span aria-hidden className="inline-flex">
        <PersonAvatar person={person} />
      </span>
      <span className="truncate">{personName(person, people)}</span>
    </span>
  );
}

interface DueDateProps {
  dueDate: Seconds | null;
  isLate: boolean;
  /** For where no heading says what the date is. */
  prefix?: string;
}

export function DueDate({ dueDate, isLate, prefix }: DueDateProps): ReactNode {
  if (dueDate === null) return null;
  return (
    <span className={clsx(LABEL, "gap-1! whitespace-nowrap", isLate && "font-medium text-danger")}>
      {isLate && <CalendarClock role="img" aria-label="Overdue" aria-hidden={false} className="size-3.5" />}
      {prefix}
      {formatDay(dueDate)}
    </span>
  );
}

export function DueDateOf({
  state,
  date,
  prefix,
}: {
  state: IssueState;
  date?: Seconds | null;
  prefix?: string;
}): ReactNode {
  return (
    <DueDate prefix={prefix} dueDate={state.dueDate} isLate={isOverdue(state, useIssues().lists, date ?? now())} />
  );
}

export function VerifyBadge({ state }: { state: IssueState }): ReactNode {
  return state.needsVerification && <Badge tone="warning">Verify</Badge>;
}
