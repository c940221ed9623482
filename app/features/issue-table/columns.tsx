import type { ReactNode } from "react";
import { DueDate, DueDateOf, PersonLabel, PriorityLabel, StatusOf, VerifyBadge } from "@/app/features/issues/badges";
import { useWorkspace } from "@/app/features/project/store";
import { formatAgo } from "@/app/shared/ui/format";
import { FIELDS } from "@/core/issues/fields/registry";
import { hasType, laidOut, OTHERS, PLAIN_FIELDS, type PlainField, recordOf } from "@/core/issues/fields/select";
import type { IssueAt, IssueState } from "@/core/issues/issue";
import { SORT_KEYS, SORT_LABELS, type SortKey } from "@/core/issues/sort";
import { IssueLink } from "./issue-link";

export interface Column {
  readonly label: string;
  readonly sortBy?: SortKey;
  /** CSS pixels. The title takes the rest. */
  readonly width?: number;
  cell(at: IssueAt): ReactNode;
}

function DueCell({ state }: IssueAt): ReactNode {
  return <DueDateOf state={state} date={useWorkspace(({ date }) => date)} />;
}

const sortable = (sortBy: SortKey, width: number | undefined, cell: Column["cell"]): Column => ({
  label: SORT_LABELS[sortBy],
  sortBy,
  width,
  cell,
});

function fieldCell(field: PlainField, state: IssueState): ReactNode {
  if (hasType(field, "person")) return <PersonLabel person={state[field]} />;
  if (hasType(field, "day")) return <DueDate dueDate={state[field]} isLate={false} />;
  return hasType(field, "choices") ? state[field].join(", ") : state[field];
}

const fieldColumn = (field: PlainField, cell: Column["cell"] = ({ state }) => fieldCell(field, state)): Column => ({
  label: FIELDS[field].label,
  sortBy: SORT_KEYS.find((key) => key === field),
  width: FIELDS[field].tableWidth,
  cell,
});

const BY_NAME = {
  ...recordOf(PLAIN_FIELDS, (field) => fieldColumn(field)),
  status: fieldColumn("status", ({ state }) => <StatusOf state={state} />),
  priority: fieldColumn("priority", ({ state }) => <PriorityLabel name={state.priority} />),
  dueDate: fieldColumn("dueDate", (at) => <DueCell {...at} />),
  number: {
    ...sortable("number", 64, ({ issue }) => <span className="text-muted tabular-nums">#{issue.number}</span>),
    label: "No.",
  },
  title: sortable("title", undefined, ({ issue, state }) => (
    <span className="flex items-center gap-2">
      <IssueLink
        number={issue.number}
        title={state.title}
        className="truncate font-medium hover:text-accent hover:underline"
      >
        {state.title}
      </IssueLink>
      <VerifyBadge state={state} />
    </span>
  )),
  storeys: { label: "Storey", width: 104, cell: ({ issue }) => issue.storeys.join(", ") },
  modifiedAt: sortable("modifiedAt", 108, ({ issue }) => {
    const time = issue.modifiedAt ?? issue.createdAt;
    return <span className="text-muted">{time !== null && formatAgo(time * 1000)}</span>;
  }),
} satisfies Record<string, Column>;

export const COLUMNS: readonly Column[] = laidOut(Object.keys(BY_NAME) as (keyof typeof BY_NAME)[], [
  "number",
  "title",
  "status",
  "priority",
  "assignee",
  "dueDate",
  "type",
  "labels",
  "storeys",
  OTHERS,
  "modifiedAt",
]).map((name) => BY_NAME[name]);
