import { randomUUID } from "node:crypto";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { beforeAll, expect, test, vi } from "vitest";
import { resultsExportUrl } from "@/core/checks/urls";
import { verdictOf } from "@/core/checks/verdict";
import { commentXml } from "@/server/features/bcf/testing/example-file";
import { runImport } from "@/server/features/reports/testing/run-export";
import { uploadModel } from "@/server/testing/client";
import { type Team, testServer } from "@/server/testing/test-server";
import { testBuilds } from "@/workers/build/testing/builds";
import { TinyIfc } from "@/workers/ifc/testing/tiny-ifc";
import { sampleGlobalId } from "@/workers/sample/sample-building";
import { resultsOf, whenChecked } from "./testing/checks";

// The tests tell one story, since each step costs a build.

const server = testServer();
const { file } = testBuilds();
const checkId = randomUUID();
let team: Team;
let projectId: string;
let modelId: string;

/** Two pipes, each in a wall unless it is moved. */
async function upload({ name = "Pipe", shift = 0.3 } = {}) {
  const ifc = new TinyIfc();
  for (const x of [0, 20]) {
    ifc.product({ name: `Wall ${x}`, at: [x, 0, 0] });
    ifc.product({ name, globalId: sampleGlobalId(`pipe ${x}`), type: "IFCMEMBER", at: [x + shift, 0.05, 0.3] });
  }
  modelId = (await uploadModel(team.editor, projectId, file(ifc.text()), modelId)).id;
}

async function checked() {
  const { runs, settings } = (await whenChecked(team.editor, projectId)).find(({ id }) => id === checkId);
  return { run: runs[0], verdict: verdictOf(settings, [runs[0].summary]) };
}

async function issues() {
  const listed = await team.editor.api.issues.list.query({ projectId });
  const all = await Promise.all(listed.issues.map(({ id }) => team.editor.api.issues.get.query({ issueId: id })));
  return all.sort((a, b) => a.number - b.number);
}

beforeAll(async () => {
  team = await server.createTeam();
  projectId = team.projectId;
  await upload();
  const sets = { a: { search: "pipe" }, b: { types: ["IfcWall"] } };
  await team.editor.api.checks.saveClash.mutate({
    projectId,
    checkId,
    name: "Pipes",
    tolerance: 0,
    clearance: 0,
    ...sets,
  });
});

test("a check's own BCF adds to the issue that was raised, and raises only the other clash", async () => {
  const { run } = await checked();
  const [{ id: resultId }] = await resultsOf(team.viewer, projectId, run);
  const { id: issueId } = await team.editor.api.checks.raise.mutate({
    projectId,
    runId: run.id,
    resultIds: [resultId],
  });
  const changes = { title: "Move the pipe", status: "In progress", priority: "High" };
  await team.editor.api.issues.update.mutate({ issueId, changes });

  const response = await team.viewer.fetch(resultsExportUrl(projectId, run.id, "bcf-2.1"));
  const exported = new Uint8Array(await response.arrayBuffer());
  const { topics } = await runImport(team.editor, projectId, exported);
  expect([topics.new.count, topics.unchanged.count]).toEqual([1, 1]);

  const comment = commentXml(1, "Rerouted", "2026-01-05T10:00:00Z");
  const answered = Object.entries(unzipSync(exported)).map(([path, bytes]) => [
    path,
    path.endsWith("markup.bcf") ? strToU8(strFromU8(bytes).replace("</Topic>", `$&${comment}`)) : bytes,
  ]);
  await runImport(team.editor, projectId, zipSync(Object.fromEntries(answered)));
  expect(await issues()).toMatchObject([
    { ...changes, comments: [{ text: "Rerouted" }], viewpoints: { length: 1 } },
    { status: "Open", comments: [{ text: "Rerouted" }] },
  ]);
});

test("a search that matches nothing has tested nothing, and resolves nothing", async () => {
  await upload({ name: "Tube" });
  const { run, verdict } = await checked();
  expect(verdict).toBe("untested");
  const page = await (await team.viewer.fetch(resultsExportUrl(projectId, run.id, "html"))).text();
  expect([page.includes("Nothing tested"), page.includes("Passed")]).toEqual([true, false]);
  expect((await issues()).map(({ status }) => status)).toEqual(["In progress", "Open"]);
});

test("once the clashes are mended, the check passes and resolves the imported issue too", async () => {
  await upload({ shift: 10 });
  expect((await checked()).verdict).toBe("passed");
  expect((await issues()).map(({ status }) => status)).toEqual(["Resolved", "Resolved"]);
});

test("a check whose model is deleted has tested nothing", async () => {
  await team.owner.api.models.delete.mutate({ projectId, modelId });
  const { settings, runs } = await vi.waitUntil(
    async () => {
      const check = (await team.editor.api.checks.list.query({ projectId })).find(({ id }) => id === checkId);
      return !check.runs[0].summary.revisions[modelId] && check;
    },
    { timeout: 60_000 },
  );
  expect(runs[0].summary.rules).toContainEqual(expect.objectContaining({ applicable: 0 }));
  expect(verdictOf(settings, [runs[0].summary])).toBe("untested");
});
