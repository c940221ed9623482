import { useMutation } from "@tanstack/react-query";
import { Ellipsis, Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type FormKind, useHasKeptWork, useKeptForm } from "@/app/features/offline/use-kept-form";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Badge } from "@/app/shared/ui/badge";
import { Button, IconButton } from "@/app/shared/ui/button";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import { Form } from "@/app/shared/ui/form";
import { Menu, MenuItem } from "@/app/shared/ui/menu";
import { Notice } from "@/app/shared/ui/states";
import { TimeAgo } from "@/app/shared/ui/time-ago";
import type { Issue, IssueComment } from "@/core/issues/issue";
import { personName, splitMentions } from "@/core/issues/people";
import { mayDeleteComment, mayEditComment } from "@/core/issues/permissions";
import { type Seconds, toDate } from "@/core/issues/time";
import { PersonAvatar } from "../badges";
import { useIssues } from "../issues-provider";
import { AttachmentList } from "./attachments";
import { MentionInput } from "./mention-input";
import { THEN_REFRESH } from "./use-issue-edit";
import { ViewpointPicture } from "./viewpoints";

export function When({ time, imported }: { time: Seconds | null; imported: boolean }): ReactNode {
  return (
    <span className="inline-flex items-center gap-1.5 whitespace-nowrap text-muted text-xs">
      {time === null ? "undated" : <TimeAgo date={toDate(time)} />}
      {imported && <Badge>Imported</Badge>}
    </span>
  );
}

function CommentText({ text }: { text: string }): ReactNode {
  const parts = splitMentions(text, useIssues().people);
  return (
    <p className="wrap-anywhere whitespace-pre-wrap empty:hidden">
      {parts.map((part, index) => (
        <span key={index} className={part.mentioned && "rounded bg-accent-soft px-0.5 font-medium text-accent"}>
          {part.text}
        </span>
      ))}
    </p>
  );
}

const editForm = ({ id }: IssueComment): FormKind<{ text: string | null }> => ({
  name: `comment-edit/${id}`,
  blank: { text: null },
  hasWork: ({ text }) => text !== null,
});

function CommentEditor({ comment, onClose }: { comment: IssueComment; onClose(): void }): ReactNode {
  const form = useKeptForm(editForm(comment));
  const text = form.values.text ?? comment.text;
  function onDone(): void {
    form.discard();
    onClose();
  }
  const edit = useMutation(trpc.issues.editComment.mutationOptions({ ...INLINE_ERRORS, ...THEN_REFRESH }));
  return (
    <Form className="gap-1.5!" onSubmit={() => edit.mutate({ commentId: comment.id, text }, { onSuccess: onDone })}>
      <MentionInput
        aria-label="Edit the comment"
        autoFocus
        value={text}
        onChange={(typed) => form.change({ text: typed })}
      />
      <Notice tone="danger">{formError(edit.error)}</Notice>
      <div className="flex justify-end gap-1.5">
        <Button size="sm" onClick={onDone}>
          Cancel
        </Button>
        <Button type="submit" variant="primary" size="sm" busy={edit.isPending}>
          Save
        </Button>
      </div>
    </Form>
  );
}

export function Comment({ issue, comment }: { issue: Issue; comment: IssueComment }): ReactNode {
  const { people, actor } = useIssues();
  const [doing, setDoing] = useState<"editing" | "deleting" | null>(null);
  const isEditing = useHasKeptWork(editForm(comment)) || doing === "editing";
  const remove = useMutation(trpc.issues.deleteComment.mutationOptions(THEN_REFRESH));
  const viewpoint = issue.viewpoints.find(({ id }) => id === comment.viewpointId);
  const done = (): void => setDoing(null);
  return (
    <li className="flex flex-col gap-1.5 rounded-lg border p-2.5">
      <div className="flex h-5 items-center gap-1.5">
        <PersonAvatar person={comment.author} />
        <span className="truncate font-medium">{personName(comment.author, people)}</span>
        <When time={comment.createdAt} imported={comment.imported} />
        <span className="flex-1 text-muted text-xs">{comment.modifiedAt !== null && "edited"}</span>
        {mayDeleteComment(actor, comment) && !issue.deleted && (
          <Menu align="end" trigger={<IconButton icon={Ellipsis} size="sm" label="Comment actions" />}>
            {mayEditComment(actor, comment) && (
              <MenuItem icon={Pencil} onSelect={() => setDoing("editing")}>
                Edit
              </MenuItem>
            )}
            <MenuItem icon={Trash2} danger onSelect={() => setDoing("deleting")}>
              Delete
            </MenuItem>
          </Menu>
        )}
      </div>
      {isEditing ? <CommentEditor comment={comment} onClose={done} /> : <CommentText text={comment.text} />}
      {viewpoint && (
        <div className="max-w-48">
          <ViewpointPicture issue={issue} viewpoint={viewpoint} />
        </div>
      )}
      <AttachmentList attachments={comment.attachments} />
      {doing === "deleting" && (
        <ConfirmDialog
          title="Delete this comment?"
          description="Its text and attachments cannot be brought back."
          action="Delete"
          busy={remove.isPending}
          onConfirm={() => remove.mutate({ commentId: comment.id })}
          onClose={done}
        />
      )}
    </li>
  );
}
