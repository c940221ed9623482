import { FileUp } from "lucide-react";
import type { ReactNode } from "react";
import { useProjectId } from "@/app/features/project/store";
import { formatBytes } from "@/core/limits";
import { cancelUpload, dismissUpload, retryUpload, type Upload, useUploads } from "./uploads";
import { WorkStopped, WorkUnderWay } from "./work-status";

function UploadStatus({ id, file, status, sentBytes, error }: Upload): ReactNode {
  if (status === "failed" || status === "cancelled") {
    return (
      <WorkStopped
        error={error ?? null}
        actions={{ onRetry: () => retryUpload(id), onDismiss: () => dismissUpload(id) }}
      />
    );
  }
  const isSending = status === "sending";
  return (
    <WorkUnderWay
      name={file.name}
      stage={isSending ? `Uploading ${formatBytes(file.size)}` : "Waiting to upload"}
      share={isSending ? sentBytes / Math.max(file.size, 1) : null}
      onCancel={() => cancelUpload(id)}
    />
  );
}

export function UploadList(): ReactNode {
  const projectId = useProjectId();
  const uploads = useUploads((state) => state.uploads).filter((upload) => upload.projectId === projectId);
  return (
    <ul aria-label="Uploads" className="border-b p-1 empty:hidden">
      {uploads.map((upload) => (
        <li key={upload.id} aria-label={upload.file.name} className="flex gap-2 py-1.5 pr-2 pl-2">
          <FileUp className="mt-0.5 text-muted" />
          <div className="min-w-0 flex-1">
            <p className="truncate font-medium">{upload.file.name}</p>
            <UploadStatus {...upload} />
          </div>
        </li>
      ))}
    </ul>
  );
}
