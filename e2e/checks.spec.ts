import { readFile } from "node:fs/promises";
import { SIDE_COLORS } from "@/core/checks/results-view";
import { writeIds } from "@/core/ids/write-ids";
import { invite } from "@/server/testing/client";
import { SAMPLE_REQUIREMENTS } from "@/workers/sample/sample-requirements";
import { expectAccessible } from "./support/accessibility";
import { type Block, CHEST, FLOOR, PIER, shifted, uploadBlocks, WALL } from "./support/blocks";
import { expect, test } from "./support/fixtures";
import { canvasPicture, shadeOf } from "./support/pixels";
import { cameraOn, openView } from "./support/view";

const DUCT: Block = { name: "Duct", color: 0xff00ff, min: [2, -1, 2], max: [2.5, 2, 2.4] };
const PIPE: Block = { name: "Pipe", color: 0xff00ff, min: [6.5, -1, 1], max: [6.7, 3, 1.2] };
const FROM_ABOVE = { camera: cameraOn({ min: FLOOR.min, max: [12, 8, 5] }, [-0.3, 0.6, -0.75]) };

test("a clash becomes an issue, which a fixing revision resolves and a relapse reopens", async ({ admin, openAs }) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Blocks" });
  const withDuct = (duct: Block) => [FLOOR, WALL, PIER, CHEST, PIPE, duct];
  const { id: modelId } = await uploadBlocks(admin, projectId, withDuct(DUCT));
  const { page, button, settled } = await openView(openAs, admin, projectId, FROM_ABOVE);
  const results = page.getByRole("list", { name: "Results" }).getByRole("button");
  const chosen = page.getByRole("region", { name: "Chosen result" });

  await page.getByRole("tab", { name: "Checks" }).click();
  await expect(page.getByRole("listitem", { name: "IFC verification" })).toBeVisible();
  await button("Add a check").click();
  await page.getByRole("menuitem", { name: "Look for clashes" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Services");
  await expectAccessible(page);
  await button("Save and run").click();
  // The wall, the pier and the chest stand on the floor, and that is no clash.
  await expect(results).toHaveCount(2);

  await results.filter({ hasText: "Pipe" }).click();
  await chosen.getByRole("button", { name: "Dismiss" }).click();
  await expect(results).toHaveCount(1);
  await results.click();
  await expect(chosen).toContainText("overlap by");
  await expect
    .poll(async () => {
      await settled();
      const picture = await canvasPicture(page);
      return SIDE_COLORS.map((color) => picture.find(shadeOf(color, 0.2)).length > 500);
    })
    .toEqual([true, true]);
  await expectAccessible(page);

  await button("Raise an issue").click();
  await chosen.getByRole("button", { name: "Issue #1" }).click();
  const issue = page.getByRole("article", { name: "Issue" });
  const activity = page.getByRole("list", { name: "Activity" });
  await expect(issue).toContainText("Found by the check “Services”");
  await expect(issue.locator("img").first()).toBeVisible();

  await uploadBlocks(admin, projectId, withDuct(shifted(DUCT, [0, 0, 1.1])), { modelId });
  await expect(activity).toContainText("The check “Services” no longer found the cause in revision 2 of Blocks");
  await expect(activity).toContainText("changed the status from Open to Resolved");
  await expect(page.getByRole("radiogroup", { name: "Results to list" })).toHaveText("New 0Raised 0Dismissed 1");

  await uploadBlocks(admin, projectId, withDuct(DUCT), { modelId });
  await expect(activity).toContainText("changed the status from Resolved to Open");
  await expect(page.getByRole("radiogroup", { name: "Results to list" })).toHaveText("New 0Raised 1Dismissed 1");

  const {
    id: checkId,
    name,
    settings,
  } = (await admin.api.checks.list.query({ projectId })).find(({ name }) => name === "Services");
  await admin.api.checks.saveClash.mutate({ ...settings, projectId, checkId, name, a: { search: "chimney" } });
  await expect(page.getByText("Nothing was tested")).toBeVisible();
  await button("All checks").click();
  await expect(page.getByRole("listitem", { name })).toContainText("Not tested");
});

test("an IDS is uploaded, read, edited and exported, and a colleague's list follows @long", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Blocks" });
  const { id: modelId } = await uploadBlocks(admin, projectId, [WALL, PIER]);
  await uploadBlocks(admin, projectId, [WALL], { modelId });
  const path = `/projects/${projectId}?panel=checks`;
  const colleague = await openAs(await invite(admin, projectId, "viewer"), path);
  const page = await openAs(admin, path, { viewport: { width: 390, height: 800 } });
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  async function choose(menu: string, item: string) {
    await button(menu).click();
    await page.getByRole("menuitem", { name: item }).click();
  }

  const [first] = SAMPLE_REQUIREMENTS.specifications;
  const applicability = [{ kind: "entity", name: "IFCBUILDINGELEMENTPROXY" }] as const;
  const ids = writeIds({ info: { title: "Client" }, specifications: [{ ...first, applicability }] });
  const chooser = page.waitForEvent("filechooser");
  await button("Checks").click();
  await choose("Add a check", "Upload an IDS file");
  await (await chooser).setFiles({ name: "client.ids", mimeType: "text/xml", buffer: Buffer.from(ids) });
  await expect(page.getByRole("radio", { name: "New 2" })).toBeVisible();
  await expect(colleague.getByRole("listitem", { name: "Client" })).toContainText("2 results");
  await expect(colleague.getByRole("button", { name: "Add a check" })).toHaveCount(0);

  await page.getByLabel("Revision", { exact: true }).selectOption("Revision 1");
  await button("Check this revision").click();
  await expect(page.getByRole("radio", { name: "New 4" })).toBeVisible();
  await expectAccessible(page);
  const download = page.waitForEvent("download");
  await choose("More about this check", "Export as HTML");
  expect(await readFile(await (await download).path(), "utf8")).toContain("Pier");

  await button("Read the requirements").click();
  await expect(page.getByRole("dialog")).toContainText(first.name);
  await button("Close").click();
  await choose("More about this check", "Edit");
  await page.getByLabel("Title").fill("Client, second issue");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: /^Save/ }).click();
  await expect(colleague.getByRole("listitem", { name: "Client, second issue" })).toBeVisible();
});
