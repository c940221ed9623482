import { DraftBackup } from "@/app/features/offline/draft-backup";
import { itemsOf, loadOutbox } from "@/app/features/offline/outbox-store";
import { RoomClient } from "@/core/live/room-client";
import { LIVE_PATH, type RoomAddress, roomName } from "@/core/live/rooms";

interface Held {
  readonly room: RoomClient;
  readonly backup: DraftBackup | null;
  holders: number;
}

interface Hold extends Omit<Held, "holders"> {
  release(): void;
}

const held = new Map<string, Held>();

/** A room with unsaved edits stays open after its last holder, until they are saved or refused. */
function closeIfDone(name: string, entry: Held): void {
  const { isSaved, refusal } = entry.room.status;
  const isDone = entry.holders === 0 && (isSaved || refusal !== null);
  if ((isDone || refusal) && held.get(name) === entry) held.delete(name);
  if (isDone) entry.room.close();
}

function open(address: RoomAddress, userId: string): Held {
  const room = new RoomClient(location.origin.replace(/^http/, "ws") + LIVE_PATH, address);
  const backup = address.kind === "draft" ? new DraftBackup(room, { issueId: address.id, userId }) : null;
  const entry = { room, backup, holders: 0 };
  held.set(roomName(address), entry);
  room.subscribe(() => closeIfDone(roomName(address), entry));
  return entry;
}

/** Everything on the page that needs a room shares one socket to it. */
export function holdRoom(address: RoomAddress, userId: string): Hold {
  const entry = held.get(roomName(address)) ?? open(address, userId);
  entry.holders++;
  function release(): void {
    // A component that replaces this one takes the room over without a new socket.
    setTimeout(() => {
      entry.holders--;
      closeIfDone(roomName(address), entry);
    });
  }
  return { room: entry.room, backup: entry.backup, release };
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
    if (item.kind !== "draft" || item.refusal) continue;
    const { backup, release } = holdRoom({ kind: "draft", id: item.issueId }, userId);
    await backup?.takeOver(item);
    release();
  }
}
