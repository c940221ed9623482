import type { Awareness } from "y-protocols/awareness";
import { create } from "zustand";
import type { Participant, Peer, Presence } from "@/core/live/presence";

const SHARE_EVERY_MS = 50;

/** Everybody else's tabs. It changes many times a second: select little, or subscribe outside React. */
export const usePeers = create<{ peers: readonly Peer[] }>(() => ({ peers: [] }));

let own: Presence = {};
let publish: ((atOnce: boolean) => void) | undefined;

/** Tells the others in the project. A field that is undefined is taken back. */
export function sharePresence(change: Presence): void {
  own = { ...own, ...change };
  publish?.("selection" in change);
}

function readPeers(awareness: Awareness): Peer[] {
  return [...awareness.getStates()].flatMap(([clientId, state]) => {
    // The server has checked every state and added `user`, which only our own lacks.
    const user: Participant | undefined = state.user;
    return user && clientId !== awareness.clientID ? [{ ...state, clientId, user }] : [];
  });
}

/** Returns the function that disconnects. */
export function connectPresence(awareness: Awareness): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let shared: Presence | undefined;
  function share(): void {
    clearTimeout(timer);
    timer = undefined;
    if (shared === own) return;
    shared = own;
    awareness.setLocalState(own);
    timer = setTimeout(share, SHARE_EVERY_MS);
  }
  function onChange(_clients: unknown, origin: unknown): void {
    if (origin !== "local") usePeers.setState({ peers: readPeers(awareness) });
  }
  publish = (atOnce) => {
    if (atOnce || !timer) share();
  };
  share();
  awareness.on("change", onChange);
  onChange(null, null);
  return () => {
    publish = undefined;
    clearTimeout(timer);
    awareness.off("change", onChange);
    usePeers.setState({ peers: [] });
  };
}
