import { type UseQueryResult, useMutation, useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { INLINE_ERRORS, type Outputs, refresh, trpc } from "@/app/shared/api/client";

/** The open project tells of its changes at once. This is for the others. */
const POLL_MS = 60_000;

export const THEN_REFRESH_BELL = { onSuccess: (): Promise<void> => refresh(trpc.notifications) };

export function useNotifications(): UseQueryResult<Outputs["notifications"]["list"], unknown> {
  return useQuery(trpc.notifications.list.queryOptions(undefined, { refetchInterval: POLL_MS }));
}

/** Opening an issue reads the notifications that it has by then. Later ones wait, as the user may have walked off. */
export function useMarkRead(issueId: string): void {
  const { mutate } = useMutation(
    trpc.notifications.markRead.mutationOptions({ ...INLINE_ERRORS, ...THEN_REFRESH_BELL }),
  );
  useEffect(() => mutate({ issueId }), [mutate, issueId]);
}
