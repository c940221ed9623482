import { randomUUID } from "node:crypto";
import { beforeAll, expect, test, vi } from "vitest";
import { now } from "@/core/issues/time";
import { whenBuilt } from "@/server/testing/client";
import { testServer } from "@/server/testing/test-server";
import { sampleGlobalId } from "@/workers/sample/sample-building";
import { addSampleIssues } from "@/workers/sample/sample-issues";
import { SAMPLE_STORIES } from "@/workers/sample/sample-stories";
import { carryOverIssues } from "./follow-revision";
import { raise } from "./testing/issues";

const server = testServer();
let projectId: string;
let modelId: string;

const listed = async (filter = {}) => (await server.admin.api.issues.list.query({ projectId, filter })).issues;
const get = (issueId: string) => server.admin.api.issues.get.query({ issueId });
const objectNamed = (name: string) => ({ modelId, key: sampleGlobalId(name) });
const raiseOn = (name: string, point?: number[]) =>
  raise(server.admin, projectId, { objects: [objectNamed(name)], pin: point && { object: objectNamed(name), point } });

async function edit(change: object) {
  await server.admin.api.revisions.applyEdit.mutate({ projectId, modelId, id: randomUUID(), edit: change });
  await whenBuilt(server.admin, projectId);
}

beforeAll(async () => {
  projectId = (await server.admin.api.projects.createSample.mutate()).id;
  modelId = (await whenBuilt(server.admin, projectId, 4)).find(({ name }) => name === "Structure").id;
  await vi.waitUntil(async () => (await listed()).length > 0, { timeout: 60_000 });
});

test("the sample has months of history, on objects that its models have, and gets it only once", async () => {
  await addSampleIssues(await server.callerFor(server.admin), projectId);
  const issues = await listed();
  expect(issues.map(({ state, storeys }) => [state.title, state.pin !== null, storeys.length > 0])).toEqual(
    SAMPLE_STORIES.map(({ title, place }) => [title, place !== undefined, place !== undefined]),
  );
  expect(now() - issues[0].createdAt).toBeGreaterThan(90 * 86_400);
});

test("a revision flags the issues whose objects it changes, and a pin turns with its object", async () => {
  const [turned, removed, untouched] = [
    await raiseOn("Column 2-B2", [7, 7, 9]),
    await raiseOn("Column 2-C2"),
    await raiseOn("Column 2-D2"),
  ];
  const before = await get(removed);
  await edit({ kind: "rotate", keys: [sampleGlobalId("Column 2-B2")], pivot: [6, 7, 0], axis: [0, 0, 1], degrees: 90 });
  await edit({ kind: "remove", keys: [sampleGlobalId("Column 2-C2")] });

  expect((await listed({ needsVerification: true })).map(({ id }) => id)).toEqual([turned, removed]);
  const { pin, events } = await get(turned);
  expect(pin.point).toEqual([6, 8, 9].map((value) => expect.closeTo(value, 6)));
  expect(events.filter(({ kind }) => kind === "objects-revised")).toMatchObject([
    { actor: server.admin.id, to: { modelName: "Structure", moved: [sampleGlobalId("Column 2-B2")], removed: [] } },
  ]);
  expect(await get(removed)).toMatchObject({ pin: before.pin, storeys: ["Level 2"], raisedOn: before.raisedOn });
  expect((await get(untouched)).events).toHaveLength(1);

  const keys = new Map([[sampleGlobalId("Column 2-C2"), sampleGlobalId("Column 1-C2")]]);
  expect(await carryOverIssues(await server.callerFor(server.admin), { projectId, modelId, keys })).toBe(1);
  const heir = objectNamed("Column 1-C2");
  expect(await get(removed)).toMatchObject({
    objects: [heir],
    pin: { object: heir },
    storeys: ["Level 1"],
    needsVerification: false,
  });
});
