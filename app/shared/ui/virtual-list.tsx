import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { type ReactNode, useEffect, useRef } from "react";

interface VirtualListProps<Item> {
  label: string;
  items: readonly Item[];
  idOf(item: Item): string;
  rowHeight: number;
  /** This item is kept in sight. */
  currentId?: string | null;
  className?: string;
  children(item: Item): ReactNode;
}

/** Draws only the rows that are in sight. */
export function VirtualList<Item>({
  label,
  items,
  idOf,
  rowHeight,
  currentId,
  className,
  children,
}: VirtualListProps<Item>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 4,
  });
  const current = currentId ? items.findIndex((item) => idOf(item) === currentId) : -1;
  useEffect(() => void (current >= 0 && rows.scrollToIndex(current)), [rows, current]);
  return (
    <div ref={scroller} className={clsx("min-h-0 flex-1 overflow-y-auto", className)}>
      <ul aria-label={label} className="relative" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <li
            key={idOf(items[index])}
            aria-posinset={index + 1}
            aria-setsize={items.length}
            className="absolute inset-x-0"
            style={{ top: start, height: rowHeight }}
          >
            {children(items[index])}
          </li>
        ))}
      </ul>
    </div>
  );
}
