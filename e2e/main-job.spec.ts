import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { personColor } from "@/core/live/colors";
import { bcfSchemaErrors } from "@/server/features/bcf/testing/schema-errors";
import { extractImages, extractText } from "@/server/features/reports/testing/read-pdf";
import { PASSWORD, signIn, whenBuilt } from "@/server/testing/client";
import { startProcess } from "@/server/testing/server-process";
import { test as base, expect } from "./support/fixtures";
import { canvasPicture, shadeOf } from "./support/pixels";

const CORPUS = process.env.SNAGLINE_CORPUS;
const OPEN_COLOR = 0xd55e00;
const TITLE = "Crack <b>here</b> & Übergang";
const COMMENT = "Seen on site this morning.";

/** Each test starts from an empty installation, as a new user does. */
const test = base.extend<{ url: string; colleague: Page }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  url: async ({}, use) => {
    if (process.env.SNAGLINE_TEST_URL_IS_NEW) return use(process.env.SNAGLINE_TEST_URL);
    const data = mkdtempSync(join(tmpdir(), "snagline-e2e-"));
    const server = await startProcess(["serve", "--port", "0", "--data", data], { DATABASE_URL: "" });
    await use(server.url);
    await server.stop();
    rmSync(data, { recursive: true, force: true });
  },
  colleague: async ({ browser }, use) => {
    const page = await browser.newPage();
    await use(page);
    await page.close();
  },
});
test.use({ contextOptions: { reducedMotion: "reduce" } });

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

async function createAccount(page: Page, name: string, email: string) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Create account" }).click();
}

async function picture(page: Page) {
  await expect(page.locator("canvas").first()).toHaveAttribute("aria-busy", "false");
  return canvasPicture(page);
}

type Picture = Awaited<ReturnType<typeof picture>>;

/** The share of sampled pixels that differ clearly. */
function difference(a: Picture, b: Pick<Picture, "at">) {
  const points = Array.from({ length: 2500 }, (_, i) => [
    ((i % 50) * a.width) / 50,
    (Math.floor(i / 50) * a.height) / 50,
  ]);
  const differs = ([x, y]: number[]) => a.at(x, y).some((channel, index) => Math.abs(channel - b.at(x, y)[index]) > 12);
  return points.filter(differs).length / points.length;
}

const countOf = async (page: Page, color: number, tolerance?: number) =>
  (await picture(page)).find(shadeOf(color, tolerance)).length;

async function navigate(page: Page) {
  const box = await page.locator("canvas").first().boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const drag = async (button: "left" | "right", by: number) => {
    await page.mouse.down({ button });
    await page.mouse.move(x + by, y, { steps: 2 });
    await page.mouse.up({ button });
  };
  for (const move of [() => drag("left", 40), () => drag("right", 20), () => page.mouse.wheel(0, -300)]) {
    const before = await picture(page);
    await page.mouse.move(x, y);
    await move();
    await expect.poll(async () => difference(before, await picture(page))).toBeGreaterThan(0.02);
  }
  return { x, y };
}

async function download(page: Page, item: string) {
  await button(page, "Export").click();
  const started = page.waitForEvent("download", { timeout: 120_000 });
  await page.getByRole("menuitem", { name: item }).click();
  const bytes = readFileSync(await (await started).path());
  await page.keyboard.press("Escape");
  return new Uint8Array(bytes);
}

async function checkExports(page: Page) {
  const pdf = await download(page, "PDF report");
  const { text } = await extractText(pdf.slice());
  const issuePage = text.findLastIndex((each) => each.includes(TITLE));
  expect(text[issuePage]).toContain("Site manager");
  expect(text.slice(issuePage).join()).toContain(COMMENT);
  const snapshots = (await extractImages(pdf.slice(), issuePage + 1)).filter(({ width }) => width >= 600);
  expect(Math.max(...snapshots.map(({ data }) => new Set(data).size))).toBeGreaterThan(50);

  const bcf = await download(page, "BCF 3.0");
  const entries = unzipSync(bcf);
  const markup = Object.keys(entries).find(
    (path) => path.endsWith("markup.bcf") && strFromU8(entries[path]).includes(COMMENT),
  );
  const topic = Object.keys(entries).filter((path) => path.startsWith(markup.split("/")[0]));
  expect(topic.some((path) => /\.(png|jpg)$/.test(path))).toBe(true);
  expect(strFromU8(entries[topic.find((path) => path.endsWith(".bcfv"))])).toMatch(/<Selection>\s*<Component IfcGuid/);
  return bcf;
}

