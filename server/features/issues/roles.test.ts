import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { projectFilesUrl } from "@/core/projects/urls";
import { appRouter } from "@/server/assembly/router";
import type { Client } from "@/server/testing/client";
import { type Team, testServer } from "@/server/testing/test-server";
import { comment, dataUrl, picture, raise, refusal, viewpoint } from "./testing/issues";

const server = testServer({ worker: false });
let team: Team;
let file: string;

beforeAll(async () => {
  team = await server.createTeam();
  file = dataUrl(await picture());
});

const PEOPLE = ["outsider", "viewer", "commenter", "editor", "owner"] as const;

/** An issue of the owner's, with one of each part. */
async function ownersIssue() {
  const parts = { viewpoints: [viewpoint()], attachments: [{ id: randomUUID(), name: "a.png", file }] };
  const issueId = await raise(team.owner, team.projectId, parts);
  return { issueId, viewpointId: parts.viewpoints[0].id, attachmentId: parts.attachments[0].id };
}

type Action = (
  api: Client["api"]["issues"],
  target: Awaited<ReturnType<typeof ownersIssue>> & Team,
) => Promise<unknown>;

/** Each procedure, the least role that may call it on someone else's issue, and the call. */
const ACTIONS: [string, (typeof PEOPLE)[number], Action][] = [
  ["mine", "outsider", (api) => api.mine.query({ involvement: "assigned" })],
  ["list", "viewer", (api, { projectId }) => api.list.query({ projectId })],
  ["changes", "viewer", (api, { projectId }) => api.changes.query({ projectId })],
  ["search", "viewer", (api, { projectId }) => api.search.query({ projectId, text: "issue" })],
  ["settings", "viewer", (api, { projectId }) => api.settings.query({ projectId })],
  ["savedFilters", "viewer", (api, { projectId }) => api.savedFilters.query({ projectId })],
  ["get", "viewer", (api, { issueId }) => api.get.query({ issueId })],
  ["setWatching", "viewer", (api, { issueId }) => api.setWatching.mutate({ issueId, watching: true })],
  [
    "saveFilter",
    "viewer",
    (api, { projectId }) => api.saveFilter.mutate({ projectId, name: "A", filter: {}, shared: false }),
  ],
  ["create", "commenter", (api, { projectId }) => api.create.mutate({ id: randomUUID(), projectId, title: "A" })],
  ["addComment", "commenter", (api, { issueId }) => api.addComment.mutate({ id: randomUUID(), issueId, text: "A" })],
  ["addViewpoint", "commenter", (api, { issueId }) => api.addViewpoint.mutate({ issueId, ...viewpoint() })],
  ["update", "editor", (api, { issueId }) => api.update.mutate({ issueId, changes: { status: "Closed" } })],
  ["update, deleting", "editor", (api, { issueId }) => api.update.mutate({ issueId, changes: { deleted: true } })],
  ["update, describing", "editor", (api, { issueId }) => api.update.mutate({ issueId, changes: { description: "B" } })],
  [
    "updateMany",
    "editor",
    async (api, { projectId, issueId }) => {
      const refusals = await api.updateMany.mutate({ projectId, edits: [{ issueId, changes: { title: "B" } }] });
      if (refusals.length > 0) throw refusal(403);
    },
  ],
  [
    "removeViewpoint",
    "editor",
    (api, { issueId, viewpointId }) => api.removeViewpoint.mutate({ issueId, viewpointId }),
  ],
  [
    "addAttachment",
    "editor",
    (api, { issueId }) => api.addAttachment.mutate({ issueId, id: randomUUID(), name: "b", file }),
  ],
  [
    "removeAttachment",
    "editor",
    (api, { issueId, attachmentId }) => api.removeAttachment.mutate({ issueId, attachmentId }),
  ],
  [
    "saveFilter, shared",
    "editor",
    (api, { projectId }) => api.saveFilter.mutate({ projectId, name: "B", filter: {}, shared: true }),
  ],
  [
    "editComment",
    "owner",
    async (api, { owner, issueId }) => api.editComment.mutate({ commentId: await comment(owner, issueId), text: "B" }),
  ],
  [
    "deleteComment",
    "owner",
    async (api, { owner, issueId }) => api.deleteComment.mutate({ commentId: await comment(owner, issueId) }),
  ],
  [
    "updateList",
    "owner",
    (api, { projectId }) => api.updateList.mutate({ projectId, field: "milestone", values: [{ name: "A" }] }),
  ],
  [
    "setClosingReserved",
    "owner",
    (api, { projectId }) => api.setClosingReserved.mutate({ projectId, reserved: false }),
  ],
  [
    "deleteSavedFilter",
    "editor",
    async (api, { owner, projectId }) => {
      await owner.api.issues.saveFilter.mutate({ projectId, name: "Shared", filter: {}, shared: true });
      const { id } = (await owner.api.issues.savedFilters.query({ projectId })).find(({ name }) => name === "Shared");
      await api.deleteSavedFilter.mutate({ projectId, id });
    },
  ],
];

