import { type ReactNode, useMemo } from "react";
import { useDeferredDate, useIssuesOn } from "@/app/features/issues/use-shown-issues";
import { Swatch } from "@/app/shared/ui/badge";
import { formatNumber } from "@/app/shared/ui/format";
import { countByCategory } from "@/core/issues/tracks";

/** What each colour stands for, and how many issues have it on the date. */
export function Legend(): ReactNode {
  const shown = useIssuesOn(useDeferredDate());
  const counts = useMemo(() => countByCategory(shown), [shown]);
  return (
    <ul
      aria-label="Legend"
      className="scrollbar-none flex min-w-0 flex-1 gap-4 overflow-x-auto pl-2 text-xs *:first:ml-auto"
    >
      {counts.map(([{ label, color, order }, count]) => (
        <li key={`${order} ${label}`} className="flex shrink-0 items-center gap-1.5">
          <Swatch color={color} />
          {label} <span className="font-semibold tabular-nums">{formatNumber(count)}</span>
        </li>
      ))}
    </ul>
  );
}
