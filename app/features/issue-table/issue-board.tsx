import clsx from "clsx";
import { ArrowRightLeft } from "lucide-react";
import { type ReactNode, useState } from "react";
import { StatusLabel } from "@/app/features/issues/badges";
import { useIssues } from "@/app/features/issues/issues-provider";
import { IssueCard } from "@/app/features/issues/list/issue-card";
import { useWorkspace } from "@/app/features/project/store";
import { IconButton } from "@/app/shared/ui/button";
import { formatNumber } from "@/app/shared/ui/format";
import { Menu, MenuItem, MenuLabel } from "@/app/shared/ui/menu";
import { VirtualList } from "@/app/shared/ui/virtual-list";
import { groupBy } from "@/core/collections";
import type { IssueAt } from "@/core/issues/issue";
import { offered, type Status } from "@/core/issues/lists";
import { mayChangeField } from "@/core/issues/permissions";
import { IssueLink } from "./issue-link";
import { useBulkEdit } from "./use-bulk-edit";

const CARD_HEIGHT = 90;

interface CardProps {
  at: IssueAt;
  onDrag(at: IssueAt | null): void;
  onMove(at: IssueAt, status: Status): void;
}

function Card({ at, onDrag, onMove }: CardProps): ReactNode {
  const { actor, lists } = useIssues();
  const { issue, state } = at;
  const date = useWorkspace((workspace) => workspace.date);
  const mayMove =
    date === null &&
    !state.deleted &&
    mayChangeField(actor, { author: issue.author, assignee: state.assignee }, "status");
  return (
    <div className="group relative h-full px-2 pb-2">
      <IssueLink
        number={issue.number}
        draggable={mayMove}
        onDragStart={() => onDrag(at)}
        onDragEnd={() => onDrag(null)}
        className="flex h-full items-center rounded-lg border bg-surface px-3 hover:border-line-strong"
      >
        <IssueCard at={at} date={date} hidesStatus />
      </IssueLink>
      {mayMove && (
        <span className="absolute top-7 right-4 flex pointer-fine:opacity-0 focus-within:opacity-100 group-hover:opacity-100 has-data-[state=open]:opacity-100">
          <Menu align="end" trigger={<IconButton icon={ArrowRightLeft} size="sm" label={`Move #${issue.number}`} />}>
            <MenuLabel>Move to</MenuLabel>
            {offered(lists.status).map((status) => (
              <MenuItem key={status.name} disabled={status.name === state.status} onSelect={() => onMove(at, status)}>
                <StatusLabel status={status} />
              </MenuItem>
            ))}
          </Menu>
        </span>
      )}
    </div>
  );
}

/** A column for each status. Cards are dragged between them, or moved from their menu. */
export function IssueBoard({ issues }: { issues: readonly IssueAt[] }): ReactNode {
  const { lists } = useIssues();
  const { edit } = useBulkEdit();
  const [dragged, setDragged] = useState<IssueAt | null>(null);
  const byStatus = groupBy(issues, ({ state }) => state.status);
  const move = (at: IssueAt, { name }: Status): void => edit([at], () => ({ status: name }));
  return (
    <div className="flex min-h-0 flex-1 gap-3 overflow-x-auto bg-canvas p-3">
      {lists.status
        .filter(({ name, retired }) => !retired || byStatus.has(name))
        .map((status) => {
          const cards = byStatus.get(status.name) ?? [];
          const takesDrop = dragged !== null && !status.retired && dragged.state.status !== status.name;
          return (
            <section
              key={status.name}
              aria-label={status.name}
              className={clsx(
                "flex min-w-72 max-w-md flex-1 flex-col rounded-xl bg-subtle",
                takesDrop && "outline-dashed outline-2 outline-accent/50",
              )}
              onDragOver={(event) => takesDrop && event.preventDefault()}
              onDrop={(event) => {
                event.preventDefault();
                if (takesDrop) move(dragged, status);
                setDragged(null);
              }}
            >
              <h3 className="flex h-10 shrink-0 items-center gap-2 px-3 font-semibold">
                <StatusLabel status={status} />
                <span className="font-normal text-muted">{formatNumber(cards.length)}</span>
              </h3>
              <VirtualList label={status.name} items={cards} idOf={({ issue }) => issue.id} rowHeight={CARD_HEIGHT}>
                {(at) => <Card at={at} onDrag={setDragged} onMove={move} />}
              </VirtualList>
            </section>
          );
        })}
    </div>
  );
}
