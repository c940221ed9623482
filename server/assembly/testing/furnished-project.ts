import { randomUUID } from "node:crypto";
import { vi } from "vitest";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { resultsOf, whenChecked } from "@/server/features/checks/testing/checks";
import { invite, uploadModel } from "@/server/testing/client";
import type { Team } from "@/server/testing/test-server";
import { SAMPLE_CLASHES, SAMPLE_OVERVIEW } from "@/workers/sample/sample-places";
import { SAMPLE_REQUIREMENTS } from "@/workers/sample/sample-requirements";

/** In the name of everything in the project, so that a leak shows in any answer. */
export const SECRET = "Confidential";

/** Gives a project one of everything, and returns one input that suits nearly every route: each takes what it knows. */
export async function furnish({ projectId, owner, editor, commenter }: Team, modelPath: string) {
  const { id: modelId, revision } = await uploadModel(editor, projectId, modelPath);
  await editor.api.models.update.mutate({ projectId, modelId, name: SECRET });
  const file = await commenter.fetch(`/api/projects/${projectId}/files`, { method: "POST", body: SECRET });
  const { hash } = await file.json();
  const [issueId, commentId, viewpointId, attachmentId] = Array.from({ length: 4 }, () => randomUUID());
  const view = { ...EMPTY_VIEWPOINT, camera: SAMPLE_OVERVIEW };

  // The commenter is their author, so that each role from there up may change them.
  const { issues, views, reviews } = commenter.api;
  await issues.create.mutate({
    ...{ id: issueId, projectId, title: SECRET },
    viewpoints: [{ id: viewpointId, view, snapshot: null }],
    attachments: [{ id: attachmentId, name: SECRET, file: hash }],
  });
  await issues.addComment.mutate({ id: commentId, issueId, text: SECRET });
  const { token } = await commenter.api.apiAccess.createToken.mutate({ name: "Furnishing", days: 1 });
  const referred = await commenter.fetch(`/bcf/3.0/projects/${projectId}/topics/${issueId}/document_references`, {
    method: "POST",
    headers: { "content-type": "application/json", authorization: `Bearer ${token}` },
    body: JSON.stringify({ url: `https://example.com/${SECRET}` }),
  });
  const { guid: reference } = await referred.json();
  const { id: viewId } = await views.save.mutate({ projectId, name: SECRET, viewpoint: view });
  const { id: reviewId } = await editor.api.reviews.start.mutate({ projectId, title: SECRET, agenda: [issueId] });
  await reviews.join.mutate({ reviewId });
  await editor.api.reviews.handLead.mutate({ reviewId, userId: commenter.id });
  const { id: invitationId } = await owner.api.invitations.create.mutate({ projectId, role: "viewer" });
  const { id: userId } = await invite(owner, projectId, "viewer", SECRET);
  const { scheduleId } = await (
    await editor.fetch(`/api/projects/${projectId}/schedules?fileName=${SECRET}`, { method: "POST", body: "" })
  ).json();
  const isRead = async () => (await editor.api.schedules.preview.query({ projectId, scheduleId })).status === "failed";
  await vi.waitUntil(isRead, { timeout: 30_000 });
  const checkId = randomUUID();
  const ids = { ...SAMPLE_REQUIREMENTS, info: { title: SECRET } };
  await editor.api.checks.saveIds.mutate({ projectId, checkId, ids });
  const [run] = (await whenChecked(editor, projectId)).find(({ id }) => id === checkId).runs;
  const resultIds = (await resultsOf(editor, projectId, run)).map(({ id }) => id);
  const { key } = SAMPLE_CLASHES[0].objects[0];
  const unknown = randomUUID();

  return {
    ...{ projectId, modelId, issueId, commentId, viewpointId, attachmentId, viewId, reviewId, invitationId, userId },
    ...{ revisionId: revision.id, fromId: revision.id, toId: revision.id, key, hash, file: hash, path: "tileset.json" },
    ...{
      topic: issueId,
      comment: commentId,
      reference,
      viewpoint: view,
      view,
      snapshot: null,
      image: null,
      adjustment: null,
    },
    ...{ editId: unknown, exportId: unknown, importId: unknown, uploadId: "part", token: "none", days: 1 },
    ...{ name: "Changed", title: "Changed", text: "Changed", changes: { title: "Changed" }, edits: [], agenda: [] },
    ...{ role: "commenter", field: "type", values: [], filter: {}, format: "csv", involvement: "assigned" },
    ...{ watching: true, reserved: false, shared: false, asks: false, email: "nobody@example.com" },
    ...{ scheduleId, index: 0, options: {}, motion: { modelId, pivot: [0, 0, 0], keyframes: [] } },
    ...{ shows: "planned", method: "multi-variant", frame: "project" },
    ...{ checkId, runId: run.id, resultIds, dismissed: true, modelIds: [], ids: SAMPLE_REQUIREMENTS },
    ...{ a: {}, b: {}, tolerance: 0, clearance: 0 },
    edit: { kind: "move", keys: [key], offset: [0, 0, 1] },
    scene: { version: 1, view, issueId: null },
  };
}
