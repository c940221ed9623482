import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { beforeEach, describe, expect, it } from "vitest";
import type { ImportSummary } from "@/core/bcf/import-plan";
import { startOfDay } from "@/core/issues/time";
import { findIssues } from "@/server/features/issues/find-issues";
import { getIssue } from "@/server/features/issues/read-issues";
import { previewImport, runExport, runImport } from "@/server/features/reports/testing/run-export";
import { uploadModel } from "@/server/testing/client";
import { corpusPath, hasCorpus } from "@/server/testing/corpus";
import { scratchDirectory } from "@/server/testing/scratch";
import { type Team, testServer } from "@/server/testing/test-server";
import { SAMPLE_CLASHES } from "@/workers/sample/sample-places";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { getImport } from "./imports";
import { bcfOf, commentXml, guid, markupXml, PNG, viewXml, zipOf } from "./testing/example-file";
import { readBcfFile } from "./testing/read-file";

const server = testServer();
const folder = scratchDirectory();
let team: Team;
beforeEach(async () => {
  team = await server.createTeam();
}, 60_000);

const preview = (file: Uint8Array) => previewImport(team.editor, team.projectId, file);
const bring = (file: Uint8Array) => runImport(team.editor, team.projectId, file);
const exported = async (format = "bcf-3.0") =>
  (await runExport(team.editor, { projectId: team.projectId, format })).bytes;
const counts = ({ topics }: ImportSummary) =>
  [topics.new, topics.updated, topics.unchanged, topics.conflict].map(({ count }) => count);
const soon = () => new Date(Date.now() + 60_000).toISOString();

async function issue(number = 1) {
  const { id } = await server.services.db.issue.findFirstOrThrow({
    where: { projectId: team.projectId, guid: guid(number) },
  });
  return getIssue(await server.callerFor(team.viewer), id);
}
const change = async (changes) => team.owner.api.issues.update.mutate({ issueId: (await issue()).id, changes });

