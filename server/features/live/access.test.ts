import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { descriptionOf } from "@/core/live/draft";
import { CLOSE_CODES } from "@/core/live/rooms";
import { commentsOf } from "@/core/live/thread";
import { signIn } from "@/server/testing/client";
import { testServer } from "@/server/testing/test-server";
import {
  comment,
  commentsIn,
  enter,
  eventually,
  knock,
  peersIn,
  raiseIssue,
  rawSocket,
  startLive,
  textIn,
} from "./testing/rooms";
import { encodeAwareness } from "./wire";

const server = testServer({ worker: false });

const refusedWith = (room, code) => eventually(() => expect(room.status.refusal?.code).toBe(code));

describe("entering", () => {
  test.each(["project", "thread", "draft"])("a non-member and a stranger get nothing from a %s room", async (kind) => {
    const { projectId, editor, outsider } = await server.createTeam();
    const id = kind === "project" ? projectId : await raiseIssue(editor, projectId, { description: "Secret" });
    await enter(editor, kind, id);
    for (const [user, roomId, code] of [
      [outsider, id, CLOSE_CODES.forbidden],
      [editor, randomUUID(), CLOSE_CODES.forbidden],
      [editor, "../nonsense", CLOSE_CODES.forbidden],
      [{ url: server.url, cookie: "" }, id, CLOSE_CODES.signedOut],
    ]) {
      const { received, closed } = await rawSocket(user, kind, roomId);
      expect(await closed).toBe(code);
      expect(received).toEqual([]);
    }
  });

  test("a refused client stops retrying", async () => {
    const { projectId, outsider } = await server.createTeam();
    const room = knock(outsider, "project", projectId);
    await refusedWith(room, CLOSE_CODES.forbidden);
    expect(room.provider.shouldConnect).toBe(false);
  });

  test("a page of another origin cannot use a member's cookie", async () => {
    const { projectId, owner } = await server.createTeam();
    await expect(rawSocket(owner, "project", projectId, { origin: "https://elsewhere.example" })).rejects.toThrow(
      "403",
    );
    await rawSocket(owner, "project", projectId, { origin: server.url });
  });

  test("one user cannot hold sockets without end", async () => {
    const { projectId, owner, editor } = await server.createTeam();
    const live = await startLive(server.services, { maxSocketsPerUser: 1 });
    await enter(live.at(owner), "project", projectId);
    await refusedWith(knock(live.at(owner), "project", projectId), CLOSE_CODES.flooding);
    await enter(live.at(editor), "project", projectId);
  });
});

