import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { spanOf } from "@/core/schedule/task";
import { SCHEDULE_STATES } from "@/core/viewpoints/side-views";
import { raise } from "@/server/features/issues/testing/issues";
import { uploadModel } from "@/server/testing/client";
import { expectAccessible } from "./support/accessibility";
import { CHEST, keyOf, PIER, uploadBlocks, WALL } from "./support/blocks";
import { expect, test } from "./support/fixtures";
import { canvasPicture, readPicture, shadeOf } from "./support/pixels";
import { cameraOn, openView, viewOf } from "./support/view";

const CORPUS = process.env.SNAGLINE_CORPUS;
const BEING_BUILT = { name: "Being built", color: SCHEDULE_STATES.build.color };
const SEEN = [WALL, PIER, CHEST, BEING_BUILT];
const standingIn = (picture) =>
  [WALL, PIER, CHEST].filter(({ color }) => picture.find(shadeOf(color, 0.3)).length > 150);
const day = (text: string) => Date.parse(text) / 1000;

const scrubTo = (page: Page, share: number) => page.getByRole("slider", { name: "Date" }).fill(String(share * 1000));

async function download(page: Page, start: () => Promise<void>) {
  const started = page.waitForEvent("download");
  await start();
  return readFileSync(await (await started).path());
}

async function openFile({ page, choose }, item: string, file: object) {
  const chooser = page.waitForEvent("filechooser");
  await choose("Schedule", item);
  await (await chooser).setFiles(file);
}

/** Runs in the page: plays a video to its end, and gives its first and its last picture. */
async function playVideo(base64: string) {
  const video = Object.assign(document.createElement("video"), { muted: true });
  const next = (event: string) =>
    new Promise((resolve, reject) => {
      video.addEventListener(event, resolve);
      video.onerror = () => reject(new Error(video.error.message));
    });
  function picture() {
    const canvas = Object.assign(document.createElement("canvas"), {
      width: video.videoWidth,
      height: video.videoHeight,
    });
    canvas.getContext("2d").drawImage(video, 0, 0);
    return canvas.toDataURL().split(",")[1];
  }
  video.src = `data:video/webm;base64,${base64}`;
  const first = new Promise((resolve) => video.requestVideoFrameCallback(() => resolve(picture())));
  document.body.append(video);
  await first;
  await Promise.all([next("ended"), video.play()]);
  return [await first, picture()];
}

test("a schedule is imported, played, changed and exported, and an issue keeps its date @long", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Yard" });
  await uploadBlocks(admin, projectId, [WALL, PIER]);
  const truck = await uploadBlocks(admin, projectId, [CHEST]);
  const camera = cameraOn({ min: [0, 0, 0], max: [8, 6, 3] }, [0, 1, -1.5]);
  const view = await openView(openAs, admin, projectId, { camera });
  const { page } = view;

  const rows = [
    "Name;Start;Finish;Type;GUID",
    `Wall;01/03/26;10/03/26;Build;${keyOf(WALL)}`,
    `Pier;01/04/26;10/04/26;Demolish;${keyOf(PIER)}`,
  ];
  await openFile(view, "Import a schedule…", {
    name: "Works.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(rows.join("\n")),
  });
  await expect(page.getByText("Is the day or the month first in 01/03/26?")).toBeVisible();
  await page.getByLabel("Dates", { exact: true }).selectOption("Day first");
  await expect(page.getByText("CSV: 2 tasks, from 1 Mar 2026 to 10 Apr 2026.")).toBeVisible();
  await view.button("Import").click();
  await view.expectDrawn([WALL, CHEST], SEEN);

  const [{ id: scheduleId }] = await admin.api.schedules.list.query({ projectId });
  const keyframes = ["2026-03-15", "2026-03-25"].map((text, index) => ({
    time: day(text),
    offset: [index, 0, 0],
    degrees: 0,
  }));
  await admin.api.schedules.setMotion.mutate({
    projectId,
    scheduleId,
    motion: { modelId: truck.id, pivot: [0, 0, 0], keyframes },
  });
  await scrubTo(page, 0.1);
  await view.expectDrawn([BEING_BUILT, PIER], SEEN);
  await scrubTo(page, 0.5);
  await view.expectDrawn([WALL, PIER, CHEST], SEEN);

  await view.button("Tasks of Works").click();
  await page.getByRole("list", { name: "Tasks" }).getByText("Wall").click();
  await page.getByLabel("Planned finish").fill("2026-03-30");
  await view.button("Save the task").click();
  await view.expectDrawn([BEING_BUILT, PIER, CHEST], SEEN);
  await expectAccessible(page);
  await page.getByRole("button", { name: "New issue" }).first().click();
  await page.getByRole("form", { name: "New issue" }).getByLabel("Title").fill("The truck blocks the wall");
  await view.button("Create issue").click();
  await view.button("Back to the list").click();
  await view.button("To the end").click();

  for (const form of ["multi-variant", "original"]) {
    await view.choose("Schedule", "Export as 3D Tiles…");
    await page.getByLabel("Form", { exact: true }).selectOption(form);
    const buffer = await download(page, () => view.button("Export the tiles").click());
    await view.button("Close").click();
    await openFile(view, "Play exported 3D Tiles…", { name: "Works.zip", mimeType: "application/zip", buffer });
    await expect(page.getByText(`The ${form} form`)).toBeVisible();
    const standing = async () => standingIn(await canvasPicture(page, 1));
    await expect.poll(standing).toEqual([WALL]);
    await page.getByLabel("Date of the tiles").fill("0");
    await expect.poll(standing).toEqual([PIER]);
    await view.button("Close").click();
  }

  await view.choose("Schedule", "Export a video…");
  await page.getByLabel("Length in seconds").fill("0.125");
  const video = await download(page, () => view.button("Record").click());
  await page.goto("about:blank");
  const frames = await page.evaluate(playVideo, video.toString("base64"));
  const pictures = await Promise.all(frames.map((png) => readPicture(Buffer.from(png, "base64"))));
  expect(pictures.map(standingIn)).toEqual([[PIER], [WALL]]);

  await page.goto(`/projects/${projectId}`);
  await page.getByRole("list", { name: "Issues" }).getByText("The truck blocks the wall").click();
  await view.expectDrawn([BEING_BUILT, PIER, CHEST], SEEN);
});

