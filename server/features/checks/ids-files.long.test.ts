import { randomUUID } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { beforeAll, expect, test } from "vitest";
import { idsUploadUrl, idsUrl } from "@/core/checks/urls";
import { readIds } from "@/core/ids/read-ids";
import { writeIds } from "@/core/ids/write-ids";
import { refusal } from "@/server/features/issues/testing/issues";
import { collectBlobs } from "@/server/platform/storage/collect-blobs";
import { uploadModel } from "@/server/testing/client";
import { sampleFiles } from "@/server/testing/sample-files";
import { type Team, testServer } from "@/server/testing/test-server";
import { SAMPLE_REQUIREMENTS } from "@/workers/sample/sample-requirements";
import { resultsOf, whenChecked } from "./testing/checks";

const files = sampleFiles();
const server = testServer();
const DOORS = "Doors have a fire rating";
let team: Team;
let projectId: string;
let model: Awaited<ReturnType<typeof uploadModel>>;
let checkId: string;

const upload = (body: string) => team.editor.fetch(idsUploadUrl(projectId, "Client.ids"), { method: "POST", body });

async function runOf(kind: string, revisionId: string | null = null) {
  const { runs } = (await whenChecked(team.editor, projectId)).find(({ settings }) => settings.kind === kind);
  const run = runs.find((each) => each.revisionId === revisionId);
  expect(run.error).toBeNull();
  return { ...run, results: await resultsOf(team.viewer, projectId, run) };
}

beforeAll(async () => {
  team = await server.createTeam();
  projectId = team.projectId;
  const text = await readFile(files.architecture, "utf8");
  await writeFile(files.architecture, text.replace(/ENDSEC;\s*END-ISO/, "#900000=IFCGIZMO(1);\n$&"));
  model = await uploadModel(team.editor, projectId, files.architecture);
  ({ checkId } = await (await upload(writeIds(SAMPLE_REQUIREMENTS))).json());
});

test("an upload is verified unasked, and a finding without a place becomes an issue that gives its line", async () => {
  const { id: runId, results } = await runOf("verification");
  const line = (await readFile(files.architecture, "utf8")).split("\n").indexOf("#900000=IFCGIZMO(1);") + 1;
  expect(results).toMatchObject([{ rule: "Unknown entity", line }]);
  const { id } = await team.commenter.api.checks.raise.mutate({ projectId, runId, resultIds: [results[0].id] });
  const issue = await team.viewer.api.issues.get.query({ issueId: id });
  expect(issue).toMatchObject({ description: expect.stringContaining(`Line ${line}`), pin: null, viewpoints: [] });
});

test("the sample partly fails its IDS, which comes back as it was uploaded", async () => {
  const { summary, results } = await runOf("ids");
  expect(summary.rules.map(({ found, applicable }) => [found > 0, applicable > 0])).toEqual(
    [false, false, true, true].map((fails) => [fails, true]),
  );
  expect(results.every(({ box, required, found }) => box && required && found)).toBe(true);
  const file = await team.viewer.fetch(idsUrl(projectId, checkId));
  expect(readIds(new Uint8Array(await file.arrayBuffer()), 100)).toEqual(SAMPLE_REQUIREMENTS);
});

test("an edited revision is validated as edited, and an earlier one on request without touching issues", async () => {
  const before = await runOf("ids");
  const door = before.results.find(({ rule }) => rule === DOORS);
  const ref = { projectId, runId: before.id, resultIds: [door.id] };
  const { id: issueId } = await team.editor.api.checks.raise.mutate(ref);
  const edit = { kind: "remove", keys: [door.objects[0].key] } as const;
  await team.editor.api.revisions.applyEdit.mutate({ projectId, modelId: model.id, id: randomUUID(), edit });
  expect((await runOf("ids")).results.map(({ id }) => id)).toEqual(
    before.results.map(({ id }) => id).filter((id) => id !== door.id),
  );

  await team.commenter.api.checks.checkRevision.mutate({ projectId, checkId, revisionId: model.revision.id });
  const earlier = await runOf("ids", model.revision.id);
  expect(earlier.results).toEqual(before.results);
  expect((await team.viewer.api.issues.get.query({ issueId })).status).toBe("Resolved");
  await expect(team.editor.api.checks.raise.mutate({ ...ref, runId: earlier.id })).rejects.toMatchObject(refusal(409));
});

test("a file that is no IDS is refused with its cause, and leaves no check", async () => {
  for (const [body, cause] of [
    ['<!DOCTYPE ids [<!ENTITY a "b">]><ids>&a;</ids>', /cannot be read/],
    ["<schedule/>", /not an IDS file/],
  ] as const) {
    const response = await upload(body);
    expect([response.status, (await response.json()).message]).toEqual([400, expect.stringMatching(cause)]);
  }
  expect(await team.viewer.api.checks.list.query({ projectId })).toHaveLength(2);
});

test("the IDS and the results are kept for as long as their project, and no longer", async () => {
  const { services } = server;
  const collect = () => collectBlobs(services, Date.now() + 86_400_000);
  await collect();
  const { hash, results } = await runOf("ids");
  expect(results).not.toEqual([]);
  expect((await team.viewer.api.checks.ids.query({ projectId, checkId })).ids).toEqual(SAMPLE_REQUIREMENTS);
  const hashes = [hash, (await services.db.check.findUnique({ where: { id: checkId } })).hash];
  await team.owner.api.projects.delete.mutate({ projectId });
  await collect();
  expect(await services.db.blob.count({ where: { hash: { in: hashes } } })).toBe(0);
});
