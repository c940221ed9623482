import { expectAccessible } from "./support/accessibility";
import { keyOf, PIER, uploadBlocks, WALL } from "./support/blocks";
import { expect, test } from "./support/fixtures";
import { canvasPicture, shadeOf } from "./support/pixels";
import { cameraOn, openView } from "./support/view";

test("plan and actual stand side by side, each view on its own date, with linked or free cameras @long", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Two views" });
  await uploadBlocks(admin, projectId, [WALL, PIER]);
  const body = [
    "Name,Start,Finish,Actual start,Actual finish,GUID",
    `Wall,2026-03-01,2026-03-10,2026-03-01,2026-03-10,${keyOf(WALL)}`,
    `Pier,2026-03-11,2026-03-20,2026-04-11,2026-04-20,${keyOf(PIER)}`,
  ].join("\n");
  const upload = await admin.fetch(`/api/projects/${projectId}/schedules?fileName=Works.csv`, { method: "POST", body });
  const schedule = { projectId, ...(await upload.json()) };
  await expect.poll(async () => (await admin.api.schedules.preview.query(schedule)).status).not.toBe("reading");
  await admin.api.schedules.confirm.mutate(schedule);

  const view = await openView(openAs, admin, projectId, {
    camera: cameraOn({ min: [0, 0, 0], max: [8, 2, 3] }, [0, 1, -0.3]),
    schedule: { id: schedule.scheduleId, view: "planned" },
    date: Date.parse("2026-04-01") / 1000,
  });
  const { page } = view;
  const pane = page.getByRole("region", { name: "View 2" });
  /** The pixels of the wall and of the pier. */
  async function areasIn(canvas: number) {
    await expect(page.locator("canvas[aria-busy=true]")).toHaveCount(0);
    const picture = await canvasPicture(page, canvas);
    return [WALL, PIER].map(({ color }) => picture.find(shadeOf(color, 0.3)).length);
  }
  const standingIn = async (canvas: number) => (await areasIn(canvas)).map((area) => area > 150);
  const wallRatio = async () => (await areasIn(1))[0] / (await areasIn(0))[0];

  await view.button("Add a view side by side").click();
  await expect(pane.getByLabel("What it shows")).toHaveValue("actual");
  await expect.poll(() => standingIn(1)).toEqual([true, false]);
  expect(await standingIn(0)).toEqual([true, true]);
  await pane.getByLabel("Its date").fill("2026-05-01");
  await expect.poll(() => standingIn(1)).toEqual([true, true]);
  await expectAccessible(page);

  const [linkedArea] = await areasIn(0);
  await pane.locator("canvas").press("-");
  await expect.poll(async () => (await areasIn(0))[0]).toBeLessThan(0.9 * linkedArea);
  await expect.poll(wallRatio).toBeCloseTo(1, 1);
  await pane.getByRole("button", { name: "Link the camera" }).click();
  await pane.locator("canvas").press("-");
  await expect.poll(wallRatio).toBeLessThan(0.9);

  await pane.getByRole("button", { name: "Close this view" }).click();
  await expect(page.locator("canvas")).toHaveCount(1);
});
