import { uuidv4 } from "lib0/random";
import { distance } from "@/core/geometry/vec3";
import { BUILD_FILES } from "@/core/models/build-files";
import { buildFileUrl } from "@/core/projects/urls";
import { invite, whenBuilt } from "@/server/testing/client";
import { expectAccessible } from "./support/accessibility";
import { BLOCKS, CHEST, FLOOR, keyOf, PIER, shifted, TANK, uploadBlocks, WALL } from "./support/blocks";
import { expect, test } from "./support/fixtures";
import { canvasPicture, type Rgb, shadeOf } from "./support/pixels";
import { cameraOn, openView } from "./support/view";

const FROM_ABOVE = { camera: cameraOn({ min: FLOOR.min, max: [12, 8, 5] }, [-0.3, 0.6, -0.75]) };
const COLORED = [WALL, PIER, CHEST, TANK];

async function createBlocks(admin) {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Blocks" });
  const { id: modelId } = await uploadBlocks(admin, projectId, BLOCKS);
  const selecting = (block) => ({ ...FROM_ABOVE, selection: [{ modelId, key: keyOf(block) }] });
  return { projectId, modelId, selecting };
}

/** The chest is yellow, also under the tint of a colleague who has selected it. Their colour differs from run to run. */
const isChest = ([red, green, blue]: Rgb) => Math.min(red, green) > blue + 40;

/** Waits until the view shows a matching colour at a point. */
async function expectAt(view, at, point, matches: (color: Rgb) => boolean) {
  const { x, y } = await view.canvas.boundingBox();
  await expect
    .poll(async () => matches((await canvasPicture(view.page)).at(at(point)[0] - x, at(point)[1] - y)))
    .toBe(true);
}

test("a colleague sees a drag live, and its edit becomes a revision that is tied to an issue and can be reverted @long", async ({
  admin,
  openAs,
}) => {
  const { projectId, modelId, selecting } = await createBlocks(admin);
  await admin.api.issues.create.mutate({ id: uuidv4(), projectId, title: "The chest is in the way" });
  const colleague = await openView(openAs, await invite(admin, projectId, "viewer"), projectId, FROM_ABOVE);
  const at = await colleague.projector();
  await expect(colleague.button("Edit the model")).toHaveCount(0);
  const editor = await openView(openAs, admin, projectId, selecting(CHEST));
  const { page } = editor;
  await page.getByText("The chest is in the way").click();
  await editor.button("Edit the model").click();

  await editor.button("Move along X").press("Shift+ArrowRight");
  await expect(page.getByLabel("X (m)")).toHaveValue("0.1");
  const [x, y] = await editor.centreOf("Move along X");
  await editor.drag([x, y], [x + 40, y + 10]);
  await expect.poll(async () => Number(await page.getByLabel("X (m)").inputValue())).toBeGreaterThan(0.8);
  await page.getByLabel("X (m)").fill("3.5");
  await expectAt(colleague, at, [5.5, 5, 1], isChest);
  await expectAccessible(page);

  await editor.button("Apply").click();
  await expect(page.getByRole("region", { name: "Proposed fix" })).toContainText("Move “Chest” by 3.500 m");
  await expect(page.getByLabel("X (m)")).toHaveValue("0");
  await colleague.button("Revisions").click();
  await expect(colleague.page.getByRole("listitem", { name: "Revision 2" })).toContainText("1 moved");
  await expectAt(colleague, at, [5.5, 5, 1], isChest);
  const download = colleague.page.waitForEvent("download");
  await colleague.button("Download revision 2 as IFC").click();
  expect((await download).suggestedFilename()).toBe("Blocks-r2.ifc");

  await editor.button("Revert").click();
  await expectAt(colleague, at, [2, 5, 1], isChest);
  expect(await admin.api.revisions.edits.query({ projectId, modelId })).toMatchObject([{ state: "reverted" }]);
});

