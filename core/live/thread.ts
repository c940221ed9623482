import type * as Y from "yjs";

/** A comment as its thread holds it: plain JSON, so times are text or numbers. */
export interface ThreadEntry {
  readonly id: string;
}

/** By comment id. The order is the reader's to make, from the comments' own times. */
export function commentsOf<Entry extends ThreadEntry>(thread: Y.Doc): Y.Map<Entry> {
  return thread.getMap("comments");
}