test("the table of actions leaves out no procedure", () => {
  expect(new Set(ACTIONS.map(([name]) => name.split(",")[0]))).toEqual(
    new Set(Object.keys(appRouter._def.record.issues)),
  );
});

test.each(ACTIONS)("%s is open from the %s up", async (_name, least, action) => {
  const statuses = [];
  let target = await ownersIssue();
  for (const person of PEOPLE) {
    const status = await action(team[person].api.issues, { ...team, ...target }).then(
      () => 200,
      (error) => error.data.httpStatus,
    );
    statuses.push(status);
    if (status === 200 && person === "editor") target = await ownersIssue();
  }
  const expected = PEOPLE.map((person, rank) =>
    rank >= PEOPLE.indexOf(least) ? 200 : person === "outsider" ? 404 : 403,
  );
  expect(statuses).toEqual(expected);
});

test("uploading a file is open from the commenter up", async () => {
  const upload = (person: Client) => person.fetch(projectFilesUrl(team.projectId), { method: "POST", body: "A" });
  const responses = await Promise.all(PEOPLE.map((person) => upload(team[person])));
  expect(responses.map(({ status }) => status)).toEqual([404, 403, 201, 201, 201]);
});

test("a commenter edits their own issue, and only the status of one that is assigned to them", async () => {
  const { projectId, commenter, editor } = team;
  const { update } = commenter.api.issues;
  await update.mutate({ issueId: await raise(commenter, projectId), changes: { title: "Mine", deleted: true } });
  const issueId = await raise(editor, projectId, { assignee: commenter.id });
  await update.mutate({ issueId, changes: { status: "Resolved" } });
  await expect(update.mutate({ issueId, changes: { assignee: null } })).rejects.toMatchObject(refusal(403, "assignee"));
});

test("a comment is edited only by its author, and deleted by them or an owner", async () => {
  const { projectId, commenter, editor, owner } = team;
  const commentId = await comment(commenter, await raise(editor, projectId));
  await expect(owner.api.issues.editComment.mutate({ commentId, text: "B" })).rejects.toMatchObject(refusal(403));
  await expect(editor.api.issues.deleteComment.mutate({ commentId })).rejects.toMatchObject(refusal(403));
  await commenter.api.issues.editComment.mutate({ commentId, text: "B" });
  await owner.api.issues.deleteComment.mutate({ commentId });
});

test("a project can reserve closing for the author and the owners", async () => {
  const { projectId, commenter, editor, owner } = await server.createTeam();
  await owner.api.issues.setClosingReserved.mutate({ projectId, reserved: true });
  const issueId = await raise(commenter, projectId);
  const set = (person: Client, status: string) => person.api.issues.update.mutate({ issueId, changes: { status } });
  await expect(set(editor, "Closed")).rejects.toMatchObject(refusal(403, "status"));
  await set(commenter, "Closed");
  await set(editor, "Resolved");
  await set(owner, "Closed");
});