test("objects are rotated and removed, and a box is added where the model was clicked @long", async ({
  admin,
  openAs,
}) => {
  const { projectId, selecting } = await createBlocks(admin);
  const view = await openView(openAs, admin, projectId, selecting(WALL));
  const { page } = view;
  await page.keyboard.press("e");
  await page.getByRole("tab", { name: "Rotate" }).click();
  await view.button("Turn about Z").press("Shift+ArrowUp");
  await expect(page.getByLabel("Angle (°)")).toHaveValue("10");
  await page.getByLabel("Angle (°)").fill("90");
  await view.button("Apply").click();
  await expect(page.getByLabel("Angle (°)")).toHaveValue("0");

  // The timeline comes with the second revision, and makes the view lower.
  await expect(page.getByRole("slider", { name: "Date" })).toBeVisible();
  const at = await view.projector();
  await page.mouse.click(...at([10, 6, 5]));
  await page.getByRole("tab", { name: "Remove" }).click();
  await view.button("Remove 1 object").click();
  await view.expectDrawn([WALL, PIER, CHEST], COLORED);

  await page.getByRole("tab", { name: "Add a box" }).click();
  await page.mouse.click(...at([6.75, 0, 1.5]));
  await page.getByLabel("Width (m)").clear();
  await page.keyboard.type("0,8");
  await view.button("Add the box").dblclick();
  await expect(view.button("Add the box")).toBeHidden();
  const [rotated, removed, { edit: box }, ...doubled] = await admin.api.revisions.edits.query({ projectId });
  expect(doubled).toEqual([]);
  expect(distance(rotated.edit.pivot, [2.1605, 0.15, 1.5])).toBeLessThan(0.001);
  expect(removed.edit).toEqual({ kind: "remove", keys: [keyOf(TANK)] });
  expect(box).toMatchObject({ purpose: "provision-for-void", size: [0.8, 0.5, 0.5] });
  expect(distance(box.center, [6.75, 0, 1.5])).toBeLessThan(0.1);
});

test("any revision can be viewed, and two are compared as a list and in colour, with ghosts of what is gone @long", async ({
  admin,
  openAs,
}) => {
  const { projectId, modelId } = await createBlocks(admin);
  const shed = { name: "Shed", color: 0xffffff, min: [9, 3, 0], max: [11, 4, 2] };
  await uploadBlocks(admin, projectId, [FLOOR, shifted(WALL, [0, 1, 0]), CHEST, TANK, shed], { modelId });
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  const { page } = view;
  const at = await view.projector();
  await view.expectDrawn([WALL, CHEST, TANK], COLORED);
  await page.keyboard.press("r");
  await expect(page.getByRole("listitem", { name: "Revision 2" })).toContainText("1 added, 1 removed, 1 moved");
  await view.button("Show revision 1").click();
  await view.expectDrawn(COLORED, COLORED);
  await expectAccessible(page);
  await view.button("Show the latest").click();
  await view.expectDrawn([WALL, CHEST, TANK], COLORED);

  await view.button("Compare revision 2 with another").click();
  for (const [kind, name] of Object.entries({ Added: "Shed", Removed: "Pier", Moved: "Wall" })) {
    await expect(page.getByRole("list", { name: kind, exact: true })).toContainText(name);
  }
  await expectAt(view, at, [10, 3.5, 2], shadeOf(0x009e73, 0.3));
  await expectAt(view, at, [2, 1, 1.5], shadeOf(0x0072b2, 0.3));
  const { x, y } = await view.canvas.boundingBox();
  const [ghostX, ghostY] = at([6.75, 0, 1.5]);
  const warmth = ([red, , blue]) => red - blue;
  await expect.poll(async () => warmth((await canvasPicture(page)).at(ghostX - x, ghostY - y))).toBeGreaterThan(25);
});

