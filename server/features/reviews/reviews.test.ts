import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { descriptionOf } from "@/core/live/draft";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { comment, enter, eventually, raiseIssue } from "@/server/features/live/testing/rooms";
import { testServer } from "@/server/testing/test-server";

const server = testServer({ worker: false });

const showing = (issueId, date = null) => ({ version: 1 as const, view: { ...EMPTY_VIEWPOINT, date }, issueId });

async function start(team, agenda = []) {
  const { id } = await team.editor.api.reviews.start.mutate({ projectId: team.projectId, title: "Level 2", agenda });
  return id;
}

test("only an editor starts a review, with a title and with issues of that project", async () => {
  const { projectId, editor, commenter } = await server.createTeam();
  const foreign = await raiseIssue(editor, (await server.createTeam()).projectId);
  const review = { projectId, title: "Level 2", agenda: [] };
  await expect(commenter.api.reviews.start.mutate(review)).rejects.toThrow("editor role");
  await expect(editor.api.reviews.start.mutate({ ...review, title: " " })).rejects.toMatchObject({
    data: { field: "title" },
  });
  await expect(editor.api.reviews.start.mutate({ ...review, agenda: [foreign] })).rejects.toThrow(
    "not in this project",
  );
  expect(await editor.api.reviews.list.query({ projectId })).toEqual([]);
});

test("a non-member learns nothing of a review and can do nothing to it", async () => {
  const team = await server.createTeam();
  const reviewId = await start(team);
  const { reviews } = team.outsider.api;
  const input = { reviewId, projectId: team.projectId, asks: true, userId: team.outsider.id, scene: showing(null) };
  const reads = ["list", "get", "scene", "minutes"].map((name) => reviews[name].query(input));
  const writes = ["join", "askForLead", "handLead", "present", "end"].map((name) => reviews[name].mutate(input));
  for (const result of await Promise.allSettled([...reads, ...writes]))
    expect(result.reason?.data.code).toBe("NOT_FOUND");
});

test("the lead is asked for and handed over, and only the lead presents", async () => {
  const team = await server.createTeam();
  const { editor, viewer, commenter } = team;
  const reviewId = await start(team);
  const toViewer = { reviewId, userId: viewer.id };
  await expect(editor.api.reviews.handLead.mutate(toViewer)).rejects.toThrow("has joined");
  await viewer.api.reviews.join.mutate({ reviewId });
  await viewer.api.reviews.askForLead.mutate({ reviewId, asks: true });
  await expect(viewer.api.reviews.handLead.mutate(toViewer)).rejects.toThrow("Only the lead");
  await expect(viewer.api.reviews.end.mutate({ reviewId })).rejects.toThrow("Only the lead");
  expect((await editor.api.reviews.get.query({ reviewId })).attendees).toMatchObject([
    { asksForLead: false },
    { asksForLead: true },
  ]);

  await editor.api.reviews.handLead.mutate(toViewer);
  expect(await editor.api.reviews.get.query({ reviewId })).toMatchObject({
    leadId: viewer.id,
    attendees: [{}, { asksForLead: false }],
  });
  await expect(editor.api.reviews.present.mutate({ reviewId, scene: showing(null) })).rejects.toThrow("Someone else");
  await viewer.api.reviews.present.mutate({ reviewId, scene: showing(null, 1000) });
  expect(await commenter.api.reviews.scene.query({ reviewId })).toEqual(showing(null, 1000));
});

test("a commenter who attends may edit the agenda's drafts until the end, and a viewer never", async () => {
  const team = await server.createTeam();
  const { projectId, editor, commenter, viewer } = team;
  const [listed, other] = [await raiseIssue(editor, projectId), await raiseIssue(editor, projectId)];
  const reviewId = await start(team, [listed]);
  const draft = await enter(commenter, "draft", listed);
  expect(draft.status.mayWrite).toBe(false);
  for (const user of [commenter, viewer]) await user.api.reviews.join.mutate({ reviewId });
  await eventually(() => expect(draft.status.mayWrite).toBe(true));
  expect((await enter(commenter, "draft", other)).status.mayWrite).toBe(false);
  expect((await enter(viewer, "draft", listed)).status.mayWrite).toBe(false);
  await editor.api.reviews.end.mutate({ reviewId });
  await eventually(() => expect(draft.status.mayWrite).toBe(false));
});

test("the minutes hold who attended and what was visited, created, changed and said, and then only lose deleted comments", async () => {
  const team = await server.createTeam();
  const { projectId, owner, editor, commenter } = team;
  const raise = (user, title) => raiseIssue(user, projectId, { title });
  const [skipped, shown, unrelated] = [
    await raise(editor, "Skipped"),
    await raise(editor, "Shown"),
    await raise(owner, "Unrelated"),
  ];
  await comment(editor, shown, "Before the review");
  const reviewId = await start(team, [skipped, shown]);
  await commenter.api.reviews.join.mutate({ reviewId });
  for (const issueId of [shown, randomUUID(), shown])
    await editor.api.reviews.present.mutate({ reviewId, scene: showing(issueId) });
  await comment(commenter, shown, "Lower the duct");
  await commenter.api.issues.deleteComment.mutate({ commentId: await comment(commenter, shown, "Taken back") });
  const regretted = await comment(commenter, shown, "Taken back later");
  await comment(owner, unrelated, "From someone who is not there");
  await editor.api.issues.update.mutate({ issueId: shown, changes: { status: "Resolved" } });
  await raise(commenter, "Found today");
  const draft = await enter(editor, "draft", shown);
  descriptionOf(draft.doc).insert(0, "Typed a moment before the end");
  await eventually(() => expect(draft.status.isSaved).toBe(true));

  await expect(editor.api.reviews.minutes.query({ reviewId })).rejects.toThrow("still running");
  await editor.api.reviews.end.mutate({ reviewId });
  await comment(editor, shown, "After the review");
  await commenter.api.issues.deleteComment.mutate({ commentId: regretted });
  await expect(owner.api.reviews.join.mutate({ reviewId })).rejects.toThrow("has ended");

  const { minutes } = await team.viewer.api.reviews.minutes.query({ reviewId });
  expect(minutes.attendees.map(({ name }) => name)).toEqual([editor.name, commenter.name]);
  expect(minutes.issues).toMatchObject([
    {
      title: "Shown",
      status: "Resolved",
      visited: true,
      created: false,
      changes: [
        { author: editor.name, text: "changed the status from Open to Resolved" },
        { text: "edited the description" },
      ],
      comments: [{ author: commenter.name, text: "Lower the duct" }],
    },
    { title: "Found today", created: true, visited: false, onAgenda: false },
    { title: "Skipped", onAgenda: true, visited: false, changes: [], comments: [] },
  ]);
});
