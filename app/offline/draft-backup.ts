import * as Y from "yjs";
import { descriptionOf } from "@/core/live/draft";
import type { RoomClient } from "@/core/live/room-client";
import { CLOSE_CODES } from "@/core/live/rooms";
import { handBack } from "./outbox";
import { discardItem, keepItem, type OutboxItem } from "./outbox-store";

/** While live, a receipt nearly always comes sooner than this, and nothing needs to be written. */
const GRACE_MS = 700;

/** Keeps a draft in the outbox for as long as it has edits without a receipt. */
export function backUpDraft(room: RoomClient, issueId: string, userId: string): void {
  const id = `${issueId}/${room.doc.clientID}`;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isKept = false;

  function asItem(): OutboxItem {
    const description = descriptionOf(room.doc).toString();
    const state = Y.encodeStateAsUpdate(room.doc);
    return { kind: "draft", id, userId, writtenAt: Date.now(), issueId, state, description };
  }

  function stopTimer(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function keep(): void {
    stopTimer();
    isKept = true;
    void keepItem(asItem());
  }

  const stop = room.subscribe(() => {
    const { isSaved, isLive, refusal } = room.status;
    if (isSaved) {
      stopTimer();
      if (isKept) void discardItem(id);
      isKept = false;
    } else if (refusal) {
      stopTimer();
      stop();
      if (refusal.code !== CLOSE_CODES.signedOut) void handBack(asItem(), refusal.reason);
    } else if (isLive) {
      timer ??= setTimeout(keep, GRACE_MS);
    } else {
      keep();
    }
  });
}
