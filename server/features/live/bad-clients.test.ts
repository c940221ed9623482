import { expect, test } from "vitest";
import * as Y from "yjs";
import { MAX_TEXT_LENGTH } from "@/core/issues/inputs";
import { DEFAULT_LIMITS } from "@/core/limits";
import { descriptionOf } from "@/core/live/draft";
import { encodeReceiptRequest } from "@/core/live/messages";
import { CLOSE_CODES } from "@/core/live/rooms";
import { captureUpdate } from "@/server/features/documents/document-log";
import { testServer } from "@/server/testing/test-server";
import {
  comment,
  commentsIn,
  enter,
  eventually,
  peersIn,
  raiseIssue,
  rawSocket,
  startLive,
  textIn,
} from "./testing/rooms";
import { encodeAwareness, encodeSync } from "./wire";

const server = testServer({ worker: false });
const { malformed, tooLarge, flooding } = CLOSE_CODES;

const updateOf = (edit) => captureUpdate(new Y.Doc(), edit);
const editing = (edit) => [encodeSync("update", updateOf(edit))];
const saying = (state) => [encodeAwareness([{ clientId: 1, clock: 1, state }])];
const typed = updateOf((doc) => descriptionOf(doc).insert(0, "Half of an update"));

test.each([
  ["an empty message", malformed, [new Uint8Array()]],
  ["text", malformed, ["hello"]],
  ["a length that runs past the message", malformed, [Uint8Array.of(0, 2, 100, 1)]],
  ["a broken state vector", malformed, [encodeSync("state-vector", Uint8Array.of(200))]],
  ["an update that is cut short", malformed, [encodeSync("update", typed.slice(0, -1))]],
  ["a picture inside the description", malformed, editing((doc) => descriptionOf(doc).insertEmbed(0, { image: 1 }))],
  ["a part that drafts do not have", malformed, editing((doc) => doc.getMap("other").set("a", 1))],
  ["awareness that is not JSON", malformed, saying("{")],
  ["an outsized awareness state", tooLarge, saying(JSON.stringify("x".repeat(100_000)))],
  ["too long a description", tooLarge, editing((doc) => descriptionOf(doc).insert(0, "x".repeat(MAX_TEXT_LENGTH + 1)))],
  ["a message over the limit", tooLarge, [new Uint8Array(DEFAULT_LIMITS.socketMessageBytes + 1)]],
  ["a flood", flooding, Array.from({ length: 20_000 }, () => encodeReceiptRequest(1))],
])("a client that sends %s is cut off alone", async (_what, code, messages) => {
  const { projectId, editor, owner } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId, { description: "Intact" });
  const bystander = await enter(owner, "draft", issueId);
  const socketBefore = bystander.provider.ws;

  const { socket, closed } = await rawSocket(editor, "draft", issueId);
  for (const message of messages) socket.send(message);
  expect(await closed).toBe(code);

  descriptionOf(bystander.doc).insert(6, " still");
  await eventually(() => expect(bystander.status.isSaved).toBe(true));
  expect(bystander.provider.ws).toBe(socketBefore);
  expect(textIn(await enter(editor, "draft", issueId))).toBe("Intact still");
});

test("a client that stops reading is dropped, and the others go on", async () => {
  const { projectId, editor, owner } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId);
  for (let count = 0; count < 8; count++) await comment(editor, issueId, "x".repeat(MAX_TEXT_LENGTH));
  const live = await startLive(server.services, { maxBufferedBytes: 2_000_000, upkeepMs: 600_000 });
  const bystander = await enter(live.at(owner), "thread", issueId);

  const { socket, closed, received } = await rawSocket(live.at(editor), "thread", issueId);
  socket.send(saying("{}")[0]);
  await eventually(() => expect(peersIn(bystander)).toHaveLength(1));
  socket.pause();
  const requests = 45;
  for (let count = 0; count < requests; count++) socket.send(encodeSync("state-vector", Uint8Array.of(0)));
  await eventually(() => expect(peersIn(bystander)).toEqual([]));
  socket.resume();
  expect(await closed).toBe(1006);
  expect(received.length).toBeLessThan(requests);

  await comment(editor, issueId, "Later");
  await eventually(() => expect(commentsIn(bystander)).toContain("Later"));
});

test("a client whose network has silently gone leaves the room", async () => {
  const { projectId, editor, owner } = await server.createTeam();
  const live = await startLive(server.services, { upkeepMs: 500 });
  const witness = await enter(owner, "project", projectId);
  const { socket } = await rawSocket(live.at(editor), "project", projectId);
  socket.send(saying("{}")[0]);
  await eventually(() => expect(peersIn(witness)).toHaveLength(1));
  const clockBefore = witness.provider.awareness.meta.get(1).lastUpdated;
  socket.pause();
  await eventually(() => expect(peersIn(witness)).toEqual([]));
  // The server said so: the client's own time-out would have left this untouched.
  expect(witness.provider.awareness.meta.get(1).lastUpdated).toBeGreaterThan(clockBefore);
});
