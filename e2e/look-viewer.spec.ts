import { createSample, expect, test } from "./support/fixtures";
import { viewOf } from "./support/view";

test("look at the views", async ({ admin, openAs }) => {
  const { projectId } = await createSample(admin);
  const [schedule] = await admin.api.schedules.list.query({ projectId });
  const page = await openAs(admin, `/projects/${projectId}`, { reducedMotion: "reduce" });
  const view = viewOf(page, admin, projectId);
  await expect(view.button("Add a view side by side")).toBeVisible();
  await view.settled();
  await page.screenshot({ path: "/tmp/scratch/ci/shots/viewer-one.png" });
  if (schedule) await view.choose("Schedule", schedule.name).catch(() => {});
  for (let pane = 0; pane < 3; pane++) await view.button("Add a view side by side").click();
  await expect(page.locator("canvas[aria-busy=false]")).toHaveCount(4);
  await page.screenshot({ path: "/tmp/scratch/ci/shots/viewer-four.png" });
});
