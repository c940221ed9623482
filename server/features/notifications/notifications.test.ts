import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { comment, raise } from "@/server/features/issues/testing/issues";
import type { Client } from "@/server/testing/client";
import { startTestServer, type Team, type TestServer } from "@/server/testing/test-server";

const PATIENCE = { timeout: 30_000 };
const inbox = [];
let refusalsLeft = 0;
let server: TestServer;
let team: Team;

const smtp = new SMTPServer({
  disabledCommands: ["STARTTLS"],
  allowInsecureAuth: true,
  disableReverseLookup: true,
  onAuth: ({ username, password }, _session, done) =>
    password === "p@ss" ? done(null, { user: username }) : done(new Error("Wrong password")),
  async onData(stream, { envelope }, done) {
    const { subject, text } = await simpleParser(stream);
    if (refusalsLeft-- > 0) return done(Object.assign(new Error("Try later"), { responseCode: 451 }));
    inbox.push({ to: envelope.rcptTo.map(({ address }) => address), subject, text });
    done();
  },
});

beforeAll(async () => {
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  server = await startTestServer({
    env: { SMTP_URL: `smtp://snagline:p%40ss@127.0.0.1:${smtp.server.address().port}`, SNAGLINE_LOG_LEVEL: "silent" },
  });
});
afterAll(async () => {
  await server.stop();
  await new Promise((resolve) => smtp.close(resolve));
});
beforeEach(async () => {
  await expect.poll(() => server.services.db.notification.count({ where: { mailedAt: null } }), PATIENCE).toBe(0);
  await server.services.db.notification.deleteMany();
  inbox.length = 0;
  team = await server.createTeam();
});

async function newsFor(person: Client) {
  const { latest } = await person.api.notifications.list.query();
  return latest.map(({ reason, text }) => `${reason}: ${text}`).reverse();
}

test("assignees, the mentioned and watchers are each told once, and nobody of their own deeds", async () => {
  const { projectId, owner, editor, commenter, viewer, outsider } = team;
  const issueId = await raise(editor, projectId, { assignee: commenter.id });
  await viewer.api.issues.setWatching.mutate({ issueId, watching: true });
  await commenter.api.issues.update.mutate({ issueId, changes: { status: "Resolved" } });
  await viewer.api.issues.setWatching.mutate({ issueId, watching: false });
  const commentId = await comment(commenter, issueId, "Done, @The editor and @The outsider");
  await commenter.api.issues.editComment.mutate({ commentId, text: "Done, @The editor and @Coordinator" });

  const resolved = "watched: The commenter changed the status from Open to Resolved";
  expect(await Promise.all([commenter, viewer, editor, owner, outsider].map(newsFor))).toEqual([
    ["assigned: The editor assigned it to you"],
    [resolved],
    [resolved, "mentioned: The commenter mentioned you: “Done, @The editor and @The outsider”"],
    ["mentioned: The commenter mentioned you: “Done, @The editor and @Coordinator”"],
    [],
  ]);
});

test("a deleted comment's text leaves the notifications, as it read at any time, and other quotes stay", async () => {
  const { projectId, editor, commenter, viewer } = team;
  const issueId = await raise(editor, projectId);
  await comment(commenter, issueId, "Kept");
  const commentId = await comment(commenter, issueId, "Secret");
  await commenter.api.issues.editComment.mutate({ commentId, text: "Secret, @The viewer" });
  await commenter.api.issues.deleteComment.mutate({ commentId });

  expect(await Promise.all([editor, viewer].map(newsFor))).toEqual([
    ["watched: The commenter commented “Kept”", "watched: The commenter commented"],
    ["mentioned: The commenter mentioned you"],
  ]);
  const rows = await server.services.db.notification.findMany({ where: { issueId } });
  expect(rows.map(({ sentence }) => sentence.code)).toEqual(Array(3).fill("notification.did"));
  expect(JSON.stringify(rows)).not.toContain("Secret");
});

test("notifications that are stored as text still show, and lose a deleted comment's text too", async () => {
  const { projectId, editor, viewer } = team;
  const issueId = await raise(editor, projectId);
  await comment(editor, issueId, "Kept");
  const commentId = await comment(editor, issueId, "A “secret”\nin two lines");
  const kept = ["Ada commented “Kept”", "Ada changed the title from “A” to “B”"];
  const texts = [...kept, "Ada commented “A “secret” in two lines”", "Ada mentioned you: “Before an edit”"];
  const row = { issueId, userId: viewer.id, reason: "watched", mailedAt: new Date() };
  const data = texts.map((sentence, index) => ({ ...row, sentence, createdAt: new Date(index) }));
  await server.services.db.notification.createMany({ data });
  expect(await newsFor(viewer)).toEqual(texts.map((text) => `watched: ${text}`));

  await editor.api.issues.deleteComment.mutate({ commentId });
  expect(await newsFor(viewer)).toEqual(
    [...kept, "Ada commented", "Ada mentioned you"].map((text) => `watched: ${text}`),
  );
});

test("reading clears only one's own, and leaving a project hides its notifications", async () => {
  const { projectId, editor, commenter, viewer } = team;
  const issueId = await raise(editor, projectId, { watchers: [commenter.id, viewer.id] });
  await viewer.api.notifications.markRead.mutate({ issueId });
  expect(await viewer.api.notifications.list.query()).toMatchObject({ unread: 0, latest: [{ isRead: true }] });
  expect((await commenter.api.notifications.list.query()).unread).toBe(1);
  await server.services.db.membership.deleteMany({ where: { projectId, userId: commenter.id } });
  expect(await commenter.api.notifications.list.query()).toEqual({ unread: 0, latest: [] });
});

test("an e-mail links to the issue, and a title cannot add a header to it", async () => {
  const { projectId, editor, commenter } = team;
  await raise(editor, projectId, { title: "Воздуховод\r\nBcc: other@example.com", assignee: commenter.id });
  await expect.poll(() => inbox, PATIENCE).toHaveLength(1);
  expect(inbox[0]).toMatchObject({
    to: [commenter.email],
    subject: "[Test project] #1 Воздуховод Bcc: other@example.com",
  });
  expect(inbox[0].text).toContain(`The editor assigned it to you\n${server.url}/projects/${projectId}?issue=1`);
});

test("a bulk edit is one e-mail, which is sent again if the mail server turns it away", async () => {
  const { projectId, editor, commenter } = team;
  const ids = await Promise.all([1, 2, 3].map(() => raise(editor, projectId)));
  refusalsLeft = 1;
  await editor.api.issues.updateMany.mutate({
    projectId,
    edits: ids.map((issueId) => ({ issueId, changes: { assignee: commenter.id } })),
  });
  await expect.poll(() => inbox, PATIENCE).toMatchObject([{ to: [commenter.email], subject: "News on 3 issues" }]);
});
