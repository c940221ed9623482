import { useEffect } from "react";
import { create } from "zustand";
import type { ProjectView } from "@/app/features/view/project-view";
import { useView } from "@/app/features/view/view-provider";
import { setUrlQuery } from "@/app/shared/ui/url-state";
import { sameValue } from "@/core/issues/issue";
import type { Peer, Presence } from "@/core/live/presence";
import { FOLLOWED_PARAMS, withParamsOf } from "@/core/projects/screen";
import { openMarkup } from "./open-markup";
import { sharePresence, usePeers } from "./presence-store";
import { isWriting, watchWriting } from "./writing";

/** A little longer than the gap between two cameras, so that each flight is still going when the next replaces it. */
const FOLLOW_MS = 180;

/** A person, and not a tab of theirs: that way following goes on after they reload. */
export interface Leader {
  readonly userId: string;
  /** Set when following the lead of a review, whose tab in that review is the one that counts. */
  readonly reviewId?: string;
}

export const useLeader = create<{ leader: Leader | null }>(() => ({ leader: null }));

const LOOK_AGAIN_MS = 200;

/** The leader's steps that would take the focus from a text, for as long as the user is writing it. */
export const useHeldSteps = create<{ issue?(): void; markup?(): void }>(() => ({}));

function takeHeldSteps(): void {
  const steps = Object.values(useHeldSteps.getState());
  if (steps.length === 0 || isWriting()) return;
  useHeldSteps.setState({}, true);
  for (const step of steps) step();
}

export function follow(leader: Leader | null): void {
  useHeldSteps.setState({}, true);
  useLeader.setState({ leader });
}

export function findPeer({ userId, reviewId }: Leader, peers = usePeers.getState().peers): Peer | undefined {
  const tabs = peers.filter((peer) => peer.user.id === userId && (!reviewId || peer.reviewId === reviewId));
  return tabs.find(({ camera }) => camera) ?? tabs[0];
}

/** Applies only what differs from `before`, so that a follower may open another issue until the leader does. */
export function mirror(view: ProjectView, now: Presence, before?: Presence): void {
  const differs = (field: keyof Presence): boolean => !before || !sameValue(now[field], before[field]);
  const workspace = view.workspace.getState();
  if (now.camera && differs("camera")) void view.flyTo(now.camera, FOLLOW_MS);
  if (differs("sections")) view.store.setState({ sections: now.sections ?? [], plan: null });
  if (now.screen !== undefined && differs("screen"))
    setUrlQuery(withParamsOf(location.search, now.screen, FOLLOWED_PARAMS));
  if (differs("date")) workspace.setDate(now.date ?? null);
  if (differs("issueId")) useHeldSteps.setState({ issue: () => workspace.openIssue(now.issueId ?? null) });
  if (differs("markupId")) useHeldSteps.setState({ markup: () => openMarkup(now.markupId ?? null) });
  takeHeldSteps();
}

function trackLeader(view: ProjectView, leader: Leader): () => void {
  let before: Peer | undefined;
  function step(): void {
    const { peers } = usePeers.getState();
    const peer = findPeer(leader, peers);
    if (!peer) return;
    const camera = peer.camera ?? peers.find(({ clientId }) => clientId === peer.following)?.camera;
    if (peer.clientId !== before?.clientId) sharePresence({ following: peer.clientId });
    const now = { ...peer, camera };
    mirror(view, now, before);
    before = now;
  }
  step();
  return usePeers.subscribe(step);
}

/** Moves this view with the leader's, until the user takes the camera. */
export function useFollowing(): void {
  const view = useView();
  const leader = useLeader((state) => state.leader);
  useEffect(() => {
    if (!leader) return;
    const stops = [trackLeader(view, leader), view.userMoves.add(() => follow(null))];
    // A field that its form empties, or that leaves the page, sends no event.
    const timer = setInterval(takeHeldSteps, LOOK_AGAIN_MS);
    return () => {
      clearInterval(timer);
      for (const stop of stops) stop();
      sharePresence({ following: undefined });
    };
  }, [view, leader]);
  useEffect(watchWriting, []);
  useEffect(() => () => follow(null), []);
}
