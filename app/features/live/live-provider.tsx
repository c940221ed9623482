"use client";

import { type ReactNode, useEffect } from "react";
import { loadForms } from "@/app/features/offline/kept-forms";
import { startSending } from "@/app/features/offline/outbox";
import { useConnection } from "@/app/features/project/navigation";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { refreshOnChange } from "@/app/shared/api/refresh-on-change";
import { observeChanges } from "@/core/live/project-change";
import { reconnectRooms, resumeDrafts } from "./held-rooms";
import { connectPresence } from "./presence-store";
import { useRoom, useRoomStatus } from "./use-room";
import { useSharedView } from "./use-shared-view";

function useOutboxSender(userId: string, isLive: boolean): void {
  useEffect(() => {
    if (isLive) void resumeDrafts(userId);
    return startSending(userId);
  }, [userId, isLive]);
  useEffect(() => void loadForms(userId), [userId]);
}

/** Keeps every page of a project in its room, fresh, and sending what waits in the outbox. */
export function LiveProvider({ children }: { children: ReactNode }): ReactNode {
  const room = useRoom("project", useProjectId());
  const { isLive, isLoaded, refusal } = useRoomStatus(room);
  const userId = useWorkspace((state) => state.user.id);
  useOutboxSender(userId, isLive);
  useSharedView();

  const isLost = isLoaded && !isLive && !refusal;
  useEffect(() => {
    useConnection.setState({ isLost });
    return () => useConnection.setState({ isLost: false });
  }, [isLost]);

  useEffect(() => (room ? connectPresence(room.provider.awareness) : undefined), [room]);
  useEffect(
    () => (room ? observeChanges(room.doc, (change) => refreshOnChange(change, userId)) : undefined),
    [room, userId],
  );

  // Changes are not kept for a client that is away. After a refusal, the queries find out what became of our access.
  useEffect(() => {
    if (isLive || refusal) refreshOnChange({ kind: "project" }, userId);
  }, [isLive, refusal, userId]);

  useEffect(() => {
    window.addEventListener("offline", reconnectRooms);
    return () => window.removeEventListener("offline", reconnectRooms);
  }, []);

  return children;
}