test("next week's file updates a schedule, whose days are the same in Los Angeles, and a video has both views @long", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Yard" });
  const model = await uploadBlocks(admin, projectId, [WALL]);
  await raise(admin, projectId, { objects: [{ modelId: model.id, key: keyOf(WALL) }] });
  const page = await openAs(admin, `/projects/${projectId}`, {
    reducedMotion: "reduce",
    timezoneId: "America/Los_Angeles",
  });
  const view = viewOf(page, admin, projectId);
  const importRows = (...rows: string[]) =>
    openFile(view, "Import a schedule…", {
      name: "Works.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(["Name,Start,Finish", ...rows].join("\n")),
    });
  await importRows("Wall,2126-03-02,2126-03-09", "Shed,2126-03-02,2126-03-03");
  await view.button("Import").click();

  const tasks = page.getByRole("list", { name: "Tasks" });
  await tasks.getByText("Wall").click();
  const suggested = await page.getByLabel("Link by type").evaluate(({ list }) => list.options[0].value);
  await page.getByLabel("Link by type").fill(suggested);
  await view.button("Save the task").click();
  await expect(view.button("Select 1 object")).toBeVisible();

  await scrubTo(page, 0);
  await expect(page.getByRole("slider", { name: "Date" })).toHaveAttribute("aria-valuetext", "1 Mar 2126");
  await expect(page.getByText("on 1 Mar 2126")).toBeVisible();
  await scrubTo(page, 0.5);
  await view.expectDrawn([BEING_BUILT], [WALL, BEING_BUILT]);

  await importRows("Fence,2126-03-02,2126-03-03", "Wall,2126-03-04,2126-03-13");
  await expect(page.getByText("1 task keeps its links and actual dates. New: 1. Removed: 1.")).toBeVisible();
  await view.button("Update").click();
  await expect(tasks.getByText("Fence")).toBeVisible();
  await expect(page.getByText("2 tasks, 1 linked object")).toBeVisible();

  await view.choose("Schedule", "Actual");
  await expect(page.getByText("No task has actual dates")).toBeVisible();
  await view.button("Tasks of Works").click();
  await view.button("Add a view side by side").click();
  await expect(page.getByLabel("What it shows")).toHaveValue("planned");
  await page.getByLabel("Its date").fill("2126-03-08");
  await view.choose("Schedule", "Export a video…");
  await page.getByLabel("Length in seconds").fill("0.1");
  const video = await download(page, () => view.button("Record").click());
  await page.goto("about:blank");
  const [frame] = await page.evaluate(playVideo, video.toString("base64"));
  const picture = await readPicture(Buffer.from(frame, "base64"));
  const isViolet = shadeOf(BEING_BUILT.color, 0.3);
  const [left, right] = [0, 1].map(
    (side) => picture.find((color, x) => Math.floor(x / 640) === side && isViolet(color)).length,
  );
  // On the left only the legend's swatch is violet, and on the right the wall too.
  expect([left > 50, left < 500, right > 2000]).toEqual([true, true, true]);
});

test("the tasks in an IFC file build its house", async ({ admin, openAs }) => {
  test.skip(!CORPUS, "SNAGLINE_CORPUS is not set.");
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Laboratory" });
  await uploadModel(admin, projectId, join(CORPUS, "ifc/4d/mad_scientist_212.ifc"));
  const page = await openAs(admin, `/projects/${projectId}`, { reducedMotion: "reduce" });
  const view = viewOf(page, admin, projectId);
  await view.choose("Schedule", /Import the tasks of/);
  await expect(page.getByText("IFC: 43 tasks")).toBeVisible();
  await view.button("Import").click();
  await expect(page.getByRole("region", { name: "Schedule" })).toHaveAttribute("aria-busy", "false");

  await view.settled();
  const finished = await canvasPicture(page);
  async function pictureOn(date: string) {
    const [{ id: scheduleId }] = await admin.api.schedules.list.query({ projectId });
    const { start, finish } = spanOf((await admin.api.schedules.get.query({ projectId, scheduleId })).tasks);
    await page
      .getByRole("slider", { name: "Date" })
      .fill(String(Math.round((1000 * (day(date) - start)) / (finish - start))));
    await view.settled();
    const picture = await canvasPicture(page);
    const lacking = picture.find((color, x, y) => Math.abs(color[0] - finished.at(x, y)[0]) > 12).length;
    return { lacking, working: picture.find(shadeOf(BEING_BUILT.color)).length };
  }
  const [before, walls, after] = [
    await pictureOn("2021-05-04"),
    await pictureOn("2021-07-29"),
    await pictureOn("2021-10-20"),
  ];
  expect(before.lacking).toBeGreaterThan(5000);
  expect([before.working < 50, walls.working > 500, after.lacking < before.lacking / 4]).toEqual([true, true, true]);
});
