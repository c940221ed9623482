import { useRef } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { sameValue } from "@/core/issues/issue";
import type { Participant, Peer } from "@/core/live/presence";
import { usePeers } from "./presence-store";

export type PersonHere = Participant & Pick<Peer, "issueId" | "reviewId">;

/** The others in the project, each once however many tabs they have. Moves of cursors and cameras change nothing. */
export function usePeopleHere(): readonly PersonHere[] {
  const ownId = useWorkspace((state) => state.user.id);
  const last = useRef<readonly PersonHere[]>([]);
  return usePeers(({ peers }) => {
    const byId = new Map<string, PersonHere>();
    for (const { user, issueId, reviewId } of peers) {
      const known = byId.get(user.id);
      byId.set(user.id, { ...user, issueId: known?.issueId ?? issueId, reviewId: known?.reviewId ?? reviewId });
    }
    byId.delete(ownId);
    const people = [...byId.values()].sort((a, b) => a.name.localeCompare(b.name));
    if (!sameValue(people, last.current)) last.current = people;
    return last.current;
  });
}
