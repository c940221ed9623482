import { useMutation } from "@tanstack/react-query";
import { uuidv4 } from "lib0/random";
import { Camera } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { useOutbox } from "@/app/features/offline/use-outbox";
import { useView } from "@/app/features/view/view-provider";
import { INLINE_ERRORS } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import type { NewAttachment, NewViewpoint } from "@/core/issues/inputs";
import { captureView } from "../capture";
import { AttachButton, FileChip, PendingFiles, useFileTaker } from "../pending-files";
import { MentionInput } from "./mention-input";

interface Draft {
  readonly text: string;
  readonly attachments: NewAttachment[];
  readonly viewpoint?: NewViewpoint;
}

const BLANK: Draft = { text: "", attachments: [] };

/** By issue id: a half-written comment outlasts a look at another issue, or a presenter who moves on. */
const useDrafts = create<Record<string, Draft>>(() => ({}));

export function CommentForm({ issueId, onPosted }: { issueId: string; onPosted(): void }): ReactNode {
  const view = useView();
  const outbox = useOutbox();
  const draft = useDrafts((drafts) => drafts[issueId] ?? BLANK);
  const change = (update: (latest: Draft) => Partial<Draft>): void =>
    useDrafts.setState(({ [issueId]: latest = BLANK }) => ({ [issueId]: { ...latest, ...update(latest) } }));
  const files = useFileTaker((file) => change(({ attachments }) => ({ attachments: [...attachments, file] })));
  const capture = useMutation({
    mutationFn: () => captureView(view),
    onSuccess: (viewpoint) => change(() => ({ viewpoint: viewpoint ?? undefined })),
  });
  const post = useMutation({
    ...INLINE_ERRORS,
    mutationFn: (sent: Draft) => outbox.addComment({ id: uuidv4(), issueId, ...sent }),
    onSuccess(_delivery, sent) {
      // What was typed while the comment was on its way is the start of the next.
      const rest = (text: string): string => (text.startsWith(sent.text) ? text.slice(sent.text.length) : text);
      change(({ text }) => ({ ...BLANK, viewpoint: undefined, text: rest(text) }));
      onPosted();
    },
  });
  const isBusy = post.isPending || files.isBusy || capture.isPending;
  const isBlank = !draft.text.trim() && !draft.viewpoint && draft.attachments.length === 0;

  return (
    <Form
      className="shrink-0 gap-1.5! border-t p-2"
      onSubmit={() => isBusy || isBlank || post.mutate(draft)}
      {...files.target}
    >
      <MentionInput
        aria-label="Comment"
        placeholder="Write a comment. @ mentions someone."
        value={draft.text}
        onChange={(text) => change(() => ({ text }))}
      />
      <PendingFiles attachments={draft.attachments} onChange={(attachments) => change(() => ({ attachments }))}>
        {draft.viewpoint && (
          <FileChip
            name="Viewpoint"
            picture={draft.viewpoint.snapshot}
            onRemove={() => change(() => ({ viewpoint: undefined }))}
          />
        )}
      </PendingFiles>
      <Notice tone="danger">{formError(post.error)}</Notice>
      <div className="flex items-center gap-0.5">
        <IconButton icon={Camera} label="Attach the present view" onClick={() => capture.mutate()} />
        <AttachButton taker={files} />
        <Button type="submit" variant="primary" size="sm" className="ml-auto" busy={isBusy} disabled={isBlank}>
          Send
        </Button>
      </div>
    </Form>
  );
}
