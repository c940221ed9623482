import { Progress as Radix } from "radix-ui";
import type { ReactNode } from "react";

/** `share` runs from 0 to 1, or is null while the amount of work is unknown. */
export function Progress({ share, label }: { share: number | null; label: string }): ReactNode {
  const percent = share === null ? null : Math.round(100 * Math.min(Math.max(share, 0), 1));
  return (
    <Radix.Root value={percent} aria-label={label} className="h-1 w-full overflow-hidden rounded-full bg-line">
      <Radix.Indicator
        className="h-full rounded-full bg-accent transition-[width] motion-safe:data-[state=indeterminate]:animate-sweep"
        style={{ width: `${percent ?? 33}%` }}
      />
    </Radix.Root>
  );
}
