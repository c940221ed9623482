import { WebSocket } from "ws";
import { RoomClient } from "@/core/live/room-client";
import { LIVE_PATH, type RoomAddress } from "@/core/live/rooms";

export const liveUrl = (url: string): string => url.replace(/^http/, "ws") + LIVE_PATH;

/** Node's stand-in for a browser's WebSocket, which sends the session's cookie by itself. */
export function socketWith(cookie: string) {
  return class extends WebSocket {
    constructor(url: string) {
      super(url, { headers: { cookie } });
    }
  };
}

/** The client that the app uses, signed in as this user. */
export function openRoom(
  { url, cookie }: { url: string; cookie: string },
  address: RoomAddress,
  Socket = socketWith(cookie),
) {
  // Each y-websocket client listens for the process's exit.
  process.setMaxListeners(0);
  return new RoomClient(liveUrl(url), address, Socket as never);
}
