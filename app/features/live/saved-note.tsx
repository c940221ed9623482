import clsx from "clsx";
import type { ReactNode } from "react";
import type { RoomStatus } from "@/core/live/room-client";

/** Says "Saved" only after an edit, and only once the server has. */
export function SavedNote({ status, className }: { status: RoomStatus; className?: string }): ReactNode {
  const { isSaved, isLive, isEdited } = status;
  const unsaved = isLive ? "Saving…" : "Offline: kept on this device";
  return (
    <span className={clsx("text-xs", isSaved || isLive ? "text-muted" : "text-warning", className)}>
      {isEdited && (isSaved ? "Saved" : unsaved)}
    </span>
  );
}
