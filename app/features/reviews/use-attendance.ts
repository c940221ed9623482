import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import { findPeer, follow, useLeader } from "@/app/features/live/following";
import { useRoom, useRoomStatus } from "@/app/features/live/use-room";
import { useShared } from "@/app/features/live/use-shared-view";
import { useWorkspace } from "@/app/features/project/store";
import { useView } from "@/app/features/view/view-provider";
import { api, type Outputs, trpc } from "@/app/shared/api/client";
import { showPlace, showStyling, startPresenting } from "./presentation";

export type Review = Outputs["reviews"]["get"];

/** The lead presents, and everyone else follows until they move. */
export function useAttendance({ id: reviewId, projectId, leadId }: Review): { isLead: boolean; isFollowing: boolean } {
  const view = useView();
  const isLead = useWorkspace((state) => state.user.id === leadId);
  const isFollowing = useLeader(({ leader }) => leader?.reviewId === reviewId);
  const { isLive } = useRoomStatus(useRoom("project", projectId));
  const [hasArrived, setArrived] = useState(false);
  const { data: presentation, isFetchedAfterMount } = useQuery(
    trpc.reviews.scene.queryOptions({ reviewId }, { enabled: !hasArrived || isFollowing, staleTime: 0 }),
  );
  useShared("reviewId", hasArrived ? reviewId : null);

  useEffect(() => {
    // It is tried again each time the connection comes back.
    if (isLive) api.reviews.join.mutate({ reviewId }).catch(() => {});
  }, [reviewId, isLive]);

  // A lead who reloads the page takes up their own presentation, before anyone follows them to the opening view.
  const arrive = useEffectEvent(() => {
    setArrived(true);
    if (!isLead || !presentation) return;
    showStyling(view, presentation);
    showPlace(view, presentation);
  });
  useEffect(() => {
    if (isFetchedAfterMount && !hasArrived) arrive();
  }, [isFetchedAfterMount, hasArrived]);

  useEffect(() => {
    follow(isLead ? null : { userId: leadId, reviewId });
    return () => follow(null);
  }, [isLead, leadId, reviewId]);

  useEffect(() => {
    if (isLead && isLive && hasArrived) return startPresenting(view, reviewId);
  }, [view, reviewId, isLead, isLive, hasArrived]);

  useEffect(() => {
    if (!isFollowing || !presentation) return;
    showStyling(view, presentation);
    if (!findPeer({ userId: leadId, reviewId })) showPlace(view, presentation);
  }, [view, isFollowing, presentation, leadId, reviewId]);

  return { isLead, isFollowing };
}
