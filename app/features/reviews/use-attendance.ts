import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import { findPeer, follow, useLeader } from "@/app/features/live/following";
import { useRoom, useRoomStatus } from "@/app/features/live/use-room";
import { useWorkspace } from "@/app/features/project/store";
import { useView } from "@/app/features/view/view-provider";
import { api, type Outputs, trpc } from "@/app/shared/api/client";
import { readUrlParam } from "@/app/shared/ui/url-state";
import { ISSUE_PARAM } from "@/core/issues/paths";
import { useAttended } from "./attended";
import { showPlace, showStyling, startPresenting } from "./presentation";

export type Review = Outputs["reviews"]["get"];

/** The lead presents, and everyone else follows until they move. */
export function useAttendance({ id: reviewId, projectId, leadId }: Review): { isLead: boolean; isFollowing: boolean } {
  const view = useView();
  const isLead = useWorkspace((state) => state.user.id === leadId);
  const isFollowing = useLeader(({ leader }) => leader?.reviewId === reviewId);
  const { isLive } = useRoomStatus(useRoom("project", projectId));
  const hasArrived = useAttended((attended) => attended.reviewId === reviewId);
  // Whoever comes back from another page to see an issue is not taken away from it.
  const [unfollowedId] = useState(() => (hasArrived && readUrlParam(ISSUE_PARAM) !== null ? leadId : null));
  const { data: presentation, isFetchedAfterMount } = useQuery(
    trpc.reviews.scene.queryOptions({ reviewId }, { enabled: !hasArrived || isFollowing, staleTime: 0 }),
  );

  useEffect(() => {
    // It is tried again each time the connection comes back.
    if (isLive) api.reviews.join.mutate({ reviewId }).catch(() => {});
  }, [reviewId, isLive]);

  // A lead who reloads the page takes up their own presentation, before anyone follows them to the opening view.
  const arrive = useEffectEvent(() => {
    useAttended.setState({ reviewId });
    if (!isLead || !presentation) return;
    showStyling(view, presentation);
    showPlace(view, presentation);
  });
  useEffect(() => {
    if (isFetchedAfterMount && !hasArrived) arrive();
  }, [isFetchedAfterMount, hasArrived]);

  useEffect(() => {
    follow(isLead || leadId === unfollowedId ? null : { userId: leadId, reviewId });
    return () => follow(null);
  }, [isLead, leadId, unfollowedId, reviewId]);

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
