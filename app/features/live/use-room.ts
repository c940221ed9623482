import { useEffect, useState, useSyncExternalStore } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { CONNECTING, type RoomClient, type RoomStatus } from "@/core/live/room-client";
import type { RoomKind } from "@/core/live/rooms";
import { holdRoom } from "./held-rooms";

/** Null for the first render, since sockets are opened in an effect. */
export function useRoom(kind: RoomKind, id: string): RoomClient | null {
  const userId = useWorkspace((state) => state.user.id);
  const [current, setCurrent] = useState<{ id: string; room: RoomClient } | null>(null);
  useEffect(() => {
    let release: () => void;
    function enter(): void {
      const hold = holdRoom({ kind, id }, userId);
      const stop = hold.room.subscribe(() => {
        const { refusal, isSaved } = hold.room.status;
        if (!refusal || isSaved) return;
        // The refused edits have been handed back. A fresh copy shows what the server holds.
        release();
        enter();
      });
      release = () => {
        stop();
        hold.release();
      };
      setCurrent({ id, room: hold.room });
    }
    enter();
    return () => {
      release();
      setCurrent(null);
    };
  }, [kind, id, userId]);
  return current?.id === id ? current.room : null;
}

const subscribeToNothing = (): (() => void) => () => {};

export function useRoomStatus(room: RoomClient | null): RoomStatus {
  const read = (): RoomStatus => room?.status ?? CONNECTING;
  return useSyncExternalStore(room?.subscribe ?? subscribeToNothing, read, read);
}
