import { readFile } from "node:fs/promises";
import { readIds } from "@/core/ids/read-ids";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";

test("requirements are written in a form, read in plain words and downloaded @long", async ({ admin, openAs }) => {
  const { id } = await admin.api.projects.create.mutate({ name: "Requirements" });
  const page = await openAs(admin, `/projects/${id}`);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const field = (name: string) => page.getByRole("dialog").getByLabel(name, { exact: true });
  async function choose(menu: string, item: string) {
    await button(menu).click();
    await page.getByRole("menuitem", { name: item }).click();
  }

  await page.getByRole("tab", { name: "Checks" }).click();
  await choose("Add a check", "Write requirements");
  await field("Title").fill("Fire safety");
  await field("Name").fill("Walls have a rating");
  await choose("Add requirement", "Property");
  await field("Property set").fill("Pset_WallCommon");
  await field("Property").last().fill("FireRating");
  await field("Value: test").selectOption("matches");
  await field("Value matches").fill("EI ([0-9]+)+");
  await choose("Restrict value further", "and has a length");
  await field("Value has a length: At most").fill("6");

  await button("Save").click();
  await expect(field("Class")).toBeFocused();
  await expect(field("Value matches")).toHaveAccessibleDescription(/backtrack/);
  await expectAccessible(page);
  await field("Class").fill("IfcWall");
  await field("Value matches").fill("EI [0-9]+");
  await button("Save").click();

  await button("Read the requirements").click();
  await expect(page.getByRole("list", { name: "Specifications" })).toContainText(
    "Must have the property “FireRating” in “Pset_WallCommon” with a value matching “EI [0-9]+” and of at most 6 characters",
  );
  await expectAccessible(page);
  await button("Close").click();

  const download = page.waitForEvent("download");
  await choose("More about this check", "Download the IDS file");
  const [specification] = readIds(await readFile(await (await download).path()), 100).specifications;
  expect(specification).toMatchObject({
    applicability: [{ kind: "entity", name: "IFCWALL" }],
    requirements: [{ baseName: "FireRating", value: { patterns: ["EI [0-9]+"], maxLength: 6 } }],
  });
});
