import { CATEGORY_COLORS } from "@/core/objects/color-by";
import { SAMPLE_CLASHES, SAMPLE_WALL } from "@/workers/sample/sample-places";
import { expectAccessible } from "./support/accessibility";
import { BLOCKS, PIER, TANK, uploadBlocks, WALL } from "./support/blocks";
import { createSample, expect, test } from "./support/fixtures";
import { cameraOn, openView } from "./support/view";

const [duct] = SAMPLE_CLASHES[0].objects;
const property = (page, name) =>
  page.getByRole("region", { name: "Properties" }).locator(`dt:text-is("${name}") + dd`).first();

test("the tree selects, hides and follows the selection, and colour by storey paints what its legend says", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Tree" });
  await uploadBlocks(admin, projectId, BLOCKS);
  const { page, button, expectDrawn } = await openView(openAs, admin, projectId, {
    camera: cameraOn(PIER, [0, 1, -0.1]),
  });
  const item = (name) => page.getByRole("treeitem", { name, exact: true });
  await page.getByRole("tab", { name: "Tree" }).click();
  await page.locator("canvas").first().click();
  await expect(item("Pier")).toHaveAttribute("aria-selected", "true");
  await expect(property(page, "Storey")).toHaveText("Ground floor");

  await page.getByRole("tree").press("ArrowDown");
  await page.keyboard.press("Space");
  await expect(property(page, "Name")).toHaveText("Wall");
  await item("Pier").click({ modifiers: ["ControlOrMeta"] });
  await expect(page.getByText("2 of 2")).toBeVisible();
  await button("Deselect").click();

  await item("Blocks").dblclick();
  await item("Ground floor").getByRole("button", { name: "Hide Ground floor" }).click();
  await expectDrawn([TANK], [WALL, PIER, TANK]);
  await button("Show Ground floor").click();
  await page.getByRole("radio", { name: "By type" }).click();
  await expect(item("Building element proxy")).toContainText("5");

  await button("Colour by").click();
  await button("Storey").click();
  const legend = page.getByRole("region", { name: "Colour legend" });
  await expect(legend.getByRole("listitem")).toHaveText(["Ground floor4", "Upper floor1"]);
  const storeys = CATEGORY_COLORS.slice(0, 2).map((color, at) => ({ name: `Storey ${at}`, color }));
  await expectDrawn(storeys, [...storeys, WALL, PIER, TANK]);
  await expect(page).toHaveURL(/paint=storey/);
  await button("Stop colouring").click();
  await expectDrawn([WALL, PIER, TANK], [WALL, PIER, TANK]);
});

test.describe("in the sample", () => {
  let projectId: string;
  test.beforeAll(async ({ admin }) => {
    ({ projectId } = await createSample(admin));
  });

  test("search reaches a hidden model, and a property can be copied and coloured by", async ({ admin, openAs }) => {
    const options = { permissions: ["clipboard-read", "clipboard-write"] };
    const { page, button } = await openView(openAs, admin, projectId, { camera: SAMPLE_WALL.camera }, options);
    await button("Hide Ducts").click();
    await page.keyboard.press("/");
    await page.getByRole("combobox", { name: "Search objects" }).fill(duct.name);
    await expect(page.getByRole("option").first()).toContainText("Duct segment · Level 1 · Ducts");
    await expectAccessible(page);
    await page.keyboard.press("Enter");
    await expect(property(page, "GlobalId")).toHaveText(duct.key);
    await expect(button("Hide Ducts")).toBeVisible();
    await button("Copy GlobalId").click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(duct.key);

    await button("Search objects").click();
    await page.getByRole("combobox", { name: "Search objects" }).fill("west wall");
    await page.getByRole("option", { name: /^West wall 1/ }).click();
    await expect(property(page, "FireRating")).toHaveText("EI 60");
    await expect(property(page, "Length")).toHaveText("14.5 m");
    await button("Colour by FireRating").click();
    await expect(page.getByRole("region", { name: "Colour legend" }).getByRole("listitem")).toHaveText([
      /^EI 30/,
      /^EI 60/,
    ]);
    await expectAccessible(page);
  });

  test("on a phone the panels are sheets, and nothing is wider than the screen", async ({ admin, openAs }) => {
    const phone = {
      viewport: { width: 390, height: 780 },
      hasTouch: true,
      isMobile: true,
      colorScheme: "dark",
    } as const;
    const page = await openAs(admin, `/projects/${projectId}`, phone);
    const sheets = page.getByRole("navigation", { name: "Panels" });
    await sheets.getByRole("button", { name: "Tree" }).tap();
    await page.getByRole("treeitem", { name: "Structure" }).tap();
    await page.getByRole("treeitem", { name: "Level 1" }).tap();
    await expectAccessible(page);
    await sheets.getByRole("button", { name: "Properties" }).tap();
    await expect(property(page, "Storey")).toHaveText("Level 1");
    await sheets.getByRole("button", { name: "Issues" }).tap();
    await expect(page.getByRole("region", { name: "Properties" })).toBeHidden();
    await expectAccessible(page);
    const canvas = await page.locator("canvas").first().boundingBox();
    expect(canvas.width).toBe(390);
    expect(canvas.height).toBeGreaterThan(250);
    for (const control of await page.getByRole("banner").getByRole("button").all()) {
      await expect(control).toBeInViewport({ ratio: 1 });
    }

    await page.setViewportSize({ width: 844, height: 390 });
    await page.getByRole("button", { name: "Unfold the models panel" }).tap();
    await expect(page.getByRole("complementary")).toHaveCount(2);
    await page.setViewportSize(phone.viewport);
    await expect(page.getByRole("complementary")).toHaveCount(0);
  });

  for (const [look, options] of Object.entries({
    "light, on a desktop": { colorScheme: "light" },
    "dark, on a phone @long": { colorScheme: "dark", viewport: { width: 390, height: 780 } },
  } as const)) {
    test(`axe finds no serious fault on any other page: ${look}`, async ({ admin, openAs }) => {
      const page = await openAs(admin, `/projects/${projectId}/members`, options);
      const links = page.getByRole("navigation", { name: "Project" }).getByRole("link");
      await expect(links.first()).toHaveText("Workspace");
      const [, ...paths] = await links.evaluateAll((all) => all.map((link) => link.getAttribute("href")));
      for (const path of [...paths, "/", "/issues", "/no-such-page"]) {
        await page.goto(path);
        await expect(page.getByRole("main")).not.toBeEmpty();
        await expectAccessible(page);
      }
    });
  }
});
