import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { descriptionOf, drawnShapes, putShapes } from "@/core/live/draft";
import { MAX_SHARED_OBJECTS } from "@/core/live/presence";
import { observeChanges } from "@/core/live/project-change";
import { CLOSE_CODES } from "@/core/live/rooms";
import { documentFrom, readLog } from "@/server/features/documents/document-log";
import { startTestServer, type TestServer, testServer } from "@/server/testing/test-server";
import { unreliableNetwork } from "./testing/network";
import { comment, commentsIn, enter, eventually, peersIn, raiseIssue, textIn } from "./testing/rooms";

const first = testServer({ worker: false });
let second: TestServer;
beforeAll(async () => {
  second = await startTestServer({ env: first.env, worker: false });
});
afterAll(() => second.stop());

const onSecond = (user) => ({ ...user, url: second.url });

test("presence crosses servers, to those who came before and after, even when it is larger than a notice", async () => {
  const { projectId, editor, viewer } = await first.createTeam();
  const selection = Array.from({ length: MAX_SHARED_OBJECTS }, (_, n) => ({ modelId: randomUUID(), key: `Tür ${n}` }));
  const here = await enter(editor, "project", projectId);
  here.provider.awareness.setLocalState({ selection });
  const there = await enter(onSecond(viewer), "project", projectId);
  await eventually(() => expect(peersIn(there)).toMatchObject([{ selection, user: { id: editor.id } }]));
  await eventually(() => expect(peersIn(here)).toMatchObject([{ user: { id: viewer.id } }]));

  there.provider.disconnect();
  await eventually(() => expect(peersIn(here)).toEqual([]));
  there.provider.connect();
  await eventually(() => expect([peersIn(here).length, peersIn(there).length]).toEqual([1, 1]));
});

test("servers catch up on all that happened while they were not listening", async () => {
  const { projectId, owner, editor, commenter, viewer } = await first.createTeam();
  const issueId = await raiseIssue(owner, projectId);
  const thread = await enter(onSecond(viewer), "thread", issueId);
  const project = await enter(onSecond(viewer), "project", projectId);
  const removed = await enter(onSecond(commenter), "thread", issueId);
  const mover = await enter(editor, "project", projectId);
  const changes = [];
  observeChanges(project.doc, (change) => changes.push(change));

  const cut = await first.services.db.$queryRaw`
    SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
    WHERE datname = current_database() AND query LIKE 'LISTEN%'`;
  expect(cut).toHaveLength(2);
  mover.provider.awareness.setLocalState({ cursor: [1, 2, 3] });
  await Promise.all([
    comment(owner, issueId, "Unheard"),
    owner.api.members.remove.mutate({ projectId, userId: commenter.id }),
  ]);

  await eventually(() => {
    expect(commentsIn(thread)).toEqual(["Unheard"]);
    expect(changes).toContainEqual({ kind: "project" });
    expect(peersIn(project)).toMatchObject([{ cursor: [1, 2, 3] }]);
    expect(removed.status.refusal?.code).toBe(CLOSE_CODES.forbidden);
  });
});

const step = fc.record({
  replica: fc.nat(2),
  action: fc.constantFrom("type", "type", "type", "erase", "draw", "send", "send", "receive", "receive", "cut"),
  amount: fc.nat(40),
});

test("replicas converge, and lose no edit, however their messages are delayed, reordered and cut off", async () => {
  const { projectId, editor } = await first.createTeam();
  const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 80 }), async (steps) => {
    const issueId = await raiseIssue(editor, projectId);
    const users = [editor, onSecond(editor), editor];
    const networks = users.map(({ cookie }) => unreliableNetwork(cookie));
    const replicas = await Promise.all(
      users.map((user, index) => enter(user, "draft", issueId, networks[index].Socket)),
    );
    for (const network of networks) network.hold();

    const letters = new Set<string>();
    let shapes = 0;
    for (const [index, { replica, action, amount }] of steps.entries()) {
      const { doc, provider } = replicas[replica];
      const text = descriptionOf(doc);
      if (action === "type") {
        const letter = String.fromCodePoint(0x4e00 + index);
        letters.add(letter);
        text.insert(amount % (text.length + 1), letter);
      } else if (action === "erase" && text.length > 0) {
        letters.delete(text.toString()[amount % text.length]);
        text.delete(amount % text.length, 1);
      } else if (action === "draw") {
        putShapes(doc, issueId, [{ kind: "pen", color: "#000000", points: [[amount / 40, 0]] }]);
        shapes++;
      } else if (action === "cut") {
        provider.disconnect();
        provider.serverUrl = replicas[amount % 3].provider.serverUrl;
        provider.connect();
      } else if (action === "send" || action === "receive") {
        await networks[replica].deliver(action, 1 + (amount % 6));
      }
    }
    for (const network of networks) network.heal();

    await eventually(() => {
      expect(replicas.every(({ status }) => status.isLive && status.isSaved)).toBe(true);
      expect(new Set(replicas.map(textIn)).size).toBe(1);
      for (const { doc } of replicas) expect(drawnShapes(doc)).toHaveLength(shapes);
    });
    const text = textIn(replicas[0]);
    expect([...text].sort()).toEqual([...letters].sort());
    const log = await readLog(first.services.db, { kind: "draft", issueId });
    expect(descriptionOf(documentFrom(log.map(({ data }) => data).reverse())).toString()).toBe(text);
    for (const replica of replicas) replica.close();
    await eventually(async () => expect((await editor.api.issues.get.query({ issueId })).description).toBe(text));
  });
  await fc.assert(property, { seed: 6, numRuns: 12, endOnFailure: true });
});
