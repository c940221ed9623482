import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { descriptionOf } from "@/core/live/draft";
import { roomName } from "@/core/live/rooms";
import { commentsOf } from "@/core/live/thread";
import { portOf } from "@/server/platform/config/ports";
import { createLiveServer } from "../live-server";
import { liveUrl, openRoom } from "./clients";

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 30_000, interval: 10 });

/** A client that is closed when the test ends. */
export function knock(user, kind, id, Socket?) {
  const room = openRoom(user, { kind, id }, Socket);
  onTestFinished(() => room.close());
  return room;
}

/** Resolves once the client is synced and has been told whether it may write. */
export async function enter(user, kind, id, Socket?) {
  const room = knock(user, kind, id, Socket);
  let changes = 0;
  await new Promise((resolve, reject) => {
    room.subscribe(() => {
      if (room.status.refusal) reject(new Error(room.status.refusal.reason));
      if (room.status.isLive && ++changes === 2) resolve(null);
    });
  });
  return room;
}

/** A bare socket, for what no well-behaved client would send. */
export async function rawSocket({ url, cookie }, kind, id, headers = {}) {
  const socket = new WebSocket(`${liveUrl(url)}/${roomName({ kind, id })}`, { headers: { cookie, ...headers } });
  onTestFinished(() => socket.terminate());
  const received: Buffer[] = [];
  socket.on("message", (data) => received.push(data as Buffer)).on("error", () => {});
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await once(socket, "open");
  return { socket, received, closed };
}

/** Sockets alone, with settings of the test's choosing. `at(user)` is that user on this server. */
export async function startLive(services, options) {
  const live = createLiveServer(services, options);
  const http = createServer().on("upgrade", live.handleUpgrade);
  await once(http.listen(0, "127.0.0.1"), "listening");
  onTestFinished(async () => {
    await live.close();
    http.close();
  });
  return { ...live, at: (user) => ({ ...user, url: `http://127.0.0.1:${portOf(http)}` }) };
}

export async function raiseIssue(user, projectId, fields = {}) {
  const id = randomUUID();
  await user.api.issues.create.mutate({ id, projectId, title: "Duct through beam", ...fields });
  return id;
}

export async function comment(user, issueId, text, id = randomUUID()) {
  await user.api.issues.addComment.mutate({ id, issueId, text });
  return id;
}

export const textIn = (room) => descriptionOf(room.doc).toString();
export const commentsIn = (room) =>
  [...commentsOf<{ id: string; text: string }>(room.doc).values()].map(({ text }) => text).sort();
export const peersIn = ({ provider: { awareness } }) =>
  [...awareness.getStates()].filter(([id]) => id !== awareness.clientID).map(([, state]) => state);
