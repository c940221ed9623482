import { afterAll, beforeAll, expect, test } from "vitest";
import { FIELDS } from "@/core/issues/fields/registry";
import { hasType, ISSUE_FIELDS } from "@/core/issues/fields/select";
import { LIST_FIELDS } from "@/core/issues/lists";
import { EXAMPLE_LISTS, exampleOf } from "@/core/issues/testing/examples";
import { startTestServer, type Team, type TestServer } from "@/server/testing/test-server";
import { raise } from "./testing/issues";

let server: TestServer;
let team: Team;
let ids: { userId: string; issueId: string; modelId: string };

beforeAll(async () => {
  server = await startTestServer();
  team = await server.createTeam();
  const { projectId, owner, editor } = team;
  for (const field of LIST_FIELDS)
    await owner.api.issues.updateList.mutate({ projectId, field, values: [...EXAMPLE_LISTS[field]] });
  const model = await server.services.db.model.create({ data: { projectId, name: "Empty" } });
  ids = { userId: editor.id, issueId: await raise(owner, projectId), modelId: model.id };
});
afterAll(() => server.stop());

async function read(issueId: string) {
  const { summariesJson } = await team.owner.api.issues.changes.query({ projectId: team.projectId });
  return {
    issue: await team.owner.api.issues.get.query({ issueId }),
    summary: JSON.parse(summariesJson).find(({ id }) => id === issueId),
  };
}

test.each(ISSUE_FIELDS)("%s is stored, logged and listed", async (field) => {
  const { value } = exampleOf(field, ids);
  const issueId = await raise(team.owner, team.projectId);
  await team.owner.api.issues.update.mutate({ issueId, changes: { [field]: value } });
  const { issue, summary } = await read(issueId);
  const from = issue.events[0].to[field];
  expect(issue[field]).toEqual(value);
  expect(issue.events.slice(1)).toMatchObject([{ kind: "changed", field, from, to: value }]);
  if (field === "description") return;
  expect(summary.state[field]).toEqual(value);
  expect(summary.past).toEqual([[expect.any(Number), field, from]]);
});

test.each(LIST_FIELDS)("%s is renamed in a log that is older than the field", async (field) => {
  const { projectId, owner } = team;
  const { value, text } = exampleOf(field);
  const issueId = await raise(owner, projectId, { [field]: value });
  await server.services.db
    .$executeRaw`UPDATE "IssueEvent" SET "to" = "to" - ${field}::text WHERE "issueId" = ${issueId}::uuid`;
  const values = EXAMPLE_LISTS[field].map((each) => (each.name === text ? { ...each, name: "New", was: text } : each));
  await owner.api.issues.updateList.mutate({ projectId, field, values });
  const { issue } = await read(issueId);
  expect(issue[field]).toEqual(hasType(field, "choices") ? ["New"] : "New");
  expect(issue.events[0].to).toMatchObject({ title: "An issue", [field]: FIELDS[field].blank });
});

test("a pin without a kind, stored or sent, is the same pin with one", async () => {
  const { projectId, owner } = team;
  const { db } = server.services;
  const old = { object: { modelId: ids.modelId, key: "a" }, point: [1, 2, 3] };
  const issueId = await raise(owner, projectId, { pin: old });
  await db.issue.update({ where: { id: issueId }, data: { pin: old } });
  await db.$executeRaw`UPDATE "IssueEvent" SET "to" = "to" #- '{pin,kind}' WHERE "issueId" = ${issueId}::uuid`;
  await owner.api.issues.update.mutate({ issueId, changes: { pin: old } });
  const { issue, summary } = await read(issueId);
  const pin = { kind: "object", ...old };
  expect([issue.pin, summary.state.pin, ...issue.events.map(({ to }) => to.pin)]).toEqual([pin, pin, pin]);

  await owner.api.issues.update.mutate({ issueId, changes: { pin: { ...pin, object: null } }, seen: { pin: old } });
  expect((await read(issueId)).issue.pin).toEqual({ kind: "point", object: null, point: [1, 2, 3] });
});
