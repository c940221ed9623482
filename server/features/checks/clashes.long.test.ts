import { randomUUID } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { resultsExportUrl } from "@/core/checks/urls";
import { distance } from "@/core/geometry/vec3";
import { readBcfFile } from "@/server/features/bcf/testing/read-file";
import { raise, refusal } from "@/server/features/issues/testing/issues";
import { uploadModel } from "@/server/testing/client";
import { sampleFiles } from "@/server/testing/sample-files";
import { type Team, testServer } from "@/server/testing/test-server";
import { sampleGlobalId } from "@/workers/sample/sample-building";
import { SAMPLE_CLASHES } from "@/workers/sample/sample-places";
import { resultsOf, whenChecked } from "./testing/checks";

// The tests tell one story, since each step costs a build.

const files = sampleFiles();
const server = testServer();
const [SUPPLY, BRANCH, EXTRACT] = SAMPLE_CLASHES.map(({ objects }) => objects[0].name);
let team: Team;
let projectId: string;
let ducts: string;
let structure: string;
let checkId = randomUUID();
let issueId: string;

const issue = (id = issueId) => team.editor.api.issues.get.query({ issueId: id });
const verdicts = async (id = issueId) => (await issue(id)).events.filter(({ kind }) => kind === "checked");
const save = (changes = {}, id = checkId) =>
  team.editor.api.checks.saveClash.mutate({
    ...{ projectId, checkId: id, name: "Ducts <&> frame", tolerance: 0.01, clearance: 0 },
    ...{ a: { modelIds: [ducts] }, b: { modelIds: [structure] }, ...changes },
  });

async function found(id = checkId) {
  const [run] = (await whenChecked(team.editor, projectId)).find((check) => check.id === id).runs;
  expect(run.error).toBeNull();
  const results = await resultsOf(team.viewer, projectId, run);
  const of = (...names: string[]) => ({
    projectId,
    runId: run.id,
    resultIds: results.filter(({ objects }) => names.includes(objects[0].name)).map((result) => result.id),
  });
  return { run, results, of, names: results.map(({ objects }) => objects[0].name).sort() };
}

async function lower(name: string) {
  const edit = { kind: "move", keys: [sampleGlobalId(name)], offset: [0, 0, -0.6] } as const;
  await team.editor.api.revisions.applyEdit.mutate({ projectId, modelId: ducts, id: randomUUID(), edit });
  return found();
}

beforeAll(async () => {
  team = await server.createTeam();
  projectId = team.projectId;
  ducts = (await uploadModel(team.editor, projectId, files.ducts)).id;
  structure = (await uploadModel(team.editor, projectId, files.structure)).id;
  await save();
});

test("a clash becomes one issue, with its objects, pin, viewpoint and snapshot, however often it is raised", async () => {
  const { names, of } = await found();
  expect(names).toEqual([EXTRACT, BRANCH, SUPPLY]);
  const answers = await Promise.all(
    [team.commenter, team.editor].map(({ api }) => api.checks.raise.mutate(of(SUPPLY))),
  );
  expect(answers.map(({ isNew }) => isNew).sort()).toEqual([false, true]);
  expect(answers[0].id).toBe(answers[1].id);
  issueId = answers[0].id;

  const { title, type, objects, pin, viewpoints } = await issue();
  expect([title, type]).toEqual([`Hard clash: ${SUPPLY} and Beam 1-D1`, "Clash"]);
  expect(objects.map(({ key }) => key)).toEqual(SAMPLE_CLASHES[0].objects.map(({ key }) => key));
  expect(distance(pin.point, SAMPLE_CLASHES[0].point)).toBeLessThan(1);
  expect(viewpoints[0].view.selection).toEqual(objects);
  await vi.waitUntil(async () => (await issue()).viewpoints[0].snapshot, { timeout: 60_000 });
});

test("the HTML records what became of each result, and the BCF leaves out what is dismissed", async () => {
  const { run, of } = await found();
  await team.editor.api.checks.setDismissed.mutate({ ...of(BRANCH, SUPPLY), dismissed: true });
  const exported = (format) => team.viewer.fetch(resultsExportUrl(projectId, run.id, format));
  const page = await (await exported("html")).text();
  for (const part of ["Ducts &lt;&amp;&gt; frame", "Issue #1", "Dismissed", "Ducts, revision 1", "10 mm"]) {
    expect(page).toContain(part);
  }
  const path = join(files.folder, "results.bcf");
  await writeFile(path, Buffer.from(await (await exported("bcf-3.0")).arrayBuffer()));
  expect((await readBcfFile(path)).topics.map(({ title }) => title).sort()).toEqual([
    `Hard clash: ${EXTRACT} and Beam 2-E2`,
    `Hard clash: ${SUPPLY} and Beam 1-D1`,
  ]);
});

