import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { type ReactNode, useEffect, useRef } from "react";
import type { IssueAt } from "@/core/issues/issue";

interface VirtualListProps {
  label: string;
  issues: readonly IssueAt[];
  rowHeight: number;
  /** This issue is kept in sight. */
  currentId?: string | null;
  className?: string;
  children(at: IssueAt): ReactNode;
}

/** Draws only the rows that are in sight. */
export function VirtualList({ label, issues, rowHeight, currentId, className, children }: VirtualListProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: issues.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 4,
  });
  const current = currentId ? issues.findIndex(({ issue }) => issue.id === currentId) : -1;
  useEffect(() => void (current >= 0 && rows.scrollToIndex(current)), [rows, current]);
  return (
    <div ref={scroller} className={clsx("min-h-0 flex-1 overflow-y-auto", className)}>
      <ul aria-label={label} className="relative" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <li
            key={issues[index].issue.id}
            aria-posinset={index + 1}
            aria-setsize={issues.length}
            className="absolute inset-x-0"
            style={{ top: start, height: rowHeight }}
          >
            {children(issues[index])}
          </li>
        ))}
      </ul>
    </div>
  );
}
