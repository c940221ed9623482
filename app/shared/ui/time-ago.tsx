import type { ReactNode } from "react";
import { formatAgo, formatDateTime } from "./format";

export function TimeAgo({ date, className }: { date: Date; className?: string }): ReactNode {
  return (
    <time dateTime={date.toISOString()} title={formatDateTime(date)} className={className}>
      {formatAgo(date)}
    </time>
  );
}
