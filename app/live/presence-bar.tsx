import type { ReactNode } from "react";
import { ReviewBar } from "@/app/reviews/review-bar";
import { ReviewButton } from "@/app/reviews/review-button";
import { useReviewParam } from "@/app/reviews/review-param";
import { ViewOverlay } from "@/app/view/anchored";
import { useFollowing } from "./following";
import { PeerMarkers } from "./peer-markers";
import { FollowingNote, PeopleHere } from "./people-here";
import { useSharedView } from "./use-shared-view";

/** The workspace's live parts: those in the header, and those over the 3D view. */
export function PresenceBar(): ReactNode {
  const [reviewId] = useReviewParam();
  useSharedView();
  useFollowing();
  return (
    <>
      <PeopleHere />
      <ReviewButton />
      <PeerMarkers />
      <ViewOverlay>
        <div className="absolute top-2 right-26 left-2 z-10 flex flex-col items-center gap-1.5">
          {reviewId && <ReviewBar key={reviewId} reviewId={reviewId} />}
          <FollowingNote />
        </div>
      </ViewOverlay>
    </>
  );
}
