import { useMutation } from "@tanstack/react-query";
import { File as FileIcon, X } from "lucide-react";
import type { ReactNode } from "react";
import { useProjectId } from "@/app/features/project/store";
import { api, refresh, trpc } from "@/app/shared/api/client";
import { IconButton } from "@/app/shared/ui/button";
import type { Attachment, Issue } from "@/core/issues/issue";
import { formatBytes } from "@/core/limits";
import { projectFileUrl } from "@/core/projects/urls";
import { AttachButton, useFileTaker } from "../pending-files";
import { useMayChange } from "./issue-fields";
import { Section } from "./section";
import { THEN_REFRESH } from "./use-issue-edit";

interface AttachmentListProps {
  attachments: readonly Attachment[];
  onRemove?(attachmentId: string): void;
}

/** Pictures open in a tab, and all else is a download. */
export function AttachmentList({ attachments, onRemove }: AttachmentListProps): ReactNode {
  const projectId = useProjectId();
  return (
    <ul aria-label="Attachments" className="flex flex-wrap gap-1.5 empty:hidden">
      {attachments.map(({ id, name, hash, contentType, size }) => {
        const removal = onRemove && (
          <IconButton icon={X} size="sm" label={`Remove ${name}`} onClick={() => onRemove(id)} />
        );
        return /^image\/(png|jpeg|gif|webp)$/.test(contentType) ? (
          <li key={id} className="relative">
            <a href={projectFileUrl(projectId, hash)} target="_blank" rel="noreferrer" title={name}>
              <img
                src={projectFileUrl(projectId, hash)}
                alt={name}
                loading="lazy"
                className="h-20 min-w-12 max-w-40 rounded-md border object-cover"
              />
            </a>
            {removal && <span className="floating absolute top-1 right-1 flex">{removal}</span>}
          </li>
        ) : (
          <li key={id} className="flex w-full items-center gap-1">
            <a
              href={projectFileUrl(projectId, hash, name)}
              className="-ml-1 flex h-7 min-w-0 flex-1 items-center gap-2 rounded-md px-1 hover:bg-subtle"
            >
              <FileIcon className="text-muted" />
              <span className="flex-1 truncate">{name}</span>
              <span className="text-muted text-xs">{formatBytes(size)}</span>
            </a>
            {removal}
          </li>
        );
      })}
    </ul>
  );
}

export function Attachments({ issue }: { issue: Issue }): ReactNode {
  const issueId = issue.id;
  const remove = useMutation(trpc.issues.removeAttachment.mutationOptions(THEN_REFRESH));
  const files = useFileTaker(async (attachment) => {
    await api.issues.addAttachment.mutate({ issueId, ...attachment });
    await refresh(trpc.issues);
  });
  const mayChange = useMayChange(issue, "objects");
  if (!mayChange && issue.attachments.length === 0) return null;
  return (
    <div {...(mayChange && files.target)}>
      <Section title="Attachments" actions={mayChange && <AttachButton taker={files} size="sm" />}>
        <AttachmentList
          attachments={issue.attachments}
          onRemove={mayChange ? (attachmentId) => remove.mutate({ issueId, attachmentId }) : undefined}
        />
        {files.isBusy && (
          <p role="status" className="text-muted text-xs">
            Uploading…
          </p>
        )}
      </Section>
    </div>
  );
}
