import { randomUUID } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Edit } from "@/core/edits/edit";
import { uploadUrl } from "@/core/projects/urls";
import { startUpload, uploadModel, whenBuilt } from "@/server/testing/client";
import { sampleFiles } from "@/server/testing/sample-files";
import { testServer } from "@/server/testing/test-server";
import { SAMPLE_CLASHES } from "@/workers/sample/sample-places";

const files = sampleFiles();
const server = testServer();
const [duct, branch] = SAMPLE_CLASHES.map(({ objects }) => objects[0].key);
const lower = (key: string): Edit => ({ kind: "move", keys: [key], offset: [0, 0, -0.5] });

async function start() {
  const { projectId, editor } = await server.createTeam();
  const { id: modelId } = await uploadModel(editor, projectId, files.ducts);
  const model = { projectId, modelId };
  const { revisions, issues } = editor.api;
  const history = () => whenBuilt(editor, projectId).then(() => revisions.list.query(model));
  return {
    model,
    editor,
    history,
    states: async () => (await revisions.edits.query(model)).map(({ state }) => state),
    async apply(edit: Edit, id = randomUUID(), issueId?: string) {
      await revisions.applyEdit.mutate({ ...model, id, edit, issueId });
      return id;
    },
    async changes() {
      const all = await history();
      return revisions.compare.query({ projectId, fromId: all[all.length - 1].id, toId: all[0].id });
    },
    async raiseIssue() {
      const object = { modelId, key: duct };
      const id = randomUUID();
      await issues.create.mutate({
        id,
        projectId,
        title: "Duct",
        objects: [object],
        pin: { object, point: [1, 2, 3] },
      });
      return () => server.services.db.issue.findUniqueOrThrow({ where: { id } });
    },
  };
}

describe("edits", () => {
  it("are both applied when two come at once, only once when repeated, and can be reverted singly", async () => {
    const { model, editor, apply, history, changes, states } = await start();
    const [first] = await Promise.all([apply(lower(duct)), apply({ kind: "remove", keys: [branch] })]);
    await apply(lower(duct), first);
    expect(await changes()).toMatchObject({ moved: [duct], removed: [branch] });
    expect((await history()).map(({ number, kind }) => `${number} ${kind}`)).toEqual(["3 edit", "2 edit", "1 upload"]);

    await editor.api.revisions.revertEdit.mutate({ ...model, editId: first });
    expect(await changes()).toMatchObject({ moved: [], removed: [branch] });
    expect((await states()).sort()).toEqual(["applied", "reverted"]);
  });

  it("move an issue's pin and ask for it to be verified, and one that fails holds up no other", async () => {
    const { apply, changes, states, raiseIssue } = await start();
    const readIssue = await raiseIssue();
    await apply(lower("not an object"));
    await apply(lower(duct));
    expect([(await changes()).moved, await states()]).toEqual([[duct], ["applied"]]);
    const point = [1, 2, 2.5].map((value) => expect.closeTo(value, 6));
    expect(await readIssue()).toMatchObject({ needsVerification: true, pin: { point } });
  });

  it("can be downloaded as IFC, and are taken up by that file or else kept on request", async () => {
    const { model, editor, apply, history, changes, states } = await start();
    const { revisions } = editor.api;
    await apply(lower(duct));
    const ref = { projectId: model.projectId, revisionId: (await history())[0].id };
    await expect.poll(async () => (await revisions.prepareDownload.mutate(ref)).url, { interval: 500 }).toBeTruthy();
    const response = await editor.fetch(`${(await revisions.prepareDownload.mutate(ref)).url}`);
    expect(response.headers.get("content-disposition")).toBe('attachment; filename="Ducts-r2.ifc"');
    const fixed = join(files.folder, "fixed.ifc");
    await writeFile(fixed, await response.text());

    const lacking = await apply(lower(branch));
    await history();
    await uploadModel(editor, model.projectId, fixed, model.modelId);
    expect([(await changes()).moved, await states()]).toEqual([[duct], ["takenUp", "undecided"]]);

    await revisions.decideEdits.mutate({ ...model, keep: [lacking] });
    expect([(await changes()).moved, await states()]).toEqual([[duct, branch].sort(), ["takenUp", "applied"]]);
  });
});

