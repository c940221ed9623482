import type { ReactNode } from "react";
import { useThread } from "@/app/features/live/use-thread";
import { UnsavedItem } from "@/app/features/offline/unsaved-item";
import { useUnsavedItems } from "@/app/features/offline/use-outbox";

/** The user's comments on an issue that are not in its thread yet. */
export function PendingComments({ issueId }: { issueId: string }): ReactNode {
  const { comments } = useThread(issueId);
  const pending = useUnsavedItems().filter(
    (item) => item.kind === "comment" && item.input.issueId === issueId && !comments.some(({ id }) => id === item.id),
  );
  if (pending.length === 0) return null;
  return (
    <ul aria-label="Comments not yet saved" className="flex flex-col gap-2">
      {pending.map((item) => (
        <UnsavedItem key={item.id} item={item} />
      ))}
    </ul>
  );
}
