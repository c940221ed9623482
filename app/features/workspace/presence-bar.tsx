import type { ReactNode } from "react";
import { useFollowing } from "@/app/features/live/following";
import { PeerMarkers } from "@/app/features/live/peer-markers";
import { ReviewBar } from "@/app/features/reviews/review-bar";
import { ReviewButton } from "@/app/features/reviews/review-button";
import { useReviewParam } from "@/app/features/reviews/review-param";
import { ViewOverlay } from "@/app/features/view/anchored";
import { FollowingNote, PeopleHere } from "./people-here";

/** The workspace's live parts: those in the header, and those over the 3D view. */
export function PresenceBar(): ReactNode {
  const [reviewId] = useReviewParam();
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
