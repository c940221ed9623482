import type { ReactNode } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { Button } from "@/app/shared/ui/button";
import { formatDateTime } from "@/app/shared/ui/format";
import { Notice } from "@/app/shared/ui/states";

/** Marks a page that has no timeline, and shows the timeline's date. `children` say more about it. */
export function DateNotice({ className, children }: { className?: string; children?: ReactNode }): ReactNode {
  const date = useWorkspace((state) => state.date);
  const setDate = useWorkspace((state) => state.setDate);
  if (date === null) return null;
  return (
    <Notice className={className}>
      <div className="flex items-center gap-2">
        <p className="flex-1">
          These are the issues as of {formatDateTime(date * 1000)}. {children}
        </p>
        <Button size="sm" className="-my-1 text-ink" onClick={() => setDate(null)}>
          Back to now
        </Button>
      </div>
    </Notice>
  );
}
