import { useMutation, useQuery } from "@tanstack/react-query";
import { CircleStop, Ellipsis, Hand, Link2, Locate, LogOut } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { follow, useHeldSteps } from "@/app/features/live/following";
import { useRoom, useRoomStatus } from "@/app/features/live/use-room";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { errorMessage, errorStatus } from "@/app/shared/api/errors";
import { Button, IconButton } from "@/app/shared/ui/button";
import { copyText } from "@/app/shared/ui/clipboard";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import { Menu, MenuItem } from "@/app/shared/ui/menu";
import { toast } from "@/app/shared/ui/toast";
import { minutesUrl, reviewUrl } from "@/core/live/review";
import { Agenda } from "./agenda";
import { type Attendee, AttendeeList, HandLeadButton, useAttendees, useMayDirect } from "./attendees";
import { useReviewParam } from "./review-param";
import { type Review, useAttendance } from "./use-attendance";

const ROW = "floating pointer-events-auto flex max-w-full items-center gap-1 p-1 pl-3";

function ReviewMenu({ review }: { review: Review }): ReactNode {
  const [, attend] = useReviewParam();
  const [isEnding, setEnding] = useState(false);
  const mayEnd = useMayDirect(review);
  const router = useRouter();
  const end = useMutation(
    trpc.reviews.end.mutationOptions({ onSuccess: () => router.push(minutesUrl(review.projectId, review.id)) }),
  );
  const link = (): string => location.origin + reviewUrl(review.projectId, review.id);
  return (
    <>
      <IconButton icon={Link2} label="Copy the link to join" onClick={() => copyText(link(), "Link copied")} />
      <Menu trigger={<IconButton icon={Ellipsis} label="Leave or end the review" />} align="end">
        <MenuItem icon={LogOut} onSelect={() => attend(null)}>
          Leave
        </MenuItem>
        {mayEnd && (
          <MenuItem icon={CircleStop} danger onSelect={() => setEnding(true)}>
            End for everyone…
          </MenuItem>
        )}
      </Menu>
      {isEnding && (
        <ConfirmDialog
          title="End the review?"
          description="It ends for everyone, and its minutes are written."
          action="End review"
          busy={end.isPending}
          onConfirm={() => end.mutate({ reviewId: review.id })}
          onClose={() => setEnding(false)}
        />
      )}
    </>
  );
}

function AskButton({ review, self }: { review: Review; self: Attendee }): ReactNode {
  const ask = useMutation(trpc.reviews.askForLead.mutationOptions());
  const toggle = (): void => ask.mutate({ reviewId: review.id, asks: !self.asksForLead });
  return <IconButton icon={Hand} label="Ask for the lead" pressed={self.asksForLead} onClick={toggle} />;
}

function RunningReview({ review }: { review: Review }): ReactNode {
  const { isLead, isFollowing } = useAttendance(review);
  const { isLive } = useRoomStatus(useRoom("project", review.projectId));
  const ownId = useWorkspace((state) => state.user.id);
  const attendees = useAttendees(review);
  const mayTake = useMayDirect(review);
  const isHeld = useHeldSteps(({ issue }) => issue !== undefined);
  const self = attendees.find(({ id }) => id === ownId);
  const lead = attendees.find(({ id }) => id === review.leadId);
  const asking = isLead ? attendees.filter(({ asksForLead, isHere }) => asksForLead && isHere) : [];

  function describe(): string {
    if (!isLive) return "Waiting for the connection";
    if (isLead) return "You have the lead";
    if (!lead?.isHere) return "The lead is away";
    if (isHeld) return "You follow when you have written";
    return isFollowing ? `Following ${lead.name}` : `${lead.name} has the lead`;
  }

  return (
    <section aria-label="Review" className="flex max-w-full flex-col items-center gap-1.5">
      <div className={`${ROW} flex-wrap justify-center`}>
        <div className="mr-1 min-w-0 max-w-52">
          <h2 className="truncate font-semibold leading-4">{review.title}</h2>
          <p role="status" className="truncate text-muted text-xs">
            {describe()}
          </p>
        </div>
        <Agenda agenda={review.agenda} isLead={isLead} />
        <div className="flex items-center">
          <AttendeeList review={review} attendees={attendees} />
          {!isLead && self && <AskButton review={review} self={self} />}
          <ReviewMenu review={review} />
        </div>
      </div>
      <div className="pointer-events-auto flex gap-1.5 empty:hidden">
        {!isLead && !isFollowing && (
          <Button
            variant="primary"
            size="sm"
            icon={Locate}
            onClick={() => follow({ userId: review.leadId, reviewId: review.id })}
          >
            Follow the lead again
          </Button>
        )}
        {isLive && !lead?.isHere && mayTake && self && <HandLeadButton review={review} to={self} />}
      </div>
      {asking.map((attendee) => (
        <div key={attendee.id} role="status" className={`${ROW} gap-2!`}>
          <Hand className="text-warning" />
          <span className="truncate">{attendee.name} asks for the lead</span>
          <HandLeadButton review={review} to={attendee} />
        </div>
      ))}
    </section>
  );
}

/** The review that the URL names. */
export function ReviewBar({ reviewId }: { reviewId: string }): ReactNode {
  const { data: review, error } = useQuery(trpc.reviews.get.queryOptions({ reviewId }));
  const [, attend] = useReviewParam();
  const projectId = useProjectId();
  const router = useRouter();

  useEffect(() => {
    if ((errorStatus(error) ?? 500) >= 500) return;
    toast(errorMessage(error), { tone: "danger" });
    attend(null);
  }, [error, attend]);

  if (review?.projectId !== projectId) return null;
  if (!review.endedAt) return <RunningReview review={review} />;
  return (
    <section aria-label="Review" className={`${ROW} gap-2!`}>
      <span role="status" className="truncate">
        “{review.title}” has ended.
      </span>
      <Button variant="primary" size="sm" onClick={() => router.push(minutesUrl(projectId, reviewId))}>
        Read the minutes
      </Button>
      <Button variant="ghost" size="sm" onClick={() => attend(null)}>
        Close
      </Button>
    </section>
  );
}
