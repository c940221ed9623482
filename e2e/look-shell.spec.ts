import { startUpload, whenBuilt } from "@/server/testing/client";
import { createSample, test } from "./support/fixtures";

const folder = "/tmp/scratch/ci/shots";
const settle = async (page) => {
  await page.waitForTimeout(700);
  await page.locator("canvas[aria-busy=false]").waitFor();
};

test("look: workspace", async ({ admin, openAs }) => {
  const { projectId } = await createSample(admin);
  const p = await openAs(admin, `/projects/${projectId}`, {
    viewport: { width: 1440, height: 860 },
    reducedMotion: "reduce",
  });
  p.setDefaultTimeout(15_000);
  const shot = async (name) => {
    await p.waitForTimeout(200);
    await p.screenshot({ path: `${folder}/shell-${name}.png` });
  };
  const button = (name) => p.getByRole("button", { name, exact: true }).first();
  const step = (work) => work().catch((error) => console.log(error.message));
  await p.getByRole("list", { name: "Issues" }).getByRole("button", { name: /#10 / }).waitFor({ timeout: 60_000 });
  await settle(p);
  await shot("readme");
  for (const [name, item] of Object.entries({ edit: /^Name, disc/, position: /^Position/, details: /^Details/ })) {
    await step(async () => {
      await button("More for Ducts").click();
      await p.getByRole("menuitem", { name: item }).click();
      await shot(name);
      await p.keyboard.press("Escape");
    });
  }
  await step(async () => {
    await p.keyboard.press("?");
    await shot("keys");
    await p.keyboard.press("Escape");
    await p.emulateMedia({ colorScheme: "dark" });
    await button("Search objects").click();
    await p.keyboard.type("ei 60");
    await p.getByRole("option").first().waitFor();
    await shot("search");
    await p.keyboard.press("Enter");
    await p.getByRole("tab", { name: "Tree" }).click();
    await button("Colour by").click();
    await button("Type").click();
    await button("Colour by").click();
    await settle(p);
    await shot("colour");
    await p.keyboard.press("Escape");
  });
  await step(async () => {
    await p.setViewportSize({ width: 390, height: 780 });
    await settle(p);
    await shot("phone");
    await p.emulateMedia({ colorScheme: "light" });
    for (const name of ["Tree", "Properties", "Issues"]) {
      await p.getByRole("navigation", { name: "Panels" }).getByRole("button", { name }).click();
      await settle(p);
      await shot(`phone-${name}`);
    }
  });
  for (const path of ["members", "settings", "reviews", "checks", "../..", "../../account", "../../admin"]) {
    await step(async () => {
      await p.setViewportSize({ width: 1100, height: 700 });
      await p.goto(`/projects/${projectId}/${path}`);
      await p.waitForTimeout(500);
      const name = path.replace(/\W/g, "") || "home";
      await shot(name);
      await p.setViewportSize({ width: 390, height: 700 });
      await shot(`narrow-${name}`);
    });
  }
});

test("look: railway", async ({ admin, openAs }) => {
  const { id } = await admin.api.projects.create.mutate({ name: "Railway" });
  for (const name of ["RFI-signalling.zip", "RFI-track-07.zip"]) {
    await startUpload(admin, id, `${process.env.SNAGLINE_CORPUS}/ifc/fed-rfi-railway/${name}`);
  }
  await whenBuilt(admin, id, 2);
  const p = await openAs(admin, `/projects/${id}?paint=model`, { reducedMotion: "reduce" });
  await settle(p);
  await p.screenshot({ path: `${folder}/shell-railway-all.png` });
  await p.keyboard.press("/");
  await p.keyboard.type("ifcsignal");
  await p.getByRole("option").first().click();
  await settle(p);
  await p.locator("canvas").first().hover();
  await p.mouse.wheel(0, 900);
  await settle(p);
  await p.screenshot({ path: `${folder}/shell-railway-near.png` });
});