describe("an action happens once, and in order", () => {
  /** As if its job had died, and were waiting to be tried again. */
  async function interrupt(modelId: string, revision: object) {
    const { db } = server.services;
    const { fileName, uploadHash } = await db.revision.findFirstOrThrow({ where: { modelId } });
    await db.revision.create({
      data: { modelId, kind: "upload", status: "running", fileName, uploadHash, ...revision },
    });
  }

  it("publishes an interrupted upload before the one that was added after it", async () => {
    const { model, editor, history } = await start();
    await interrupt(model.modelId, { fileName: "A.ifc" });
    await startUpload(editor, model.projectId, files.ducts, model.modelId);
    expect((await history()).map(({ fileName }) => fileName)).toEqual(["Ducts.ifc", "A.ifc", "Ducts.ifc"]);
  });

  it("keeps a failed edit in sight until it is dismissed, and keeps edits when the file is read again", async () => {
    const { model, editor, apply, history, changes, states } = await start();
    const pending = async () => (await whenBuilt(editor, model.projectId))[0].pending;
    await apply(lower("not an object"));
    await history();
    await apply(lower(duct));
    await history();
    await editor.api.models.retry.mutate({ ...model, encoding: "utf-8" });
    expect(await pending()).toMatchObject({ kind: "edit", error: "The model has no object not an object." });
    expect([(await history()).length, (await changes()).moved, await states()]).toEqual([3, [duct], ["applied"]]);
    await editor.api.models.dismiss.mutate(model);
    expect(await pending()).toBeNull();
  });

  it("reverts an edit during an upload without an empty revision, and a fix does not flag its own issue", async () => {
    const { model, editor, apply, history, states, raiseIssue } = await start();
    const readIssue = await raiseIssue();
    const editId = await apply(lower(duct), randomUUID(), (await readIssue()).id);
    await history();
    expect(await readIssue()).toMatchObject({
      needsVerification: false,
      pin: { point: [1, 2, 2.5].map((at) => expect.closeTo(at)) },
    });
    await interrupt(model.modelId, {});
    await editor.api.revisions.revertEdit.mutate({ ...model, editId });
    expect((await history()).map(({ kind }) => kind)).toEqual(["upload", "edit", "upload"]);
    expect(await states()).toEqual(["reverted"]);
  });

  it("asks before it publishes another model's file, and withdrawing that restores the edits and pins", async () => {
    const { model, editor, apply, history, changes, states, raiseIssue } = await start();
    await apply(lower(duct));
    await history();
    const readIssue = await raiseIssue();
    const { pin } = await readIssue();
    const url = `${uploadUrl(model.projectId, "Structure.ifc", model.modelId)}&asksFirst=true`;
    await editor.fetch(url, { method: "POST", body: await readFile(files.structure) });
    const [held] = await whenBuilt(editor, model.projectId);
    expect(held).toMatchObject({ revision: { number: 2 }, pending: { status: "failed", isUnrelated: true } });

    await editor.api.models.retry.mutate(model);
    const [wrong] = await history();
    expect([wrong.fileName, await states()]).toEqual(["Structure.ifc", ["dropped"]]);
    expect((await readIssue()).needsVerification).toBe(true);

    const withdraw = () => editor.api.revisions.withdraw.mutate({ ...model, revisionId: wrong.id });
    await Promise.all([withdraw(), withdraw()]);
    expect((await history())[0]).toMatchObject({
      number: 4,
      fileName: "Ducts.ifc",
      withdrawnId: wrong.id,
      summary: { warnings: [] },
    });
    expect([(await changes()).moved, await states()]).toEqual([[duct], ["applied"]]);
    expect(await readIssue()).toMatchObject({ needsVerification: false, pin });
  });
});

describe("a re-export with all new GlobalIds", () => {
  it("offers to carry the issues over by shape and place", async () => {
    const { model, editor, history, raiseIssue } = await start();
    const readIssue = await raiseIssue();
    const renamed = (globalId: string) => globalId[0] + [...globalId.slice(1)].reverse().join("");
    const path = join(files.folder, "again.ifc");
    const text = await readFile(files.ducts, "utf8");
    await writeFile(
      path,
      text.replace(/\('([0-3][\w$]{21})',/g, (_all, globalId) => `('${renamed(globalId)}',`),
    );
    const { revision } = await uploadModel(editor, model.projectId, path, model.modelId);
    expect((await history())[0].matchedObjects).toBe(revision.summary.objects);

    expect(
      await editor.api.revisions.carryOver.mutate({ projectId: model.projectId, revisionId: revision.id }),
    ).toEqual({ issues: 1 });
    expect(await readIssue()).toMatchObject({ objects: [{ key: renamed(duct) }], needsVerification: false });
    expect((await history())[0].matchedObjects).toBe(0);
  });
});
