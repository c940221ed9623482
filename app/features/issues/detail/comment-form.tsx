import { useMutation } from "@tanstack/react-query";
import { uuidv4 } from "lib0/random";
import { Camera } from "lucide-react";
import type { ReactNode } from "react";
import { useKeptForm } from "@/app/features/offline/use-kept-form";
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

const hasWork = ({ text, viewpoint, attachments }: Draft): boolean =>
  text.trim() !== "" || viewpoint !== undefined || attachments.length > 0;

/** What was added while the comment was on its way is the start of the next. */
function leftAfter(sent: Draft, { text, viewpoint, attachments }: Draft): Draft {
  return {
    text: text.startsWith(sent.text) ? text.slice(sent.text.length) : text,
    viewpoint: viewpoint === sent.viewpoint ? undefined : viewpoint,
    attachments: attachments.filter((attachment) => !sent.attachments.includes(attachment)),
  };
}

export function CommentForm({ issueId, onPosted }: { issueId: string; onPosted(): void }): ReactNode {
  const view = useView();
  const outbox = useOutbox();
  const { values: draft, change, handOver } = useKeptForm({ name: `comment/${issueId}`, blank: BLANK, hasWork });
  const files = useFileTaker((file) => change(({ attachments }) => ({ attachments: [...attachments, file] })));
  const capture = useMutation({
    mutationFn: () => captureView(view),
    onSuccess: (viewpoint) => change({ viewpoint: viewpoint ?? undefined }),
  });
  const post = useMutation({
    ...INLINE_ERRORS,
    async mutationFn() {
      if (!(await files.whenTaken())) return;
      await handOver(async (sent) => {
        await outbox.addComment({ id: uuidv4(), issueId, ...sent });
        change((latest) => leftAfter(sent, latest));
      });
      onPosted();
    },
  });
  const isBusy = post.isPending || capture.isPending;
  const isBlank = !hasWork(draft) && !files.isBusy;

  return (
    <Form
      className="shrink-0 gap-1.5! border-t p-2"
      onSubmit={() => isBusy || isBlank || post.mutate()}
      {...files.target}
    >
      <MentionInput
        aria-label="Comment"
        placeholder="Write a comment. @ mentions someone."
        value={draft.text}
        onChange={(text) => change({ text })}
      />
      <PendingFiles attachments={draft.attachments} onChange={(attachments) => change({ attachments })}>
        {draft.viewpoint && (
          <FileChip
            name="Viewpoint"
            picture={draft.viewpoint.snapshot}
            onRemove={() => change({ viewpoint: undefined })}
          />
        )}
      </PendingFiles>
      <Notice tone="danger">{formError(post.error)}</Notice>
      <div className="flex items-center gap-0.5">
        <IconButton icon={Camera} label="Attach the present view" onClick={() => capture.mutate()} />
        <AttachButton taker={files} />
        <Button
          type="submit"
          variant="primary"
          size="sm"
          className="ml-auto"
          busy={isBusy || files.isBusy}
          disabled={isBlank}
        >
          Send
        </Button>
      </div>
    </Form>
  );
}
