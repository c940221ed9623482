import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { descriptionOf, drawnShapes, editDescription, markupOf, putShapes } from "@/core/live/draft";
import { observeChanges } from "@/core/live/project-change";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { captureUpdate, loadDocument, MAX_LOG_ROWS } from "@/server/features/documents/document-log";
import { addToThreads } from "@/server/features/documents/threads";
import { testServer } from "@/server/testing/test-server";
import { settleEdit, storeEdit } from "./settle";
import { comment, commentsIn, enter, eventually, raiseIssue, startLive, textIn } from "./testing/rooms";

const server = testServer({ worker: false });

const descriptionEvents = async (user, issueId) =>
  (await user.api.issues.get.query({ issueId })).events.filter(({ field }) => field === "description");

test("a notice says who was notified, and whether the thread brings all that is new", async () => {
  const { projectId, commenter, editor, viewer } = await server.createTeam();
  const issueId = await raiseIssue(commenter, projectId);
  const changes = [];
  observeChanges((await enter(viewer, "project", projectId)).doc, (change) => changes.push(change));
  const viewpoint = { id: randomUUID(), view: EMPTY_VIEWPOINT, snapshot: null };
  await comment(editor, issueId, "Too low");
  await editor.api.issues.addComment.mutate({ id: randomUUID(), issueId, text: "Here", viewpoint });
  await editor.api.issues.update.mutate({ issueId, changes: { title: "Duct too low" } });
  await eventually(() =>
    expect(changes.slice(-3)).toEqual([
      { kind: "issue", issueId, isNewComment: true, notified: [commenter.id] },
      { kind: "issue", issueId, notified: [commenter.id] },
      { kind: "issue", issueId },
    ]),
  );
});

test("a colleague hears of a new issue, and sees each comment once, edited and deleted", async () => {
  const { projectId, commenter, viewer } = await server.createTeam();
  const changes = [];
  observeChanges((await enter(viewer, "project", projectId)).doc, (change) => changes.push(change));
  const issueId = await raiseIssue(commenter, projectId);
  await eventually(() => expect(changes).toEqual([{ kind: "issue", issueId, notified: [] }]));

  const thread = await enter(viewer, "thread", issueId);
  const commentId = await comment(commenter, issueId, "Too low");
  await comment(commenter, issueId, "Too low", commentId);
  await comment(commenter, issueId, "By 40 mm");
  await eventually(() => expect(commentsIn(thread)).toEqual(["By 40 mm", "Too low"]));
  await commenter.api.issues.editComment.mutate({ commentId, text: "Too high" });
  await eventually(() => expect(commentsIn(thread)).toEqual(["By 40 mm", "Too high"]));
  await commenter.api.issues.deleteComment.mutate({ commentId });
  await eventually(() => expect(commentsIn(thread)).toEqual(["", "By 40 mm"]));

  const latecomer = await enter(viewer, "thread", issueId);
  expect(Buffer.from(Y.encodeStateAsUpdate(latecomer.doc)).toString()).not.toContain("Too");
});

test("a comment whose transaction is rolled back reaches nobody", async () => {
  const { projectId, editor } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId);
  const thread = await enter(editor, "thread", issueId);
  const failing = server.services.db.$transaction(async (tx) => {
    await addToThreads(tx, [{ issueId, comment: { id: randomUUID(), text: "Never stored" } }]);
    throw new Error("Rolled back");
  });
  await expect(failing).rejects.toThrow("Rolled back");
  await comment(editor, issueId, "Stored");
  await eventually(() => expect(commentsIn(thread)).toEqual(["Stored"]));
});

