import { useMutation } from "@tanstack/react-query";
import { File as FileIcon, Paperclip, X } from "lucide-react";
import { type ClipboardEvent, type DragEvent, type ReactNode, useRef, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import { IconButton } from "@/app/shared/ui/button";
import type { NewAttachment } from "@/core/issues/inputs";
import { toAttachment } from "./capture";

export interface FileTaker {
  readonly isBusy: boolean;
  /** False if one of the files that are on their way fails, which the user has then been told. */
  whenTaken(): Promise<boolean>;
  take(files: Iterable<File>): void;
  /** Spread these on an element to let files be pasted into it and dropped on it. */
  readonly target: {
    onPaste(event: ClipboardEvent): void;
    onDragOver(event: DragEvent): void;
    onDrop(event: DragEvent): void;
  };
}

export function useFileTaker(onReady: (attachment: NewAttachment) => unknown): FileTaker {
  const projectId = useProjectId();
  const [takings, setTakings] = useState<readonly Promise<boolean>[]>([]);
  const { mutateAsync } = useMutation({
    async mutationFn(files: File[]) {
      for (const file of files) await onReady(await toAttachment(projectId, file));
    },
  });
  function take(files: Iterable<File>): void {
    const taking = mutateAsync([...files]).then(
      () => true,
      () => false,
    );
    setTakings((others) => [...others, taking]);
    void taking.then(() => setTakings((all) => all.filter((other) => other !== taking)));
  }
  function takeFrom(event: ClipboardEvent | DragEvent, { files }: DataTransfer): void {
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    take(files);
  }
  return {
    isBusy: takings.length > 0,
    whenTaken: async () => (await Promise.all(takings)).every(Boolean),
    take,
    target: {
      // Office programs put a picture of the text on the clipboard beside the text.
      onPaste: (event) => !event.clipboardData.types.includes("text/rtf") && takeFrom(event, event.clipboardData),
      onDragOver: (event) => event.dataTransfer.types.includes("Files") && event.preventDefault(),
      onDrop: (event) => takeFrom(event, event.dataTransfer),
    },
  };
}

export function AttachButton({ taker, size }: { taker: FileTaker; size?: "sm" }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <IconButton
        icon={Paperclip}
        label="Attach files or photos"
        size={size}
        disabled={taker.isBusy}
        onClick={() => input.current?.click()}
      />
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          taker.take(currentTarget.files ?? []);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

interface FileChipProps {
  name: string;
  picture?: string | null;
  onRemove(): void;
}

export function FileChip({ name, picture, onRemove }: FileChipProps): ReactNode {
  return (
    <li className="flex h-8 max-w-full items-center gap-1.5 rounded-md border pl-1 text-xs">
      {picture ? (
        <img src={picture} alt="" className="size-6 rounded object-cover" />
      ) : (
        <FileIcon className="text-muted" />
      )}
      <span className="truncate">{name}</span>
      <IconButton icon={X} size="sm" label={`Remove ${name}`} onClick={onRemove} />
    </li>
  );
}

interface PendingFilesProps {
  attachments: readonly NewAttachment[];
  onChange(attachments: NewAttachment[]): void;
  children?: ReactNode;
}

/** The files that a form will send. */
export function PendingFiles({ attachments, onChange, children }: PendingFilesProps): ReactNode {
  return (
    <ul aria-label="Files to attach" className="flex flex-wrap gap-1.5 empty:hidden">
      {children}
      {attachments.map(({ id, name, file }) => (
        <FileChip
          key={id}
          name={name}
          picture={file.startsWith("data:") ? file : null}
          onRemove={() => onChange(attachments.filter((other) => other.id !== id))}
        />
      ))}
    </ul>
  );
}
