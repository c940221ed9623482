import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { RoomAddress } from "@/core/live/rooms";
import { openRoom } from "@/server/features/live/testing/clients";
import type { Client } from "@/server/testing/client";
import type { Strictness } from "./differences";

export interface User extends Client {
  readonly apiToken: string;
}

export type Question =
  | { readonly procedure: string; readonly input?: unknown }
  | { readonly path: string; readonly body?: string }
  | { readonly room: RoomAddress };

/** A question, and what the release answered. */
export interface Exchange {
  /** An index into the installation's accounts. */
  readonly account: number;
  readonly question: Question;
  readonly strictness: Strictness;
  readonly answer: unknown;
}

async function call(user: User, procedure: string, input: unknown): Promise<unknown> {
  const response = await user.fetch(`/api/trpc/${procedure}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(input === undefined ? {} : { json: input }),
  });
  const { result, error } = await response.json();
  if (error) return { status: response.status, error: error.json };
  // `types` says which values a client turns into dates.
  return { status: response.status, json: result.data.json, types: result.data.meta?.values ?? {} };
}

async function request(user: User, path: string, body?: string): Promise<unknown> {
  const headers: Record<string, string> = path.startsWith("/api/") ? {} : { authorization: `Bearer ${user.apiToken}` };
  const response = await user.fetch(path, { method: body === undefined ? "GET" : "POST", headers, body });
  const { status } = response;
  const type = response.headers.get("content-type");
  if (type?.startsWith("application/json")) return { status, json: await response.json() };
  const bytes = new Uint8Array(await response.arrayBuffer());
  return { status, type, sha256: createHash("sha256").update(bytes).digest("hex") };
}

/** The shared types are named here as a released browser names them. */
async function readRoom(user: User, address: RoomAddress): Promise<unknown> {
  const room = openRoom(user, address);
  try {
    while (!room.status.isLive && !room.status.refusal) await sleep(5);
    const { doc, status } = room;
    const [comments, markup] = [doc.getMap("comments").toJSON(), doc.getMap("markup").toJSON()];
    return { refusal: status.refusal, comments, markup, description: doc.getText("description").toString() };
  } finally {
    room.close();
  }
}

function answerTo(user: User, question: Question): Promise<unknown> {
  if ("procedure" in question) return call(user, question.procedure, question.input);
  return "path" in question ? request(user, question.path, question.body) : readRoom(user, question.room);
}

/** Resolves to plain JSON, in which the server's address does not show. */
export async function ask(user: User, question: Question): Promise<unknown> {
  return JSON.parse(JSON.stringify(await answerTo(user, question)).replaceAll(user.url, "{origin}"));
}
