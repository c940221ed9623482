import * as Y from "yjs";
import { backUpDraft } from "@/app/offline/draft-backup";
import { discardItem, itemsOf, loadOutbox } from "@/app/offline/outbox-store";
import { RoomClient } from "@/core/live/room-client";
import { LIVE_PATH, type RoomAddress, roomName } from "@/core/live/rooms";

interface Held {
  readonly room: RoomClient;
  holders: number;
}

const held = new Map<string, Held>();

/** A room with unsaved edits stays open after its last holder, until they are saved or refused. */
function closeIfDone(name: string, entry: Held): void {
  const { isSaved, refusal } = entry.room.status;
  const isDone = entry.holders === 0 && (isSaved || refusal !== null);
  if ((isDone || refusal) && held.get(name) === entry) held.delete(name);
  if (isDone) entry.room.close();
}

/** Everything on the page that needs a room shares one socket to it. */
export function holdRoom(address: RoomAddress, userId: string): { room: RoomClient; release(): void } {
  const name = roomName(address);
  const entry = held.get(name) ?? {
    room: new RoomClient(location.origin.replace(/^http/, "ws") + LIVE_PATH, address),
    holders: 0,
  };
  if (!held.has(name)) {
    held.set(name, entry);
    if (address.kind === "draft") backUpDraft(entry.room, address.id, userId);
    entry.room.subscribe(() => closeIfDone(name, entry));
  }
  entry.holders++;
  return {
    room: entry.room,
    release(): void {
      // A component that replaces this one takes the room over without a new socket.
      setTimeout(() => {
        entry.holders--;
        closeIfDone(name, entry);
      });
    },
  };
}

/** For when the network changes: a socket on the old one would seem alive for another half minute. */
export function reconnectRooms(): void {
  for (const { room } of held.values()) {
    room.provider.disconnect();
    room.provider.connect();
  }
}

/** Sends the edits that were unsaved when an earlier tab closed. */
export async function resumeDrafts(userId: string): Promise<void> {
  await loadOutbox();
  for (const item of itemsOf(userId)) {
    if (item.kind !== "draft" || item.refusal || held.has(roomName({ kind: "draft", id: item.issueId }))) continue;
    const { room, release } = holdRoom({ kind: "draft", id: item.issueId }, userId);
    // The room takes the edits as its own, and backs them up in turn.
    Y.applyUpdate(room.doc, item.state);
    await discardItem(item.id);
    release();
  }
}