test("an edit is neither broadcast nor called saved before it is stored", async () => {
  const { projectId, editor, owner } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId);
  const [author, reader] = [await enter(editor, "draft", issueId), await enter(owner, "draft", issueId)];
  const { db } = server.services;
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE "DocumentUpdate" IN EXCLUSIVE MODE`;
    descriptionOf(author.doc).insert(0, "Held up");
    await eventually(async () => {
      expect(
        await db.$queryRaw`SELECT 1 FROM pg_locks WHERE NOT granted AND relation = '"DocumentUpdate"'::regclass`,
      ).toHaveLength(1);
    });
    expect([author.status.isSaved, textIn(reader)]).toEqual([false, ""]);
  });
  await eventually(() => expect([author.status.isSaved, textIn(reader)]).toEqual([true, "Held up"]));
});

test("typing is logged as one event when its author pauses, and another when they leave", async () => {
  const { projectId, editor } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId, { description: "A" });
  const quick = await startLive(server.services, { pauseMs: 1000 });
  const first = await enter(quick.at(editor), "draft", issueId);
  for (const letter of "BCD") descriptionOf(first.doc).insert(textIn(first).length, letter);
  await eventually(async () => {
    expect(await descriptionEvents(editor, issueId)).toMatchObject([{ from: "A", to: "ABCD", actor: editor.id }]);
  });

  const patient = await startLive(server.services, { pauseMs: 600_000 });
  const second = await enter(patient.at(editor), "draft", issueId);
  descriptionOf(second.doc).insert(4, "\0E");
  await eventually(() => expect(second.status.isSaved).toBe(true));
  second.close();
  await eventually(async () => expect(await descriptionEvents(editor, issueId)).toHaveLength(2));
  expect((await editor.api.issues.get.query({ issueId })).description).toBe("ABCD\ufffdE");
});

test("typing that a dead server stored is copied to the issue by another", async () => {
  const { projectId, editor } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId);
  const { db } = server.services;
  const draft = await loadDocument(db, { kind: "draft", issueId });
  await storeEdit(
    db,
    { issueId, userId: editor.id },
    captureUpdate(draft, () => editDescription(draft, "Orphan")),
  );
  await startLive(server.services, { pauseMs: 10, upkeepMs: 50 });
  await eventually(async () => {
    expect(await descriptionEvents(editor, issueId)).toMatchObject([{ to: "Orphan", actor: editor.id }]);
  });
});

test("people who write and draw at the same time are each logged with their own changes", async () => {
  const { projectId, editor, owner, commenter } = await server.createTeam();
  const viewpointId = randomUUID();
  const [arrow, cloud] = ["arrow", "cloud"].map((kind) => ({ kind, color: "#ff0000", from: [0, 0], to: [1, 1] }));
  const viewpoints = [{ id: viewpointId, view: EMPTY_VIEWPOINT, snapshot: null, markup: [arrow] }];
  const issueId = await raiseIssue(commenter, projectId, { description: "The old duct is low", viewpoints });
  const { db } = server.services;
  async function edit({ id: userId }, change) {
    const draft = await loadDocument(db, { kind: "draft", issueId });
    await storeEdit(db, { issueId, userId }, captureUpdate(draft, change));
  }
  await edit(editor, (draft) => editDescription(draft, "The old duct is too low"));
  await edit(owner, (draft) => editDescription(draft, "The duct is too low"));
  await edit(commenter, (draft) => markupOf(draft).clear());
  await edit(owner, (draft) => editDescription(draft, "The duct is too low. Agreed"));
  await edit(editor, (draft) => editDescription(draft, "The duct is too low. Agreed!"));
  await edit(owner, (draft) => putShapes(draft, viewpointId, [cloud]));
  for (const { id: userId } of [editor, owner, commenter]) await settleEdit(server.services, { issueId, userId });

  expect(await descriptionEvents(editor, issueId)).toMatchObject([
    { actor: editor.id, from: "The old duct is low", to: "The old duct is too low!" },
    { actor: owner.id, from: "The old duct is too low!", to: "The duct is too low. Agreed!" },
  ]);
  const issue = await editor.api.issues.get.query({ issueId });
  const drawings = issue.events.filter(({ kind }) => kind === "markup-changed");
  expect(drawings.map(({ actor }) => actor)).toEqual([owner.id, commenter.id]);
  expect(issue.viewpoints[0].markup).toEqual([cloud]);
});

test("a write through the API merges with what someone typed offline", async () => {
  const { projectId, editor, owner } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId, { description: "The duct is low." });
  const draft = await enter(editor, "draft", issueId);
  draft.provider.disconnect();
  descriptionOf(draft.doc).insert(16, " See level 2.");
  await owner.api.issues.update.mutate({ issueId, changes: { description: "The pipe is low." } });
  expect(draft.status.isSaved).toBe(false);
  draft.provider.connect();
  await eventually(() =>
    expect([textIn(draft), draft.status.isSaved]).toEqual(["The pipe is low. See level 2.", true]),
  );
});

test("markup that two people draw at once is all kept, and copied to its viewpoint", async () => {
  const { projectId, editor, owner } = await server.createTeam();
  const viewpointId = randomUUID();
  const viewpoints = [{ id: viewpointId, view: EMPTY_VIEWPOINT, snapshot: null }];
  const issueId = await raiseIssue(editor, projectId, { viewpoints });
  const drafts = [await enter(editor, "draft", issueId), await enter(owner, "draft", issueId)];
  const shapes = ["arrow", "cloud"].map((kind) => ({ kind, color: "#ff0000", from: [0, 0], to: [1, 1] }));
  for (const [index, { doc }] of drafts.entries()) putShapes(doc, viewpointId, [shapes[index]]);
  await eventually(() => expect(drafts.map(({ doc }) => drawnShapes(doc).length)).toEqual([2, 2]));
  for (const draft of drafts) draft.close();
  await eventually(async () => {
    const { markup } = (await editor.api.issues.get.query({ issueId })).viewpoints[0];
    expect(markup.toSorted((a, b) => a.kind.localeCompare(b.kind))).toEqual(shapes);
  });
});

test("a long log is compacted, and a client that was away all along still merges with it", async () => {
  const { projectId, editor, owner } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId, { description: "start" });
  const { db } = server.services;
  const away = await enter(owner, "draft", issueId);
  away.provider.disconnect();
  descriptionOf(away.doc).insert(0, "[");

  const key = { kind: "draft", issueId } as const;
  const draft = await loadDocument(db, key);
  const data = Array.from({ length: MAX_LOG_ROWS + 50 }, (_, index) => ({
    ...key,
    data: captureUpdate(draft, () => descriptionOf(draft).insert(5 + index, "x")),
  }));
  await db.documentUpdate.createMany({ data });
  const present = await enter(editor, "draft", issueId);
  expect(await db.documentUpdate.count({ where: key })).toBe(1);

  away.provider.connect();
  const expected = `[start${"x".repeat(data.length)}`;
  await eventually(() => expect([textIn(away), textIn(present)]).toEqual([expected, expected]));
  expect(descriptionOf(await loadDocument(db, key)).toString()).toBe(expected);
});

test("an idle room leaves memory, and comes back whole", async () => {
  const { projectId, editor } = await server.createTeam();
  const issueId = await raiseIssue(editor, projectId);
  const live = await startLive(server.services, { idleMs: 200, upkeepMs: 200 });
  const draft = await enter(live.at(editor), "draft", issueId);
  descriptionOf(draft.doc).insert(0, "Kept");
  await eventually(() => expect(draft.status.isSaved).toBe(true));
  expect(live.roomCount()).toBe(1);
  draft.close();
  await eventually(() => expect(live.roomCount()).toBe(0));
  expect(textIn(await enter(live.at(editor), "draft", issueId))).toBe("Kept");
});