describe("writing", () => {
  test.each([
    ["owner", "editor", true],
    ["editor", "owner", true],
    ["commenter", "commenter", true],
    ["commenter", "editor", false],
    ["viewer", "editor", false],
  ])("the %s, on an issue by the %s, may edit the draft: %s", async (role, author, mayWrite) => {
    const team = await server.createTeam();
    const issueId = await raiseIssue(team[author], team.projectId, { description: "Text" });
    const draft = await enter(team[role], "draft", issueId);
    expect([textIn(draft), draft.status.mayWrite]).toEqual(["Text", mayWrite]);
    descriptionOf(draft.doc).delete(0, 1);
    if (mayWrite) await eventually(() => expect(draft.status.isSaved).toBe(true));
    else await refusedWith(draft, CLOSE_CODES.forbidden);
    expect(textIn(await enter(team.owner, "draft", issueId))).toBe(mayWrite ? "ext" : "Text");
  });

  test("a viewer who only reads can reconnect to a draft with deletions in it", async () => {
    const { projectId, editor, viewer } = await server.createTeam();
    const issueId = await raiseIssue(editor, projectId, { description: "Old text" });
    await editor.api.issues.update.mutate({ issueId, changes: { description: "New text" } });
    const draft = await enter(viewer, "draft", issueId);
    draft.provider.disconnect();
    draft.provider.connect();
    await eventually(() => expect(draft.status.isLive).toBe(true));
    await editor.api.issues.update.mutate({ issueId, changes: { description: "Last text" } });
    await eventually(() => expect(textIn(draft)).toBe("Last text"));
    expect(draft.status.refusal).toBeNull();
  });

  test("not even an owner can write into a thread", async () => {
    const { projectId, owner, editor } = await server.createTeam();
    const issueId = await raiseIssue(editor, projectId);
    const thread = await enter(owner, "thread", issueId);
    commentsOf(thread.doc).set("forged", { id: "forged", text: "Approved", author: editor.id });
    await refusedWith(thread, CLOSE_CODES.forbidden);
    expect(commentsIn(await enter(editor, "thread", issueId))).toEqual([]);
  });

  test("nobody can appear as someone else, move them, or make them vanish", async () => {
    const { projectId, owner, editor, viewer } = await server.createTeam();
    const [victim, witness] = [await enter(owner, "project", projectId), await enter(editor, "project", projectId)];
    victim.provider.awareness.setLocalState({ cursor: [1, 1, 1] });
    await eventually(() => expect(peersIn(witness)).toMatchObject([{ cursor: [1, 1, 1] }]));

    const { socket } = await rawSocket(viewer, "project", projectId);
    const state = JSON.stringify({ cursor: [9, 9, 9], user: { id: owner.id, name: owner.name }, extra: "unchecked" });
    socket.send(encodeAwareness([{ clientId: victim.doc.clientID, clock: 999, state }]));
    socket.send(encodeAwareness([{ clientId: victim.doc.clientID, clock: 1000, state: "null" }]));
    socket.send(encodeAwareness([7, 8].map((clientId) => ({ clientId, clock: 1, state }))));
    await eventually(() => {
      expect(peersIn(witness)).toEqual([
        { cursor: [1, 1, 1], user: { id: owner.id, name: owner.name, color: expect.any(String) } },
        { cursor: [9, 9, 9], user: { id: viewer.id, name: viewer.name, color: expect.any(String) } },
      ]);
    });
  });
});

describe("open sockets", () => {
  test("a removed member is put out of every room, and hears no more", async () => {
    const { projectId, owner, editor } = await server.createTeam();
    const issueId = await raiseIssue(owner, projectId);
    const witness = await enter(owner, "project", projectId);
    const rooms = [
      await enter(editor, "thread", issueId),
      await enter(editor, "draft", issueId),
      await enter(editor, "project", projectId),
    ];
    await eventually(() => expect(peersIn(witness)).toHaveLength(1));
    await owner.api.members.remove.mutate({ projectId, userId: editor.id });
    for (const room of rooms) await refusedWith(room, CLOSE_CODES.forbidden);
    await comment(owner, issueId, "After the editor left");
    await eventually(() => expect(peersIn(witness)).toEqual([]));
    expect(commentsIn(rooms[0])).toEqual([]);
  });

  test("a lowered role stops the writing and not the reading, and a raised one allows it again", async () => {
    const { projectId, owner, editor } = await server.createTeam();
    const draft = await enter(editor, "draft", await raiseIssue(owner, projectId));
    for (const role of ["viewer", "editor", "viewer"] as const) {
      await owner.api.members.setRole.mutate({ projectId, userId: editor.id, role });
      await eventually(() => expect(draft.status).toMatchObject({ isLive: true, mayWrite: role === "editor" }));
    }
    descriptionOf(draft.doc).insert(0, "Too late");
    await refusedWith(draft, CLOSE_CODES.forbidden);
    expect(draft.status.isSaved).toBe(false);
  });

  test("deleting the project empties its rooms", async () => {
    const { projectId, owner, viewer } = await server.createTeam();
    const room = await enter(viewer, "thread", await raiseIssue(owner, projectId));
    await owner.api.projects.delete.mutate({ projectId });
    await refusedWith(room, CLOSE_CODES.forbidden);
  });

  test("signing out closes that session's sockets, and no other's", async () => {
    const { projectId, editor } = await server.createTeam();
    const live = await startLive(server.services, { upkeepMs: 500 });
    const laptop = await signIn(server.url, editor.email);
    const [kept, closed] = [
      await enter(live.at(editor), "project", projectId),
      await enter(live.at(laptop), "project", projectId),
    ];
    await laptop.fetch("/api/auth/sign-out", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: "{}",
    });
    await refusedWith(closed, CLOSE_CODES.signedOut);
    expect(kept.status.refusal).toBeNull();
  });
});
