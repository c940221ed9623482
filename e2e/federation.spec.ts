import { expectAccessible } from "./support/accessibility";
import { blocksIfc, FLOOR, PIER, shifted, TANK, uploadBlocks, WALL } from "./support/blocks";
import { expect, test } from "./support/fixtures";
import { cameraOn, openView } from "./support/view";

const TINT = { name: "Blue", color: 0x3b7dd8 };
const COLORED = [WALL, PIER, TANK];
const camera = cameraOn({ min: [-1, -1, 0], max: [12, 8, 5] }, [0, 1, -0.5]);

const ifcFile = (name, blocks) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(blocksIfc(blocks)),
});
const row = (page, name) => page.getByRole("listitem", { name, exact: true });

async function addModels(page, files) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Add models" }).first().click();
  await (await chooser).setFiles(files);
}

async function dropFile(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  // A page that is still loading does not listen for files yet.
  await expect(page.getByRole("button", { name: "Add models" }).first()).toBeVisible();
  await expect(page.getByRole("status", { name: "Connection" })).toHaveText("Live");
  await page.getByRole("main").dispatchEvent("dragover", { dataTransfer });
  await expect(page.getByText("Drop IFC files to add them")).toBeVisible();
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
}

test("uploads run side by side, can be cancelled and retried, and a bad file spoils nothing @long", async ({
  admin,
  openAs,
}) => {
  const { id } = await admin.api.projects.create.mutate({ name: "Uploads" });
  const page = await openAs(admin, `/projects/${id}`);
  let isHeld = true;
  await page.route(/\/uploads.*Pier/, (route) => isHeld || route.continue());
  const notes = { name: "Notes.ifc", mimeType: "text/plain", buffer: Buffer.from("Minutes of the meeting") };
  await addModels(page, [ifcFile("Pier.IFC", [PIER]), ifcFile("Wall.ifc", [WALL]), notes]);

  await expect(row(page, "Wall")).toContainText("Revision 1 · 1 object");
  await expect(row(page, "Notes")).toContainText("This is not an IFC file");
  await expect(row(page, "Pier.IFC").getByRole("progressbar")).toBeVisible();
  await expectAccessible(page);
  await row(page, "Notes").getByRole("button", { name: "Dismiss" }).click();
  await expect(row(page, "Notes")).toBeHidden();

  await page.getByRole("button", { name: "Cancel Pier.IFC" }).click();
  isHeld = false;
  await row(page, "Pier.IFC").getByRole("button", { name: "Retry" }).click();
  await expect(row(page, "Pier")).toContainText("Revision 1");

  await dropFile(page, "WALL (1).ifc", blocksIfc([WALL, FLOOR]));
  await page.getByRole("button", { name: "Upload as revision" }).click();
  await expect(row(page, "Wall")).toContainText("Revision 2 · 2 objects");
  expect(await admin.api.models.list.query({ projectId: id })).toHaveLength(2);
});

test("models are hidden, tinted, grouped, brought in from afar and deleted @long", async ({ admin, openAs }) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Federation" });
  for (const [name, blocks] of Object.entries({
    Shell: [FLOOR, WALL],
    Piers: [PIER],
    Plant: [shifted(TANK, [3000, 0, 0])],
  })) {
    const { id: modelId } = await uploadBlocks(admin, projectId, blocks);
    await admin.api.models.update.mutate({
      projectId,
      modelId,
      name,
      discipline: name === "Shell" ? "Structure" : null,
    });
  }
  const { page, button, choose, expectDrawn } = await openView(openAs, admin, projectId, { camera });
  await expectDrawn([WALL, PIER], COLORED);
  await button("Hide Piers").click();
  await expectDrawn([WALL], COLORED);
  await button("Show Piers").click();

  await choose("More for Piers", "Name, discipline and tint…");
  await page.getByLabel("Name", { exact: true }).fill("Columns");
  await page.getByLabel("Discipline", { exact: true }).fill("structure");
  await page.getByRole("radio", { name: TINT.name }).click();
  await button("Save").click();
  await expect(page.getByRole("region", { name: "Structure" }).getByRole("listitem")).toHaveText([/Columns/, /Shell/]);
  await expectDrawn([WALL, TINT], [WALL, PIER, TINT]);
  await button("Hide the group Structure").click();
  await expectDrawn([], [WALL, PIER, TINT]);
  await button("Show the group Structure").click();

  await expect(row(page, "Plant")).toContainText("3 km from the other models");
  await button("Position it").click();
  await page.getByLabel("East, X (m)").fill("-3000");
  await page.getByLabel("Rotation (°)").fill("45");
  await button("Apply").click();
  await expect(row(page, "Plant")).not.toContainText("from the other models");
  const { bounds } = (await admin.api.models.list.query({ projectId })).find(({ name }) => name === "Plant");
  expect(bounds.min[0]).toBeCloseTo(10 - Math.SQRT2, 3);
  expect(bounds.max[1]).toBeCloseTo(6 + Math.SQRT2, 3);
  await expectDrawn([TANK], [TANK]);

  await choose("More for Plant", "Delete…");
  await button("Delete model").click();
  await expectDrawn([], [TANK]);
});

test("a file is read again in the encoding that the user chooses @long", async ({ admin, openAs }) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Encodings" });
  const page = await openAs(admin, `/projects/${projectId}`);
  // Five bytes that spell something else in each code page.
  await dropFile(page, "Shell.ifc", blocksIfc([WALL]).replace("'Wall'", String.raw`'\X\D1\X\F2\X\E5\X\ED\X\E0'`));
  await expect(row(page, "Shell")).toContainText("Revision 1");
  await page.getByRole("button", { name: "More for Shell" }).click();
  await page.getByRole("menuitem", { name: "Details" }).click();
  await page.getByLabel("Read the text as").selectOption("Greek");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Read again" }).click();
  await expect(row(page, "Shell")).toContainText("Revision 2");
  const { hits } = await admin.api.objects.search.query({ projectId, text: "proxy" });
  expect(hits).toMatchObject([{ name: "Ρςενΰ" }]);
});
