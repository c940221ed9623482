import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { projectFileUrl } from "@/core/projects/urls";
import { collectBlobs } from "@/server/platform/storage/collect-blobs";
import { testServer } from "@/server/testing/test-server";
import { dataUrl, picture, raise, viewpoint } from "./testing/issues";

const server = testServer({ worker: false });
const attachment = async (color: string) => ({ id: randomUUID(), name: color, file: dataUrl(await picture(color)) });

test("what is removed can no longer be downloaded and is collected, unless something else has the same file", async () => {
  const { projectId, editor } = await server.createTeam();
  const { issues } = editor.api;
  const [alone, shared, copy] = await Promise.all(["red", "green", "green"].map(attachment));
  const issueId = await raise(editor, projectId, { attachments: [alone, shared, copy], viewpoints: [viewpoint()] });
  const commentId = randomUUID();
  await issues.addComment.mutate({
    ...{ id: commentId, issueId, text: "Look" },
    viewpoint: viewpoint(dataUrl(await picture("blue"))),
    attachments: [await attachment("black")],
  });
  const { attachments, viewpoints, comments } = await issues.get.query({ issueId });
  const hashes = [attachments[0].hash, attachments[1].hash, viewpoints[1].snapshot, comments[0].attachments[0].hash];
  const statuses = () =>
    Promise.all(hashes.map(async (hash) => (await editor.fetch(projectFileUrl(projectId, hash))).status));
  expect(await statuses()).toEqual([200, 200, 200, 200]);

  for (const { id } of [alone, shared]) await issues.removeAttachment.mutate({ issueId, attachmentId: id });
  await issues.deleteComment.mutate({ commentId });
  expect(await statuses()).toEqual([404, 200, 404, 404]);
  expect((await issues.get.query({ issueId })).viewpoints).toEqual([viewpoints[0]]);
  expect(await collectBlobs(server.services, Date.now() + 2 * 3600_000)).toBe(3);
});