async function walkThrough(page: Page, colleague: Page, url: string, startProject: () => Promise<number>) {
  await page.goto(url);
  await createAccount(page, "Coordinator", "coordinator@example.com");
  const modelCount = await startProject();
  await page.waitForURL(/\/projects\//);
  const workspace = page.url().split("?")[0];
  const coordinator = await signIn(url, "coordinator@example.com");
  await whenBuilt(coordinator, workspace.split("/").at(-1), modelCount);
  await expect(page.getByText("Revision 1")).toHaveCount(modelCount);

  const members = await page.context().newPage();
  await members.goto(`${workspace}/members`);
  await members.getByLabel("Role", { exact: true }).selectOption("commenter");
  await button(members, "Create link").click();
  await colleague.goto(await members.getByRole("textbox", { name: "Invitation link" }).inputValue());
  await members.close();
  await createAccount(colleague, "Site manager", "site@example.com");

  const covered = (seen: Picture) => difference(seen, { at: (_x, y) => seen.at(0, y) });
  for (const each of [page, colleague])
    await expect.poll(async () => covered(await picture(each))).toBeGreaterThan(0.08);

  const outline = Number.parseInt(personColor(coordinator.id).slice(1), 16);
  const outlineBefore = await countOf(colleague, outline, 0.04);
  const { x, y } = await navigate(page);
  await page.mouse.click(x, y);
  const properties = page.getByRole("region", { name: "Properties" });
  for (const text of [/Ifc[A-Z]\w+/, "Storey", /Pset_\w+/]) await expect(properties).toContainText(text);
  await expect.poll(() => countOf(colleague, outline, 0.04)).toBeGreaterThan(outlineBefore + 20);

  await page.keyboard.press("n");
  const form = page.getByRole("form", { name: "New issue" });
  await form.getByLabel("Title").fill(TITLE);
  await form.getByLabel("Assignee").selectOption({ label: "Site manager" });
  await button(page, "Create issue").click();
  await expect(page.getByRole("article", { name: "Issue" })).toContainText(TITLE);

  await colleague.getByRole("list", { name: "Issues" }).getByText(TITLE).click();
  await button(colleague, "Clear the selection").click();
  await expect.poll(async () => difference(await picture(page), await picture(colleague))).toBeLessThan(0.05);
  await colleague.getByRole("textbox", { name: "Comment" }).fill(COMMENT);
  await button(colleague, "Send").click();
  await expect(page.getByRole("list", { name: "Activity" })).toContainText(COMMENT);
  await colleague.goto("about:blank");

  await button(page, "Back to the list").click();
  await page.keyboard.press("Escape");
  // Filtered, since the sample has more pressing issues on the same objects.
  const search = page.getByPlaceholder("Search the issues");
  await search.fill("Nowhere");
  await expect.poll(() => countOf(page, OPEN_COLOR)).toBeLessThan(100);
  await search.fill("Crack");
  await expect.poll(() => countOf(page, OPEN_COLOR)).toBeGreaterThan(500);
  return checkExports(page);
}

test("two people go from the first account to a report, on the sample", async ({ page, colleague, url }) => {
  await walkThrough(page, colleague, url, async () => {
    await button(page, "Open the sample project").click();
    return 4;
  });
});

test("two people go from the first account to a report, on an uploaded house @long", async ({
  page,
  colleague,
  url,
}) => {
  test.skip(!CORPUS, "SNAGLINE_CORPUS is not set.");
  const bcf = await walkThrough(page, colleague, url, async () => {
    await button(page, "New project").click();
    await page.getByLabel("Project name").fill("House");
    await button(page, "Create project").click();
    const chooser = page.waitForEvent("filechooser");
    await button(page, "Add models").first().click();
    await (await chooser).setFiles(join(CORPUS, "ifc/buildings/AC20-FZK-Haus.ifc"));
    return 1;
  });
  expect(await bcfSchemaErrors(bcf, "3.0")).toEqual([]);
});
