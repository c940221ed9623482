"use client";

import { type ReactNode, useEffect } from "react";
import { startSending } from "@/app/features/offline/outbox";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { observeChanges } from "@/core/live/project-change";
import { reconnectRooms, resumeDrafts } from "./held-rooms";
import { connectPresence } from "./presence-store";
import { refreshOnChange } from "./refresh-on-change";
import { useRoom, useRoomStatus } from "./use-room";

function useOutboxSender(isLive: boolean): void {
  const userId = useWorkspace((state) => state.user.id);
  useEffect(() => {
    if (isLive) void resumeDrafts(userId);
    return startSending(userId);
  }, [userId, isLive]);
}

/** Keeps every page of a project in its room, fresh, and sending what waits in the outbox. */
export function LiveProvider({ children }: { children: ReactNode }): ReactNode {
  const room = useRoom("project", useProjectId());
  const { isLive, refusal } = useRoomStatus(room);
  useOutboxSender(isLive);

  useEffect(() => (room ? connectPresence(room.provider.awareness) : undefined), [room]);
  useEffect(() => (room ? observeChanges(room.doc, refreshOnChange) : undefined), [room]);

  // Changes are not kept for a client that is away. After a refusal, the queries find out what became of our access.
  useEffect(() => {
    if (isLive || refusal) refreshOnChange({ kind: "project" });
  }, [isLive, refusal]);

  useEffect(() => {
    window.addEventListener("offline", reconnectRooms);
    return () => window.removeEventListener("offline", reconnectRooms);
  }, []);

  return children;
}
