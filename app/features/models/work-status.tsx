import { RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/shared/ui/button";
import { Progress } from "@/app/shared/ui/progress";
import { Notice } from "@/app/shared/ui/states";

interface WorkUnderWayProps {
  /** What the work is on. */
  name: string;
  stage: string;
  share: number | null;
  onCancel?(): void;
}

export function WorkUnderWay({ name, stage, share, onCancel }: WorkUnderWayProps): ReactNode {
  return (
    <div className="flex flex-col gap-1 pb-1">
      <div className="flex min-h-6 items-center gap-2 text-muted text-xs">
        <span className="min-w-0 flex-1 truncate">{stage}</span>
        {share !== null && <span className="tabular-nums">{Math.floor(share * 100)}%</span>}
        {onCancel && (
          <button
            type="button"
            aria-label={`Cancel ${name}`}
            onClick={onCancel}
            className="h-6 font-medium text-accent hover:underline"
          >
            Cancel
          </button>
        )}
      </div>
      <Progress share={share} label={`${name}: ${stage}`} />
    </div>
  );
}

interface WorkStoppedProps {
  /** Null where the user cancelled it. */
  error: string | null;
  retryLabel?: string;
  actions?: { onRetry(): void; onDismiss(): void };
}

export function WorkStopped({ error, retryLabel = "Retry", actions }: WorkStoppedProps): ReactNode {
  return (
    <div className="flex flex-col gap-1.5 py-1">
      {error === null ? <p className="text-muted text-xs">Cancelled</p> : <Notice tone="danger">{error}</Notice>}
      {actions && (
        <div className="flex gap-1.5">
          <Button size="sm" icon={RotateCw} onClick={actions.onRetry}>
            {retryLabel}
          </Button>
          <Button size="sm" variant="ghost" onClick={actions.onDismiss}>
            Dismiss
          </Button>
        </div>
      )}
    </div>
  );
}
