import { randomUUID } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Edit } from "@/core/edits/edit";
import { uploadModel, whenBuilt } from "@/server/testing/client";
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
    async apply(edit: Edit, id = randomUUID()) {
      await revisions.applyEdit.mutate({ ...model, id, edit });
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
