import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { activityOf } from "@/core/issues/activity";
import { describeEvent } from "@/core/issues/describe-event";
import { replay } from "@/core/issues/events";
import { stateOf } from "@/core/issues/issue";
import { anyChanges, anyDay } from "@/core/issues/testing/logs";
import { DAY, dueDateOn, now } from "@/core/issues/time";
import { projectFilesUrl, projectFileUrl } from "@/core/projects/urls";
import { testServer } from "@/server/testing/test-server";
import { addIssues } from "./add-issues";
import { changeIssue } from "./change-issue";
import { findIssues } from "./find-issues";
import { writeIssues } from "./issue-write";
import { loadEvents } from "./read-issues";
import { readAsServer } from "./reading/tables";
import { comment, dataUrl, picture, raise, refusal, viewpoint } from "./testing/issues";

const server = testServer({ worker: false, env: { SNAGLINE_MAX_ATTACHMENT_BYTES: "2000" } });

test("an issue keeps all its fields, and its activity says who changed what from what to what", async () => {
  const { projectId, editor, commenter } = await server.createTeam();
  const { issues } = editor.api;
  const related = [await raise(editor, projectId)];
  const fields = {
    title: "Duct <b>",
    description: "Two\nlines",
    type: "Clash",
    priority: "High",
    labels: ["Structure"],
    related,
  };
  const snapshot = await picture();
  const issueId = await raise(editor, projectId, { ...fields, viewpoints: [viewpoint(dataUrl(snapshot))] });
  const changes = {
    status: "in progress",
    assignee: commenter.id,
    dueDate: dueDateOn("2030-03-05"),
    labels: ["Mechanical"],
  };
  await issues.update.mutate({ issueId, changes });
  await comment(commenter, issueId, "On it");
  await issues.update.mutate({ issueId, changes });

  const issue = await issues.get.query({ issueId });
  expect(issue).toMatchObject({ ...fields, ...changes, status: "In progress", number: 2, author: editor.id });
  const { people } = await issues.settings.query({ projectId });
  const lines = activityOf(issue.events, issue.comments).map(
    (item) => item.comment?.text ?? describeEvent(item.event, { people }),
  );
  expect(lines).toEqual([
    "raised the issue",
    "changed the status from Open to In progress",
    "set the assignee to The commenter",
    "set the due date to 5 Mar 2030",
    "added the label Mechanical and removed the label Structure",
    "On it",
  ]);
  const served = await editor.fetch(projectFileUrl(projectId, issue.viewpoints[0].snapshot));
  expect(Buffer.from(await served.arrayBuffer())).toEqual(snapshot);
});

