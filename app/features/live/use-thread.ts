import type * as Y from "yjs";
import { commentsOf, type ThreadEntry } from "@/core/live/thread";
import { useDocList } from "./use-doc-list";
import { useRoom, useRoomStatus } from "./use-room";

function readComments<Entry extends ThreadEntry>(thread: Y.Doc): Entry[] {
  return [...commentsOf<Entry>(thread).values()];
}

/** An issue's comments as they are written, in no order. */
export function useThread<Entry extends ThreadEntry>(
  issueId: string,
): { comments: readonly Entry[]; isLoaded: boolean } {
  const room = useRoom("thread", issueId);
  return { comments: useDocList(room?.doc, readComments<Entry>), isLoaded: useRoomStatus(room).isLoaded };
}
