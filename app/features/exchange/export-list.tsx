import { useMutation } from "@tanstack/react-query";
import { Download, FileDown, Trash2, X } from "lucide-react";
import type { ReactNode } from "react";
import { useProjectId } from "@/app/features/project/store";
import { refresh, trpc } from "@/app/shared/api/client";
import { buttonClass, IconButton } from "@/app/shared/ui/button";
import { Dialog } from "@/app/shared/ui/dialog";
import { formatAgo, formatCount } from "@/app/shared/ui/format";
import { Progress } from "@/app/shared/ui/progress";
import { EmptyState, Loaded } from "@/app/shared/ui/states";
import { formatBytes } from "@/core/limits";
import { FILE_FORMATS } from "@/core/reports/export-request";
import { exportUrl } from "@/core/reports/urls";
import { Disclosure } from "./disclosure";
import { type Exports, type ExportView, isUnderWay } from "./use-exports";

function stateOf({ format, status, progress, issueCount, size, createdAt }: ExportView): string {
  if (status === "queued") return "Waiting for a worker";
  if (status === "running" && format === "3d-tiles") return `Writing tiles, ${Math.round(100 * progress)}%`;
  if (status === "running")
    return progress > 0 ? `Writing issues, ${Math.round(100 * progress)}%` : "Collecting issues";
  if (status === "failed") return "Failed";
  const issues = issueCount === null ? "" : `${formatCount(issueCount, "issue")} · `;
  return `${issues}${formatBytes(size ?? 0)} · ${formatAgo(createdAt)}`;
}

function ExportRow({ item }: { item: ExportView }): ReactNode {
  const projectId = useProjectId();
  const dismiss = useMutation(trpc.reports.dismiss.mutationOptions({ onSuccess: () => refresh(trpc.reports.list) }));
  const underWay = isUnderWay(item);
  return (
    <li className="flex flex-col gap-1.5 py-2.5">
      <div className="flex items-center gap-2">
        <div className="min-w-0 flex-1">
          <p className="truncate font-medium">{item.fileName}</p>
          <p className="text-muted text-xs">
            {FILE_FORMATS[item.format].label} · {stateOf(item)}
          </p>
        </div>
        {item.status === "done" && (
          <a href={exportUrl(projectId, item.id)} download={item.fileName} className={buttonClass({ size: "sm" })}>
            <Download />
            Download
          </a>
        )}
        <IconButton
          icon={underWay ? X : Trash2}
          label={underWay ? "Cancel" : "Remove"}
          onClick={() => dismiss.mutate({ projectId, exportId: item.id })}
        />
      </div>
      {underWay && <Progress share={item.progress || null} label={`Exporting ${item.fileName}`} />}
      {item.error && <p className="text-danger text-xs">{item.error}</p>}
      <Disclosure title="Warnings" list={{ count: item.warnings.length, items: item.warnings }} />
    </li>
  );
}

export function ExportListDialog({ exports, onClose }: { exports: Exports; onClose(): void }): ReactNode {
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Exports"
      description="Each downloads when it is ready, and is kept for 30 days."
    >
      <Loaded query={exports.query}>
        {(items) =>
          items.length === 0 ? (
            <EmptyState icon={FileDown} title="No exports yet">
              The reports and BCF files that you make appear here.
            </EmptyState>
          ) : (
            <ul className="divide-y" aria-label="Exports">
              {items.map((item) => (
                <ExportRow key={item.id} item={item} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Dialog>
  );
}
