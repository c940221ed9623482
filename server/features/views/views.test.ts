import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { frameBox } from "@/core/viewpoints/camera";
import { boxSections } from "@/core/viewpoints/sections";
import { ALL_VISIBLE, EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { testServer } from "@/server/testing/test-server";

const server = testServer({ worker: false });

const farBox = { min: [4_500_000.001, 1, 2], max: [4_500_010.002, 11, 12] };
const wall = { modelId: randomUUID(), key: "0wall" };
const viewpoint = {
  ...EMPTY_VIEWPOINT,
  camera: frameBox(farBox, { aspect: 1.5 }),
  selection: [wall],
  visibility: { ...ALL_VISIBLE, defaultVisible: false, xray: true, exceptions: [wall] },
  coloring: [{ color: 0xff8800, components: [wall] }],
  sections: boxSections(farBox),
  revisions: { [wall.modelId]: randomUUID() },
  date: 1_800_000_000,
  colorBy: "storey",
};
const rounded = (value) => JSON.stringify(value, (_, part) => (typeof part === "number" ? part.toFixed(7) : part));

test("a saved view comes back whole to every member, and views are listed in natural order", async () => {
  const { projectId, commenter, viewer } = await server.createTeam();
  const { id: viewId } = await commenter.api.views.save.mutate({ projectId, name: "Level 10", viewpoint });
  await commenter.api.views.save.mutate({ projectId, name: " level 2 ", viewpoint });
  const stored = await viewer.api.views.get.query({ projectId, viewId });
  expect(JSON.parse(rounded(stored))).toEqual(JSON.parse(rounded(viewpoint)));
  expect((await viewer.api.views.list.query({ projectId })).map(({ name }) => name)).toEqual(["level 2", "Level 10"]);
});

test("a viewer can share a link, which is not listed, but cannot name a view", async () => {
  const { projectId, owner, viewer } = await server.createTeam();
  const { id: viewId } = await viewer.api.views.save.mutate({ projectId, viewpoint });
  expect((await owner.api.views.get.query({ projectId, viewId })).colorBy).toBe("storey");
  expect(await owner.api.views.list.query({ projectId })).toEqual([]);
  await expect(viewer.api.views.save.mutate({ projectId, name: "Mine", viewpoint })).rejects.toThrow("commenter role");
});

test("a view is changed by its author or an editor, and by no other commenter", async () => {
  const { projectId, owner, editor, commenter } = await server.createTeam();
  const own = await commenter.api.views.save.mutate({ projectId, name: "Own", viewpoint });
  const other = await owner.api.views.save.mutate({ projectId, name: "Other", viewpoint });
  await commenter.api.views.rename.mutate({ projectId, viewId: own.id, name: "Renamed" });
  await expect(commenter.api.views.delete.mutate({ projectId, viewId: other.id })).rejects.toThrow("Only its author");
  await editor.api.views.delete.mutate({ projectId, viewId: other.id });
  expect((await owner.api.views.list.query({ projectId })).map(({ name }) => name)).toEqual(["Renamed"]);
  await expect(owner.api.views.get.query({ projectId, viewId: other.id })).rejects.toThrow("may have been deleted");
});

test("an outsider reaches no view, even through a project of their own", async () => {
  const { projectId, owner, outsider } = await server.createTeam();
  const { id: viewId } = await owner.api.views.save.mutate({ projectId, name: "Private", viewpoint });
  const [own] = await outsider.api.projects.list.query();
  await expect(outsider.api.views.list.query({ projectId })).rejects.toThrow("not one of its members");
  await expect(outsider.api.views.get.query({ projectId: own.id, viewId })).rejects.toThrow("does not exist");
  await expect(outsider.api.views.delete.mutate({ projectId: own.id, viewId })).rejects.toThrow("does not exist");
});
