import { once } from "node:events";
import { request } from "node:http";
import { Readable } from "node:stream";
import { WebSocket } from "ws";
import { CLOSE_CODES, roomName } from "@/core/live/rooms";
import { projectFilesUrl, uploadUrl } from "@/core/projects/urls";
import { liveUrl } from "@/server/features/live/testing/clients";
import type { Client } from "@/server/testing/client";
import { chunksOf } from "./bomb";

export interface HostileRequest {
  readonly title: string;
  /** Resolves to the server's answer. */
  send(user: Client, projectId: string, signal: AbortSignal): Promise<string>;
  readonly expected: RegExp;
}

async function post(
  { url, cookie }: Client,
  path: string,
  megabytes: number,
  saysSize: boolean,
  signal: AbortSignal,
): Promise<string> {
  const headers = { cookie, origin: url, ...(saysSize && { "content-length": megabytes * 2 ** 20 }) };
  const outgoing = request(url + path, { method: "POST", headers, signal, agent: false });
  Readable.from(chunksOf([[" ", megabytes]])).pipe(outgoing);
  const [response] = await once(outgoing, "response");
  // The server hangs up on the rest.
  outgoing.on("error", () => {});
  const answer = `${response.statusCode} ${Buffer.concat(await response.toArray())}`;
  outgoing.destroy();
  return answer;
}

async function sendMessage({ url, cookie }: Client, id: string, signal: AbortSignal): Promise<string> {
  const socket = new WebSocket(`${liveUrl(url)}/${roomName({ kind: "project", id })}`, { headers: { cookie } });
  await once(socket, "open", { signal });
  socket.on("error", () => {}).send(new Uint8Array(4 * 2 ** 20 + 1));
  return (await once(socket, "close", { signal })).join(" ");
}

export const HOSTILE_REQUESTS: HostileRequest[] = [
  {
    title: "an upload of 2.1 GB",
    send: (user, id, signal) => post(user, uploadUrl(id, "a.ifc"), 2100, true, signal),
    expected: /^413.*2 GB/,
  },
  ...[true, false].map(
    (saysSize): HostileRequest => ({
      title: `an attachment of 101 MB that ${saysSize ? "says" : "hides"} its size`,
      send: (user, id, signal) => post(user, projectFilesUrl(id), 101, saysSize, signal),
      expected: /^413.*100 MB/,
    }),
  ),
  { title: "a socket message over 4 MB", send: sendMessage, expected: new RegExp(`^${CLOSE_CODES.tooLarge}`) },
];
