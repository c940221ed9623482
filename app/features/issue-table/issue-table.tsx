import { useVirtualizer } from "@tanstack/react-virtual";
import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { useUrlSort } from "@/app/features/issues/url-filter";
import { Checkbox } from "@/app/shared/ui/field";
import type { IssueAt } from "@/core/issues/issue";
import { COLUMNS, type Column } from "./columns";

const ROW_HEIGHT = 38;

function Heading({ column: { label, sortBy, width } }: { column: Column }): ReactNode {
  const [sort, setSort] = useUrlSort();
  const isSorted = sort.by === sortBy;
  const Arrow = sort.descending ? ArrowDown : ArrowUp;
  const direction = sort.descending ? "descending" : "ascending";
  return (
    <th
      scope="col"
      style={{ width }}
      aria-sort={isSorted ? direction : undefined}
      className="px-2 text-left font-medium"
    >
      {sortBy ? (
        <button
          type="button"
          className="inline-flex h-9 items-center gap-1 hover:text-ink"
          onClick={() => setSort({ by: sortBy, descending: isSorted && !sort.descending })}
        >
          {label}
          {isSorted && <Arrow className="size-3.5 text-ink" />}
        </button>
      ) : (
        label
      )}
    </th>
  );
}

interface IssueTableProps {
  issues: readonly IssueAt[];
  ticked: ReadonlySet<string>;
  onTick(issues: readonly IssueAt[], isTicked: boolean): void;
}

export function IssueTable({ issues, ticked, onTick }: IssueTableProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const lastClicked = useRef(0);
  const virtualizer = useVirtualizer({
    count: issues.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const rows = virtualizer.getVirtualItems();

  /** With Shift, everything from the row that was clicked last. */
  function tick(index: number, isTicked: boolean, event: Event): void {
    const other = event instanceof MouseEvent && event.shiftKey ? lastClicked.current : index;
    lastClicked.current = index;
    onTick(issues.slice(Math.min(index, other), Math.max(index, other) + 1), isTicked);
  }

  return (
    <div ref={scroller} className="min-h-0 flex-1 overflow-auto">
      <table aria-label="Issues" aria-rowcount={issues.length + 1} className="w-full min-w-340 table-fixed">
        <thead className="sticky top-0 z-10 bg-surface text-muted text-xs shadow-[0_1px_0_var(--color-line)]">
          <tr aria-rowindex={1}>
            <th scope="col" className="w-9 pl-3">
              <Checkbox
                aria-label="Tick all"
                className="flex!"
                checked={issues.every(({ issue }) => ticked.has(issue.id))}
                onChange={({ target }) => onTick(issues, target.checked)}
              />
            </th>
            {COLUMNS.map((column) => (
              <Heading key={column.label} column={column} />
            ))}
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: rows[0]?.start ?? 0 }} />
          {rows.map(({ index }) => {
            const { id, number } = issues[index].issue;
            return (
              <tr
                key={id}
                aria-rowindex={index + 2}
                style={{ height: ROW_HEIGHT }}
                className="border-b hover:bg-canvas has-checked:bg-accent-soft"
              >
                <td className="pl-3">
                  <Checkbox
                    aria-label={`Tick #${number}`}
                    className="flex!"
                    checked={ticked.has(id)}
                    onChange={({ target, nativeEvent }) => tick(index, target.checked, nativeEvent)}
                  />
                </td>
                {COLUMNS.map(({ label, cell }) => (
                  <td key={label} className="truncate px-2 *:max-w-full *:align-middle">
                    {cell(issues[index])}
                  </td>
                ))}
              </tr>
            );
          })}
          <tr style={{ height: virtualizer.getTotalSize() - (rows.at(-1)?.end ?? 0) }} />
        </tbody>
      </table>
    </div>
  );
}