test("an edit that mends the clash resolves its issue, and running again changes nothing", async () => {
  const before = await found();
  const { names, run } = await lower(SUPPLY);
  expect(names).toEqual([EXTRACT, BRANCH]);
  expect((await issue()).status).toBe("Resolved");
  await expect(team.editor.api.checks.raise.mutate(before.of(SUPPLY))).rejects.toMatchObject(refusal(409));

  await team.editor.api.issues.update.mutate({ issueId, changes: { status: "In progress" } });
  await team.editor.api.checks.runAgain.mutate({ projectId, runId: run.id });
  await found();
  expect((await issue()).status).toBe("In progress");
  expect(await verdicts()).toMatchObject([{ to: { isFound: false, revisions: ["revision 2 of Ducts"] } }]);
});

test("an upload that brings it back reopens the issue, even a closed one, and its watchers are told", async () => {
  await team.viewer.api.issues.setWatching.mutate({ issueId, watching: true });
  await team.editor.api.issues.update.mutate({ issueId, changes: { status: "Closed" } });
  await uploadModel(team.editor, projectId, files.ducts, ducts);
  await found();
  expect((await issue()).status).toBe("Open");
  expect(JSON.stringify(await team.viewer.api.notifications.list.query())).toContain(
    "The check “Ducts <&> frame” found the cause again in revision 3 of Ducts and changed the status from Closed to Open",
  );
});

test("a re-export with all new GlobalIds resolves nothing, and forgets nothing", async () => {
  const path = join(files.folder, "again.ifc");
  const text = await readFile(files.ducts, "utf8");
  await writeFile(
    path,
    text.replace(/\('([\w$]{22})'/g, (_all, id) => `('${sampleGlobalId(id)}'`),
  );
  const before = (await found()).of(SUPPLY).resultIds;
  await uploadModel(team.editor, projectId, path, ducts);
  const { of } = await found();
  expect(of(SUPPLY).resultIds).not.toEqual(before);
  expect((await issue()).status).toBe("Open");
  expect(new Set(await team.viewer.api.checks.marks.query({ projectId }))).toEqual(
    new Set([
      { resultId: of(SUPPLY).resultIds[0], issueId },
      { resultId: of(BRANCH).resultIds[0], issueId: null },
    ]),
  );
});

test("a set is narrowed by type and by search, and what that hides is not resolved", async () => {
  await save({ a: { search: "extract" }, b: { types: ["IfcBeam"] } });
  expect((await found()).names).toEqual([EXTRACT]);
  await save({ b: { types: ["IfcColumn"], search: "LoadBearing=true" } });
  expect((await found()).names).toEqual([]);
  expect((await issue()).status).toBe("Open");
  expect(await team.viewer.api.checks.types.query({ projectId, modelIds: [structure] })).toContain("IfcFooting");
});

test("a new check takes over the issues of a deleted one, and one that was raised by hand", async () => {
  await team.editor.api.checks.delete.mutate({ projectId, checkId });
  checkId = randomUUID();
  await save();
  const { of, results } = await found();
  const objects = results.find(({ objects }) => objects[0].name === EXTRACT).objects.toReversed();
  const byHand = await raise(team.commenter, projectId, { type: "Clash", objects });
  expect(await team.editor.api.checks.raise.mutate(of(EXTRACT))).toMatchObject({ id: byHand, isNew: false });
  expect(await team.editor.api.checks.raise.mutate(of(SUPPLY))).toMatchObject({ id: issueId, isNew: false });

  await team.editor.api.models.place.mutate({
    ...{ projectId, modelId: ducts },
    adjustment: { offset: [0, 0, 100], rotation: 0, scale: 1 },
  });
  await vi.waitUntil(async () => (await issue()).status === "Resolved", { timeout: 60_000 });
  expect((await issue(byHand)).status).toBe("Resolved");
});

test("the issue of a group is resolved only when all of its causes have gone", async () => {
  await uploadModel(team.editor, projectId, files.ducts, ducts);
  await team.editor.api.models.place.mutate({ projectId, modelId: ducts, adjustment: null });
  await vi.waitUntil(async () => (await issue()).status === "Open", { timeout: 60_000 });
  const { issues } = await team.editor.api.issues.list.query({ projectId });
  for (const { id } of issues) await team.editor.api.issues.update.mutate({ issueId: id, changes: { deleted: true } });

  const { id } = await team.editor.api.checks.raise.mutate((await found()).of(SUPPLY, EXTRACT));
  expect(await issue(id)).toMatchObject({ title: "Hard clash: 2 results", objects: { length: 4 } });
  await lower(SUPPLY);
  expect([(await issue(id)).status, await verdicts(id)]).toEqual(["Open", []]);
  await lower(EXTRACT);
  expect((await issue(id)).status).toBe("Resolved");
});

test("a set cannot name a model of another project, nor a length be negative", async () => {
  await expect(save({ a: { modelIds: [randomUUID()] } })).rejects.toMatchObject(refusal(404));
  await expect(save({ tolerance: -1 })).rejects.toMatchObject(refusal(400, "tolerance"));
});