test("after the author's next upload, the editor sees which edits it took up, and keeps or drops the others @long", async ({
  admin,
  openAs,
}) => {
  const { projectId, modelId } = await createBlocks(admin);
  const edits = [
    { kind: "move", keys: [keyOf(WALL)], offset: [0, 1, 0] },
    { kind: "remove", keys: [keyOf(PIER)] },
    { kind: "remove", keys: [keyOf(TANK)] },
  ];
  for (const edit of edits) await admin.api.revisions.applyEdit.mutate({ projectId, modelId, id: uuidv4(), edit });
  await whenBuilt(admin, projectId);
  await uploadBlocks(admin, projectId, BLOCKS.with(1, shifted(WALL, [0, 1, 0])), { modelId });

  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  await view.button("Decide").click();
  const rowOf = (name) =>
    view.page.getByRole("list", { name: "Edits" }).getByRole("listitem").filter({ hasText: name });
  await expect(rowOf("Wall")).toContainText("Taken up");
  await rowOf("Tank").getByRole("button", { name: "Drop" }).click();
  await expect(rowOf("Tank")).toContainText("Dropped");
  await rowOf("Pier").getByRole("button", { name: "Keep" }).click();
  await view.button("Put the tool away").click();
  await view.expectDrawn([WALL, CHEST, TANK], COLORED);
});

test("after a re-export with all new GlobalIds, issues are carried over to the same objects @long", async ({
  admin,
  openAs,
}) => {
  const { projectId, modelId } = await createBlocks(admin);
  const issueId = uuidv4();
  await admin.api.issues.create.mutate({
    id: issueId,
    projectId,
    title: "Crack",
    objects: [{ modelId, key: keyOf(WALL) }],
  });
  await uploadBlocks(admin, projectId, BLOCKS, { modelId, series: "1" });
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  await view.button("Decide").click();
  await view.button("Carry the issues over").click();
  await expect(view.button("Carry the issues over")).toBeHidden();
  expect(JSON.stringify(await admin.api.issues.get.query({ issueId }))).toContain(keyOf(WALL, "1"));
});

test("after an edit, a second browser fetches only tiles that were rebuilt, and keeps its camera and selection", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Yard" });
  // No two are alike, so that they fill several leaves.
  const crates = Array.from({ length: 2000 }, (_, at) => {
    const [x, y] = [0.25 * (at % 50), 0.2 * Math.floor(at / 50)];
    return { name: `Crate ${at}x`, color: 0x909090, min: [x, y, 0], max: [x + 0.2, y + 0.15, 0.2 + at / 1000] };
  });
  const { id: modelId, revision: before } = await uploadBlocks(admin, projectId, crates);
  const shown = { ...FROM_ABOVE, selection: [{ modelId, key: keyOf(crates[0]) }] };
  const colleague = await openView(openAs, await invite(admin, projectId, "viewer"), projectId, shown);
  const seen = await colleague.viewpoint();
  const fetched: string[] = [];
  colleague.page.on("request", (request) => fetched.push(...(request.url().match(/\w+\.glb/) ?? [])));

  const editor = await openView(openAs, admin, projectId, shown);
  await editor.button("Edit the model").click();
  await editor.page.getByLabel("Z (m)").fill("0.1");
  await editor.button("Apply").click();
  await expect(editor.page.getByLabel("Z (m)")).toHaveValue("0");
  const { revision: after } = (await whenBuilt(admin, projectId)).find(({ id }) => id === modelId);
  await expect.poll(() => fetched.length).toBeGreaterThan(0);
  expect(await colleague.viewpoint()).toMatchObject({
    camera: { position: seen.camera.position, direction: seen.camera.direction },
    selection: seen.selection,
    revisions: { [modelId]: after.id },
  });

  async function tilesOf({ id }) {
    const tileset = await admin.fetch(buildFileUrl(projectId, id, BUILD_FILES.tileset));
    return [...new Set((await tileset.text()).match(/\w+\.glb/g))];
  }
  const old = await tilesOf(before);
  const rebuilt = (await tilesOf(after)).filter((tile) => !old.includes(tile));
  expect(rebuilt.length).toBeLessThanOrEqual(after.summary.clustersBuilt);
  expect(rebuilt.length).toBeLessThan(old.length);
  expect(rebuilt).toEqual(expect.arrayContaining(fetched));
  expect(fetched.length).toBeLessThanOrEqual(rebuilt.length);
});