describe("importing BCF", { timeout: 90_000 }, () => {
  it("shows what it will do, changes nothing until it is confirmed, and leaves out only a damaged topic", async () => {
    const first = markupXml(1, { status: "On hold", inside: "<AssignedTo>joiner@example.org</AssignedTo>" });
    const { summary, confirm } = await preview(
      bcfOf([first, "<Markup><Topic"], { [`${guid(1)}/viewpoint.bcfv`]: viewXml() }),
    );
    expect(counts(summary)).toEqual([1, 0, 0, 0]);
    expect(summary).toMatchObject({
      listValues: { status: ["On hold"], type: [] },
      strangers: { items: ["joiner@example.org"] },
      missingObjects: { items: ["0000000000000000000001"] },
      damaged: { items: [{ folder: guid(2), reason: expect.stringContaining("not well-formed") }] },
    });
    await expect(issue()).rejects.toThrow();
    await confirm();
    expect(await issue()).toMatchObject({ status: "On hold", assignee: "name:joiner@example.org" });
  });

  it("stores why a topic is left out as a code, and still shows a summary that holds text", async () => {
    await preview(bcfOf([markupXml(1), "<Markup/>"]));
    const { bcfImport } = server.services.db;
    const { id, projectId, summary } = await bcfImport.findFirstOrThrow({ where: { projectId: team.projectId } });
    expect(summary).toMatchObject({ damaged: { items: [{ reason: { code: "bcf.read.noTopic" } }] } });
    const warnings = { count: 1, items: ["As a release stored it."] };
    await bcfImport.update({ where: { id }, data: { summary: { ...(summary as object), warnings } } });
    expect((await getImport(await server.callerFor(team.editor), { projectId, importId: id })).summary).toMatchObject({
      damaged: { items: [{ reason: "markup.bcf has no Topic element." }] },
      warnings,
    });
  });

  it("keeps authors and dates, and places the issue and its changes on the timeline", async () => {
    await bring(bcfOf([markupXml(1, { after: commentXml(9, "Seen", "2024-03-02T08:00:00") })]));
    await bring(bcfOf([markupXml(1, { status: "Closed", modified: "2024-06-01T00:00:00Z" })]));
    expect(await issue()).toMatchObject({
      imported: true,
      author: "name:architect@example.org",
      createdAt: startOfDay("2024-03-01") + 9 * 3600,
      comments: [
        { imported: true, author: "name:engineer@example.org", createdAt: startOfDay("2024-03-02") + 8 * 3600 },
      ],
    });
    const caller = await server.callerFor(team.viewer);
    const statusOn = async (day: string) =>
      (await findIssues(caller, { projectId: team.projectId, date: startOfDay(day) }))[0]?.state.status;
    expect([await statusOn("2024-02-01"), await statusOn("2024-04-01"), await statusOn("2024-07-01")]).toEqual([
      undefined,
      "Open",
      "Closed",
    ]);
  });

  it("changes nothing the second time, nor with an older file", async () => {
    const comment = (text: string, modified?: string) => commentXml(9, text, "2024-03-02T08:00:00Z", modified);
    const older = bcfOf([markupXml(1, { title: "Old", after: comment("First") })], {
      [`${guid(1)}/snapshot.png`]: PNG,
    });
    const between = bcfOf([markupXml(1, { title: "Between", modified: "2024-04-01T00:00:00Z" })]);
    const newer = bcfOf([
      markupXml(1, {
        title: "New",
        modified: "2024-05-01T00:00:00Z",
        after: comment("Second", "2024-05-01T00:00:00Z"),
      }),
    ]);
    await bring(older);
    expect((await bring(newer)).topics.updated.items[0].updates).toEqual(["Title", "1 edited comment"]);
    const before = await issue();
    for (const file of [newer, older, between]) expect(counts(await bring(file))).toEqual([0, 0, 1, 0]);
    expect(await issue()).toEqual(before);
    expect(before).toMatchObject({ title: "New", comments: [{ text: "Second" }] });
  });

  it("does not let a reply from a stale copy reopen an issue, unless the user says so", async () => {
    await bring(bcfOf([markupXml(1)]));
    await change({ status: "Closed" });
    const reply = bcfOf([markupXml(1, { modified: soon(), after: commentXml(9, "Looking into it", soon()) })]);
    const { conflict } = (await bring(reply)).topics;
    expect(conflict.items[0].conflicts).toEqual([{ field: "Status", ours: "Closed", theirs: "Open" }]);
    expect(await issue()).toMatchObject({ status: "Closed", comments: [{ text: "Looking into it" }] });
    await (await preview(reply)).confirm([guid(1)]);
    expect(await issue()).toMatchObject({ status: "Open", comments: [{}] });
  });

  it("takes a change that follows an export, and reports one made without knowing of ours", async () => {
    await bring(bcfOf([markupXml(1)]));
    await change({ status: "In progress" });
    const resolved = bcfOf([markupXml(1, { status: "RESOLVED", modified: soon() })]);
    expect(counts((await preview(resolved)).summary)).toEqual([0, 0, 0, 1]);
    await exported();
    expect(counts(await bring(resolved))).toEqual([0, 1, 0, 0]);
    expect((await issue()).status).toBe("Resolved");
  });

  it("brings back neither a deleted issue nor a removed viewpoint", async () => {
    const file = bcfOf([markupXml(1)], { [`${guid(1)}/viewpoint.bcfv`]: viewXml() });
    await bring(file);
    const { id: issueId, viewpoints } = await issue();
    await team.owner.api.issues.removeViewpoint.mutate({ issueId, viewpointId: viewpoints[0].id });
    expect(counts(await bring(file))).toEqual([0, 0, 1, 0]);
    await change({ deleted: true });
    expect(counts(await bring(file))).toEqual([0, 0, 0, 1]);
    expect(await issue()).toMatchObject({ deleted: true, viewpoints: [] });
  });

  it("links and pins the objects, and finds nothing new in the project's own export", async () => {
    const { id: modelId } = await uploadModel(team.owner, team.projectId, (await writeSampleModels(folder))[2]);
    const object = { modelId, key: SAMPLE_CLASHES[0].objects[0].key };
    await bring(bcfOf([markupXml(1)], { [`${guid(1)}/viewpoint.bcfv`]: viewXml({ globalId: object.key }) }));
    expect(await issue()).toMatchObject({ objects: [object], pin: { object }, storeys: ["Level 1"] });

    const id = randomUUID();
    const fields = {
      title: "Ours",
      description: "Two\r\nlines ",
      assignee: team.viewer.id,
      objects: [object],
      related: [(await issue()).id],
    };
    await team.owner.api.issues.create.mutate({ id, projectId: team.projectId, ...fields });
    const attachments = [
      { id: randomUUID(), name: "photo.png", file: `data:image/png;base64,${PNG.toString("base64")}` },
    ];
    await team.owner.api.issues.addComment.mutate({ id: randomUUID(), issueId: id, text: "", attachments });
    for (const format of ["bcf-3.0", "bcf-2.1"]) {
      const file = await exported(format);
      expect(strFromU8(unzipSync(file)[`${id}/markup.bcf`])).toContain("<Filename>Ducts.ifc</Filename>");
      const summary = await bring(file);
      expect(counts(summary)).toEqual([0, 0, 2, 0]);
      expect(Object.values(summary.listValues).flat()).toEqual([]);
    }
  });

  it("is for editors, and names the cause when a file cannot be used", async () => {
    await expect(previewImport(team.commenter, team.projectId, bcfOf([]))).rejects.toThrow(/editor role/);
    await expect(previewImport(team.outsider, team.projectId, bcfOf([]))).rejects.toThrow(/not one of its members/);
    await expect(preview(PNG)).rejects.toThrow(/not a zip/);
    await expect(preview(zipOf({ "issues.bcfzip": bcfOf([]) }))).rejects.toThrow(/Unpack it and use issues.bcfzip/);
  });

  it
    .runIf(hasCorpus)
    .each([
      "2.1/Markup/MaximumInformation/MaximumInformation.bcf",
      "2.0/Visualization/Bitmap/Bitmap.bcfzip",
      "3.0/Markup/Document reference internal/Document reference internal.bcf",
      "vendors/dds-cad.bcfzip",
    ])("gives back all that %s brought", async (name) => {
    const file = readFileSync(corpusPath("bcf", name));
    await bring(file);
    expect((await bring(file)).topics.updated.items).toEqual([]);
    writeFileSync(join(folder, "out.bcf"), await exported());
    const essence = async (path: string) =>
      (await readBcfFile(path)).topics.map(({ serverAssignedId: _number, status, ...topic }) => ({
        ...topic,
        status: status?.toLowerCase(),
        viewpoints: topic.viewpoints.map(({ snapshot, ...viewpoint }) => ({
          ...viewpoint,
          hasSnapshot: Boolean(snapshot),
        })),
        documents: new Set(topic.documents),
      }));
    expect(await essence(join(folder, "out.bcf"))).toEqual(await essence(corpusPath("bcf", name)));
  });
});
