import { Eye } from "lucide-react";
import type { ReactNode } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { follow, useLeader } from "@/app/features/live/following";
import { type PersonHere, usePeopleHere } from "@/app/features/live/use-people-here";
import { Avatar } from "@/app/shared/ui/avatar";
import { Button } from "@/app/shared/ui/button";
import { Menu, MenuCheckItem, MenuLabel } from "@/app/shared/ui/menu";
import { Tooltip } from "@/app/shared/ui/tooltip";
import { useIsPhone } from "@/app/shared/ui/use-is-phone";

const MAX_AVATARS = 4;

/** Who else is in the project, and which issue they have open. A click follows them. */
export function PeopleHere(): ReactNode {
  const people = usePeopleHere();
  const followedId = useLeader(({ leader }) => leader?.userId);
  const { byId } = useIssues();
  const room = useIsPhone() ? 1 : MAX_AVATARS;
  const shown = people.length > room ? people.slice(0, room - 1) : people;
  const numberOf = ({ issueId }: PersonHere): number | undefined => (issueId ? byId.get(issueId)?.number : undefined);
  const describe = (person: PersonHere): string => person.name + (numberOf(person) ? `, on #${numberOf(person)}` : "");
  const toggle = ({ id }: PersonHere): void => follow(id === followedId ? null : { userId: id });

  if (people.length === 0) return null;
  const more = (
    <Button variant="ghost" size="sm" aria-label="Everyone here">
      +{people.length - shown.length}
    </Button>
  );
  return (
    <ul aria-label="People here" className="flex shrink-0 items-center gap-1 px-1">
      {shown.map((person) => (
        <li key={person.id} className="flex">
          <Tooltip label={`${describe(person)} · ${person.id === followedId ? "following" : "click to follow"}`}>
            <button
              type="button"
              aria-label={`Follow ${describe(person)}`}
              aria-pressed={person.id === followedId}
              className="relative flex rounded-full border-2 border-transparent p-px"
              style={person.id === followedId ? { borderColor: person.color } : undefined}
              onClick={() => toggle(person)}
            >
              <Avatar name={person.name} color={person.color} />
              {numberOf(person) && (
                <span className="absolute -right-1.5 -bottom-1.5 rounded border bg-surface px-0.5 font-medium text-[9px] leading-3">
                  #{numberOf(person)}
                </span>
              )}
            </button>
          </Tooltip>
        </li>
      ))}
      {shown.length < people.length && (
        <li>
          <Menu trigger={more} align="end">
            <MenuLabel>Follow</MenuLabel>
            {people.map((person) => (
              <MenuCheckItem key={person.id} checked={person.id === followedId} onCheckedChange={() => toggle(person)}>
                <Avatar name={person.name} color={person.color} size="sm" />
                <span className="truncate">{describe(person)}</span>
              </MenuCheckItem>
            ))}
          </Menu>
        </li>
      )}
    </ul>
  );
}

/** Outside a review, which has its own bar. */
export function FollowingNote(): ReactNode {
  const leader = useLeader((state) => state.leader);
  const person = usePeopleHere().find(({ id }) => id === leader?.userId);
  if (!person || leader?.reviewId) return null;
  return (
    <div role="status" className="floating pointer-events-auto flex max-w-full items-center gap-2 p-1 pl-3">
      <Eye style={{ color: person.color }} />
      <span className="truncate">Following {person.name}</span>
      <Button size="sm" onClick={() => follow(null)}>
        Stop
      </Button>
    </div>
  );
}
