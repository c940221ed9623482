import { ArrowDownUp, ChartColumn, Plus, Table2 } from "lucide-react";
import { memo, type ReactNode } from "react";
import { useNavigate } from "@/app/features/project/navigation";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { useDateFormat } from "@/app/features/view/use-date-format";
import { Button, IconButton } from "@/app/shared/ui/button";
import { formatNumber } from "@/app/shared/ui/format";
import { Menu, MenuCheckItem, MenuSeparator } from "@/app/shared/ui/menu";
import { VirtualList } from "@/app/shared/ui/virtual-list";
import type { IssueAt } from "@/core/issues/issue";
import { tablePath } from "@/core/issues/paths";
import { SORT_KEYS, SORT_LABELS } from "@/core/issues/sort";
import type { Seconds } from "@/core/issues/time";
import { FilterBar } from "../filter/filter-bar";
import { useIssues, WhenLoaded } from "../issues-provider";
import { useUrlSort } from "../url-filter";
import { useOpenIssue } from "../use-open-issue";
import { IssueCard, IssueThumbnail } from "./issue-card";
import { NoIssues } from "./no-issues";

const ROW_HEIGHT = 81;

function SortMenu(): ReactNode {
  const [sort, setSort] = useUrlSort();
  return (
    <Menu align="end" trigger={<IconButton icon={ArrowDownUp} label="Sort" />}>
      {SORT_KEYS.map((by) => (
        <MenuCheckItem
          key={by}
          checked={by === sort.by}
          onCheckedChange={() => setSort({ by, descending: by === "modifiedAt" })}
        >
          {SORT_LABELS[by]}
        </MenuCheckItem>
      ))}
      <MenuSeparator />
      <MenuCheckItem checked={sort.descending} onCheckedChange={(descending) => setSort({ ...sort, descending })}>
        Descending
      </MenuCheckItem>
    </Menu>
  );
}

interface IssueListProps {
  shown: readonly IssueAt[];
  date: Seconds | null;
  /** The issue that was open last. */
  lastId: string | null;
  onNew(): void;
}

export const IssueList = memo(function IssueList({ shown, date, lastId, onNew }: IssueListProps): ReactNode {
  const format = useDateFormat();
  const projectId = useProjectId();
  const navigate = useNavigate();
  const { filter, isLoaded } = useIssues();
  const { open } = useOpenIssue();
  return (
    <>
      <div className="flex h-10 shrink-0 items-center gap-0.5 border-b pr-1.5 pl-3">
        <h2 className="font-semibold">Issues</h2>
        <p role="status" className="ml-1.5 min-w-0 flex-1 truncate text-muted tabular-nums">
          {isLoaded && formatNumber(shown.length)}
          {date !== null && ` on ${format.day(date)}`}
        </p>
        <IconButton icon={Table2} label="Table and board" onClick={() => navigate(tablePath(projectId, filter))} />
        <IconButton icon={ChartColumn} label="Dashboard" onClick={() => navigate(`/projects/${projectId}/dashboard`)} />
        {useHasRole("commenter") && (
          <Button variant="primary" size="sm" icon={Plus} className="ml-1" title="New issue (N)" onClick={onNew}>
            New issue
          </Button>
        )}
      </div>
      <WhenLoaded>
        <FilterBar className="border-b p-2">
          <SortMenu />
        </FilterBar>
        {shown.length === 0 ? (
          <NoIssues isPast={date !== null} />
        ) : (
          <VirtualList
            label="Issues"
            items={shown}
            idOf={({ issue }) => issue.id}
            rowHeight={ROW_HEIGHT}
            currentId={lastId}
          >
            {(at) => (
              <button
                type="button"
                aria-current={at.issue.id === lastId}
                onClick={() => open(at.issue.id)}
                className="flex size-full items-center gap-3 border-b px-3 hover:bg-subtle aria-[current=true]:bg-accent-soft"
              >
                <IssueThumbnail snapshot={at.issue.snapshot} />
                <IssueCard at={at} date={date} />
              </button>
            )}
          </VirtualList>
        )}
      </WhenLoaded>
    </>
  );
});
