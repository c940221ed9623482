import { randomUUID } from "node:crypto";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeAll, expect, it } from "vitest";
import { commentsIn, enter, textIn } from "@/server/features/live/testing/rooms";
import { whenBuilt } from "@/server/testing/client";
import { createDatabase } from "@/server/testing/databases";
import { runCli } from "@/server/testing/run-cli";
import { scratchDirectory } from "@/server/testing/scratch";
import { startTestServer, type TestServer } from "@/server/testing/test-server";
import { sampleGlobalId } from "@/workers/sample/sample-building";

// The file is the sample project as the first release stored it. Every later version must open it whole.

const folder = scratchDirectory();
let server: TestServer;
let projectId: string;

beforeAll(async () => {
  const env = { DATABASE_URL: await createDatabase({ isEmpty: true }), SNAGLINE_DATA: folder };
  const { status } = await runCli(["restore", join(import.meta.dirname, "testing/format-1.backup")], env);
  expect(status).toBe(0);
  server = await startTestServer({ env });
  [{ id: projectId }] = await server.admin.api.projects.list.query();
});
afterAll(() => server?.stop());

it("has its issues, with their history, snapshots and live documents", async () => {
  const { issues } = await server.admin.api.issues.list.query({ projectId });
  expect(issues).toHaveLength(17);
  const { id: issueId, snapshot } = issues.find(({ state }) => state.title === "Extract duct cuts through a beam");
  const { events, viewpoints, objects } = await server.admin.api.issues.get.query({ issueId });
  expect([events.length > 2, viewpoints.length, objects.length]).toEqual([true, 1, 2]);
  const picture = await server.admin.fetch(`/api/projects/${projectId}/files/${snapshot}`);
  expect((await sharp(await picture.arrayBuffer()).metadata()).width).toBeGreaterThan(500);
  expect(commentsIn(await enter(server.admin, "thread", issueId))).toHaveLength(2);
  expect(textIn(await enter(server.admin, "draft", issueId))).toMatch(/\w+ \w+/);
});

it("has its schedule, its checks and its search index", async () => {
  const { schedules, checks, objects } = server.admin.api;
  expect(await schedules.list.query({ projectId })).toHaveLength(1);
  expect((await checks.list.query({ projectId })).length).toBeGreaterThan(2);
  expect(JSON.stringify(await objects.search.query({ projectId, text: "Column 2-B2" }))).toContain(
    sampleGlobalId("Column 2-B2"),
  );
});

it("has its models, and builds an edit on one of them", async () => {
  const models = await whenBuilt(server.admin, projectId);
  expect(models.map(({ name }) => name).sort()).toEqual(["Architecture", "Crane", "Ducts", "Structure"]);
  const { id: modelId } = models.find(({ name }) => name === "Structure");
  const edit = { kind: "remove", keys: [sampleGlobalId("Column 2-B2")] };
  await server.admin.api.revisions.applyEdit.mutate({ projectId, modelId, id: randomUUID(), edit });
  const { revision } = (await whenBuilt(server.admin, projectId)).find(({ id }) => id === modelId);
  expect([revision.number, revision.summary.objects]).toEqual([2, 189]);
});
