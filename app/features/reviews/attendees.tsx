import { useMutation } from "@tanstack/react-query";
import { Hand, Users } from "lucide-react";
import type { ReactNode } from "react";
import { usePeopleHere } from "@/app/features/live/use-people-here";
import { useWorkspace } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { Avatar } from "@/app/shared/ui/avatar";
import { Badge } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { Popover } from "@/app/shared/ui/popover";
import { mayDirect } from "@/core/live/review";
import type { Review } from "./use-attendance";

export type Attendee = Review["attendees"][number] & { isHere: boolean; color?: string };

export function useAttendees(review: Review): Attendee[] {
  const ownId = useWorkspace((state) => state.user.id);
  const people = usePeopleHere();
  return review.attendees.map((attendee) => {
    const person = people.find(({ id }) => id === attendee.id);
    return { ...attendee, color: person?.color, isHere: attendee.id === ownId || person?.reviewId === review.id };
  });
}

export function useMayDirect(review: Review): boolean {
  return useWorkspace(({ user, role }) => mayDirect({ userId: user.id, role }, review));
}

export function HandLeadButton({ review, to }: { review: Review; to: Attendee }): ReactNode {
  const isSelf = useWorkspace((state) => state.user.id === to.id);
  const hand = useMutation(trpc.reviews.handLead.mutationOptions());
  return (
    <Button size="sm" busy={hand.isPending} onClick={() => hand.mutate({ reviewId: review.id, userId: to.id })}>
      {isSelf ? "Take the lead" : "Hand over the lead"}
    </Button>
  );
}

export function AttendeeList({ review, attendees }: { review: Review; attendees: Attendee[] }): ReactNode {
  const mayHand = useMayDirect(review);
  const trigger = (
    <Button variant="ghost" size="sm" icon={Users} className="tabular-nums">
      <span className="sr-only">Attending:</span> {attendees.filter(({ isHere }) => isHere).length}
    </Button>
  );
  return (
    <Popover trigger={trigger} label="Attendees" className="w-80 p-2">
      <ul>
        {attendees.map((attendee) => {
          const { id, name, color, isHere, asksForLead } = attendee;
          const isLead = id === review.leadId;
          return (
            <li key={id} className="flex min-h-9 items-center gap-2 px-1">
              <Avatar id={id} name={name} color={color} size="sm" />
              <span className="min-w-0 flex-1 truncate">{name}</span>
              {asksForLead && isHere && <Hand aria-label="Asks for the lead" className="text-warning" />}
              {!isHere && <Badge>Away</Badge>}
              {isLead && <Badge tone="accent">Lead</Badge>}
              {mayHand && isHere && !isLead && <HandLeadButton review={review} to={attendee} />}
            </li>
          );
        })}
      </ul>
    </Popover>
  );
}