test("issues raised at once get consecutive numbers, and a retry stores nothing twice", async () => {
  const { projectId, editor, commenter } = await server.createTeam();
  const ids = Array.from({ length: 10 }, () => randomUUID());
  await Promise.all([...ids, ...ids].map((id) => raise(editor, projectId, { id })));
  const remark = { id: randomUUID(), issueId: ids[0], text: "Once", viewpoint: viewpoint() };
  await Promise.all([1, 2, 3].map(() => editor.api.issues.addComment.mutate(remark)));

  const { issues } = await editor.api.issues.list.query({ projectId });
  expect(issues.map(({ number }) => number)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  expect(await editor.api.issues.get.query({ issueId: ids[0] })).toMatchObject({
    comments: [{ text: "Once" }],
    viewpoints: [{}],
  });
  await expect(raise(commenter, projectId, { id: ids[0] })).rejects.toMatchObject(refusal(409));
  await expect(commenter.api.issues.addComment.mutate(remark)).rejects.toMatchObject(refusal(409));
});

test("changes to different fields both succeed, and on one field the later writer is told", async () => {
  const { projectId, editor, owner } = await server.createTeam();
  const issueId = await raise(editor, projectId);
  await Promise.all([
    editor.api.issues.update.mutate({ issueId, changes: { status: "Resolved" }, seen: { status: "Open" } }),
    owner.api.issues.update.mutate({ issueId, changes: { priority: "Low" }, seen: { priority: null } }),
  ]);
  const late = { issueId, changes: { status: "Closed", title: "Lost" }, seen: { status: "Open" } };
  await expect(owner.api.issues.update.mutate(late)).rejects.toMatchObject({
    ...refusal(409, "status"),
    message: "The editor changed the status from Open to Resolved in the meantime. Your change was not saved.",
  });
  await expect(
    editor.api.issues.update.mutate({ issueId, changes: { priority: "High" }, seen: { priority: null } }),
  ).rejects.toMatchObject(refusal(409, "priority"));
  expect(await owner.api.issues.get.query({ issueId })).toMatchObject({
    status: "Resolved",
    priority: "Low",
    title: "An issue",
  });
});

test("a bulk edit makes the changes that it may, and names the others", async () => {
  const { projectId, editor, commenter } = await server.createTeam();
  const foreign = await raise(editor, (await server.createTeam()).projectId);
  const ids = [
    await raise(commenter, projectId),
    await raise(editor, projectId),
    foreign,
    await raise(commenter, projectId),
  ];
  const edits = ids.map((issueId) => ({ issueId, changes: { priority: "High" } }));
  const refusals = await commenter.api.issues.updateMany.mutate({ projectId, edits });
  expect(refusals.map(({ issueId }) => issueId)).toEqual([ids[1], foreign]);
  const { issues } = await editor.api.issues.list.query({ projectId });
  expect(issues.map(({ state }) => state.priority)).toEqual(["High", null, "High"]);
});

test("bad input gets an error at its field, and stores nothing", async () => {
  const { projectId, editor, outsider } = await server.createTeam();
  const foreign = await raise(editor, (await server.createTeam()).projectId);
  const cases = [
    ["title", { title: "  " }],
    ["title", { title: "a\0b" }],
    ["description", { description: "a".repeat(100_001) }],
    ["status", { status: "Pending" }],
    ["labels", { labels: ["Nonesuch"] }],
    ["assignee", { assignee: outsider.id }],
    ["watchers", { watchers: [outsider.id] }],
    ["dueDate", { dueDate: 1e15 }],
    ["related", { related: [foreign] }],
    ["objects", { objects: [{ modelId: randomUUID(), key: "a" }] }],
    ["snapshot", { viewpoints: [viewpoint(dataUrl(Buffer.from("<svg onload='alert(1)'/>")))] }],
  ] as const;
  for (const [field, fields] of cases) {
    await expect(raise(editor, projectId, fields), field).rejects.toMatchObject(refusal(400, field));
  }
  const issueId = await raise(editor, projectId, { title: "Half a pair \ud83d" });
  await expect(comment(editor, issueId, " ")).rejects.toMatchObject(refusal(400, "text"));
  expect(await editor.api.issues.list.query({ projectId })).toMatchObject({ issues: [{ number: 1 }] });
});

test("a deleted issue takes no edits, and comes back whole", async () => {
  const { projectId, editor } = await server.createTeam();
  const { issues } = editor.api;
  const issueId = await raise(editor, projectId);
  await comment(editor, issueId);
  await issues.update.mutate({ issueId, changes: { deleted: true } });
  expect((await issues.list.query({ projectId })).total).toBe(0);
  expect((await issues.list.query({ projectId, filter: { deleted: true } })).total).toBe(1);
  await expect(comment(editor, issueId)).rejects.toMatchObject(refusal(409));
  await expect(issues.update.mutate({ issueId, changes: { title: "B" } })).rejects.toMatchObject(refusal(409));
  await issues.update.mutate({ issueId, changes: { deleted: false } });
  expect((await issues.list.query({ projectId })).issues).toMatchObject([{ id: issueId, commentCount: 1 }]);
});

test("text is found in titles, descriptions and comments, and a wildcard is only text", async () => {
  const { projectId, editor } = await server.createTeam();
  await raise(editor, projectId, { title: "Воздуховод", description: "Cut by 50%" });
  const commentId = await comment(editor, await raise(editor, projectId, { title: "Beam" }), "Cut a hole");
  const found = async (text: string) =>
    (await editor.api.issues.list.query({ projectId, filter: { text } })).issues.map(({ number }) => number);
  expect(await Promise.all(["CUT", "ВОЗДУХ cut", "hole beam", "%", "_", "'"].map(found))).toEqual([
    [1, 2],
    [1],
    [2],
    [1],
    [],
    [],
  ]);
  await editor.api.issues.deleteComment.mutate({ commentId });
  expect(await found("hole")).toEqual([]);
});

test("a browser that knows one version is sent only what has changed since", async () => {
  const { projectId, editor } = await server.createTeam();
  const [first] = [await raise(editor, projectId), await raise(editor, projectId)];
  const { version } = await editor.api.issues.changes.query({ projectId });
  await comment(editor, first);
  const { summariesJson, isComplete } = await editor.api.issues.changes.query({ projectId, since: version });
  expect([isComplete, JSON.parse(summariesJson)]).toMatchObject([false, [{ id: first, commentCount: 1 }]]);
  const input = encodeURIComponent(JSON.stringify({ json: { projectId } }));
  const { headers } = await editor.fetch(`/api/trpc/issues.changes?input=${input}`);
  expect(headers.get("content-encoding")).toBe("gzip");
});

test("an uploaded page is only ever a download, and files stay in their project and within the limit", async () => {
  const { projectId, editor } = await server.createTeam();
  const upload = (body: string) => editor.fetch(projectFilesUrl(projectId), { method: "POST", body });
  const issueId = await raise(editor, projectId);
  for (const content of ["<!doctype html><script>alert(1)</script>", "<svg xmlns='http://www.w3.org/2000/svg'/>"]) {
    const { hash } = await (await upload(content)).json();
    await editor.api.issues.addAttachment.mutate({ issueId, id: randomUUID(), name: "photo.png", file: hash });
    const { headers } = await editor.fetch(projectFileUrl(projectId, hash));
    expect(headers.get("content-type")).toBe("application/octet-stream");
    expect(headers.get("content-disposition")).toMatch(/^attachment/);
    const attachments = [{ id: randomUUID(), name: "a", file: hash }];
    await expect(raise(editor, (await server.createTeam()).projectId, { attachments })).rejects.toMatchObject(
      refusal(404),
    );
  }
  const { attachments } = await editor.api.issues.get.query({ issueId });
  expect(attachments.map(({ contentType }) => contentType)).toEqual([
    "application/octet-stream",
    "application/octet-stream",
  ]);
  const refused = await upload("a".repeat(2001));
  expect([refused.status, (await refused.json()).message]).toEqual([413, expect.stringContaining("2 kB")]);
});

test("renamed values take their new names in issues, history and saved filters, and removed ones stay", async () => {
  const { projectId, owner } = await server.createTeam();
  const { issues } = owner.api;
  const issueId = await raise(owner, projectId, { type: "Clash", labels: ["Structure", "Plumbing"] });
  await issues.update.mutate({ issueId, changes: { status: "Closed", labels: ["Structure"], type: null } });
  await issues.saveFilter.mutate({ projectId, name: "Mine", filter: { status: ["Closed"] }, shared: false });
  const statuses = [
    { was: "Open", name: "New", color: 1, meaning: "open" },
    { was: "Closed", name: "Open", color: 2, meaning: "closed" },
  ];
  await issues.updateList.mutate({ projectId, field: "status", values: statuses });
  await issues.updateList.mutate({ projectId, field: "labels", values: [{ was: "Structure", name: "Steel" }] });
  await issues.updateList.mutate({ projectId, field: "type", values: [{ was: "Clash", name: "Collision" }] });

  const issue = await issues.get.query({ issueId });
  expect(issue).toMatchObject({ status: "Open", labels: ["Steel"], type: null });
  expect(stateOf(replay(issue.events, Infinity))).toEqual(stateOf(issue));
  const [then] = (await issues.list.query({ projectId, date: issue.createdAt })).issues;
  expect(then.state).toMatchObject({ status: "New", labels: ["Steel", "Plumbing"], type: "Collision" });
  expect(await issues.savedFilters.query({ projectId })).toMatchObject([{ query: "status=Open" }]);
  expect((await issues.settings.query({ projectId })).lists.labels).toContainEqual({ name: "Plumbing", retired: true });

  const update = (edit) => issues.updateList.mutate({ projectId, field: "status", ...edit });
  await expect(update({ values: [{ name: "A b" }, { name: "AB" }] })).rejects.toMatchObject(
    refusal(400, "values.1.name"),
  );
  await expect(update({ values: [{ name: "Done", meaning: "closed" }] })).rejects.toMatchObject(refusal(400));
  await expect(update({ values: [{ name: "New" }], seen: ["Open", "Closed"] })).rejects.toMatchObject(refusal(409));
});

test("“my issues” spans the caller's projects, soonest due first, without closed ones", async () => {
  const [one, two] = [await server.createTeam(), await server.createTeam()];
  const { editor, viewer } = one;
  const assignee = viewer.id;
  const later = await raise(editor, one.projectId, { assignee, dueDate: now() + 9 * DAY });
  const late = await raise(editor, two.projectId, { assignee, dueDate: now() - 2 * DAY });
  await raise(editor, two.projectId, { assignee, status: "Closed" });
  const mine = async () => (await viewer.api.issues.mine.query({ involvement: "assigned" })).issues;
  expect(await mine()).toMatchObject([
    { id: late, isOverdue: true },
    { id: later, isOverdue: false },
  ]);
  await server.services.db.membership.deleteMany({ where: { projectId: two.projectId, userId: assignee } });
  expect(await mine()).toMatchObject([{ id: later }]);
  await editor.api.issues.update.mutate({ issueId: late, changes: { title: "Still editable" } });
});

test("after any writes, dated in any order, the listed state on any date equals a replay of the stored log", async () => {
  const { projectId, editor } = await server.createTeam();
  const caller = await server.callerFor(editor);
  const start = now() - 90 * DAY;
  const steps = fc.array(fc.tuple(fc.option(anyDay), anyChanges), { minLength: 1, maxLength: 6 });
  const originAt = (day: number | null) => ({ author: null, at: day === null ? null : Math.round(start + day) });
  const histories = fc.sample(steps, { seed: 5, numRuns: 60 }).map((history) => ({ id: randomUUID(), history }));
  await writeIssues(caller, projectId, "editor", (write) =>
    addIssues(
      write,
      histories.map(({ id, history: [[day, fields]] }) => ({ id, title: "A", ...fields, origin: originAt(day) })),
    ),
  );
  for (let step = 1; step < 6; step++) {
    await writeIssues(caller, projectId, "editor", async (write) => {
      for (const { id, history } of histories.filter(({ history }) => step < history.length)) {
        const [day, changes] = history[step];
        await changeIssue(write, id, { deleted: false, ...changes }, { origin: originAt(day) });
      }
    });
    await findIssues(caller, { projectId });
  }

  const events = await loadEvents(
    readAsServer(server.services.db),
    histories.map(({ id }) => id),
  );
  expect(events.length).toBeGreaterThan(300);
  for (const date of [...Array.from({ length: 24 }, (_, step) => start + (5 * step - 2) * DAY), now(), null]) {
    const replayed = histories.map(({ id }) =>
      replay(
        events.filter(({ issueId }) => issueId === id),
        date ?? Infinity,
      ),
    );
    const listed = await findIssues(caller, { projectId, date });
    expect(listed.map(({ state }) => state)).toEqual(replayed.filter((state) => state && !state.deleted).map(stateOf));
  }
});
