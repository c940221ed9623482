import { randomUUID } from "node:crypto";
import type { Page } from "@playwright/test";
import { MEANING_COLORS } from "@/core/issues/lists";
import { DAY, dueDateOn, now } from "@/core/issues/time";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { comment, picture, raise } from "@/server/features/issues/testing/issues";
import { type Client, invite } from "@/server/testing/client";
import { SAMPLE_OVERVIEW } from "@/workers/sample/sample-places";
import { type Block, CHEST, FLOOR, keyOf, middleOf, PIER, shifted, uploadBlocks, WALL } from "./support/blocks";
import { createSample, expect, test } from "./support/fixtures";
import { canvasPicture, shadeOf } from "./support/pixels";
import { cameraOn, openView } from "./support/view";

const FROM_SOUTH = cameraOn({ min: [-1, -1, 0], max: [9, 6, 3] }, [0, 1, -0.05]);
const GREY_BLOCKS = [FLOOR, WALL, PIER, CHEST].map((block) => ({ ...block, color: FLOOR.color }));

const listed = (page: Page) => page.getByRole("list", { name: "Issues" }).getByRole("button");
const pins = (page: Page) => page.getByRole("region", { name: "Pins" }).getByRole("button");
const opened = (page: Page) => page.getByRole("article", { name: "Issue" });
const newProject = async (owner: Client) => (await owner.api.projects.create.mutate({ name: "Issues" })).id;

/** Waits until the model shows the colours of just these meanings. */
function expectColors(page: Page, meanings: string[]) {
  async function drawn() {
    const canvas = await canvasPicture(page);
    return Object.keys(MEANING_COLORS).filter((name) => canvas.find(shadeOf(MEANING_COLORS[name])).length > 400);
  }
  return expect.poll(drawn).toEqual(meanings);
}

test("scrubbing the timeline recolours the model, the pins and the list, and fetches no tile", async ({
  admin,
  openAs,
}) => {
  const { projectId } = await createSample(admin);
  const { page, settled, choose } = await openView(openAs, admin, projectId, { camera: SAMPLE_OVERVIEW });
  const { total, issues } = await admin.api.issues.list.query({ projectId });
  const slider = page.getByRole("slider", { name: "Date" });
  const legend = page.getByRole("list", { name: "Legend" }).getByRole("listitem");
  await expectColors(page, ["open", "resolved", "closed"]);
  await settled();
  const tiles: string[] = [];
  page.on("request", (request) => request.url().includes("/builds/") && tiles.push(request.url()));

  await slider.fill("0");
  await expectColors(page, []);
  await expect(page.getByText("There were no issues on this date")).toBeVisible();
  await expect(pins(page)).toHaveCount(0);

  // The first issue is on the east wall: raised 122 days ago, resolved 96 days ago and closed 88 days ago.
  const start = now() - 1.02 * (now() - issues[0].createdAt);
  const scrubTo = (daysAgo: number) => slider.fill(String(Math.round(1000 * (1 - (daysAgo * DAY) / (now() - start)))));
  await scrubTo(120);
  await expectColors(page, ["open"]);
  await expect(legend).toHaveText(["Open 1"]);
  await expect(listed(page)).toHaveText([/#1 .*Open/]);
  await expect(pins(page)).toHaveAccessibleName(/^#1 .*\(Open\)$/);
  await scrubTo(93);
  await expect(listed(page).last()).toContainText("Resolved");
  await expectColors(page, ["open", "resolved"]);

  await choose("Issues on the model: coloured by status", "Priority");
  await expect(legend).toHaveText(["Critical 1", "High 2", "Normal 2"]);
  await expectColors(page, []);
  expect(tiles).toEqual([]);

  // The whole history plays in 15 seconds. The test moves the clock, since a slow browser would skip the moment.
  const [seventh, eighth] = issues.slice(6).map(({ createdAt }) => createdAt);
  const playMs = (15_000 * ((seventh + eighth) / 2 - (now() - 93 * DAY))) / (now() - start);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.getByRole("button", { name: "Play the history" }).click();
  await expect(page.getByRole("button", { name: "Pause" })).toBeVisible();
  await page.clock.fastForward(Math.round(playMs));
  await expect(listed(page).first()).toContainText("#7");
  await page.getByRole("button", { name: "Back to now" }).click();
  await expect(listed(page).first()).toContainText(`#${total}`);
});

test("a remark holds the picked object, and two people work on it without overwriting each other", async ({
  admin,
  openAs,
}) => {
  const projectId = await newProject(admin);
  const [engineer, model] = await Promise.all([
    invite(admin, projectId, "editor", "Engineer"),
    uploadBlocks(admin, projectId, GREY_BLOCKS),
  ]);
  const { page, projector } = await openView(openAs, admin, projectId, { camera: FROM_SOUTH });
  await page.mouse.click(...(await projector())([2, 0, 2]));
  await expect(page.getByRole("region", { name: "Properties" })).toContainText("Wall");
  await page.keyboard.press("n");
  const form = page.getByRole("form", { name: "New issue" });
  await form.getByLabel("Title").fill("  ");
  await form.getByLabel("Description").fill("<img src=x onerror=alert(1)>");
  await form.getByLabel("Assignee").selectOption("Engineer");
  await form.getByRole("button", { name: "Create issue" }).click();
  await expect(form.getByLabel("Title")).toHaveAccessibleDescription("Give the issue a title.");
  await form.getByLabel("Title").fill("Crack");
  await form.getByRole("button", { name: "Create issue" }).click();

  await expect(opened(page)).toContainText("<img src=x onerror=alert(1)>");
  await expect(page).toHaveURL(/issue=1/);
  await expectColors(page, ["open"]);
  const [{ id: issueId, state, storeys, snapshot }] = (await admin.api.issues.list.query({ projectId })).issues;
  expect(state).toMatchObject({ assignee: engineer.id, objects: [{ modelId: model.id, key: keyOf(WALL) }] });
  expect(state.pin.point).toEqual([2, 0, 2].map((value) => expect.closeTo(value, 1)));
  expect([storeys, snapshot]).toEqual([["Ground floor"], expect.any(String)]);

  const title = opened(page).getByLabel("Title");
  await title.fill("Crack in the wall");
  await engineer.api.issues.update.mutate({ issueId, changes: { title: "Wide crack", status: "Resolved" } });
  await expect(opened(page).getByLabel("Status")).toHaveValue("Resolved");
  await title.press("Enter");
  await expect(opened(page).getByRole("alert")).toContainText(
    "Engineer changed the title from “Crack” to “Wide crack”",
  );
  await expect(title).toHaveValue("Crack in the wall");
  await title.press("Enter");
  const activity = page.getByRole("list", { name: "Activity" });
  await expect(activity).toContainText("Coordinator changed the title from “Wide crack” to “Crack in the wall”");
  await expectColors(page, ["resolved"]);

  const box = page.getByRole("textbox", { name: "Comment" });
  await box.pressSequentially("Ask @eng");
  await box.press("Enter");
  await box.evaluate(
    (area, bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([new Uint8Array(bytes)], "photo.png", { type: "image/png" }));
      area.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    [...(await picture())],
  );
  await expect(page.getByRole("list", { name: "Files to attach" })).toContainText("photo.png");
  await page.getByRole("button", { name: "Send" }).click();
  await expect(activity.getByRole("img", { name: "photo.png" })).toBeVisible();
  expect((await engineer.api.notifications.list.query()).latest[0].text).toBe(
    "Coordinator mentioned you: “Ask @Engineer”",
  );
  await comment(engineer, issueId, "It is only the plaster");
  await expect(activity).toContainText("It is only the plaster");
});

test("pins gather, dim and follow the filter, keys step through issues, and a pin follows its object @long", async ({
  admin,
  openAs,
}) => {
  const projectId = await newProject(admin);
  const model = await uploadBlocks(admin, projectId, GREY_BLOCKS);
  function on(block: Block, point: number[]) {
    const object = { modelId: model.id, key: keyOf(block) };
    const view = { ...EMPTY_VIEWPOINT, camera: cameraOn(block, [0, 1, -0.05]), selection: [object] };
    return {
      title: block.name,
      objects: [object],
      pin: { object, point },
      viewpoints: [{ id: randomUUID(), view, snapshot: null }],
    };
  }
  await raise(admin, projectId, { ...on(WALL, [3.5, 0, 2.5]), priority: "High" });
  await raise(admin, projectId, on(WALL, [3.55, 0, 2.5]));
  await raise(admin, projectId, on(CHEST, middleOf(CHEST)));
  await raise(admin, projectId, on(PIER, [7, 0, 1]));
  const { page, projector } = await openView(openAs, admin, projectId, { camera: FROM_SOUTH });
  await expect(pins(page)).toHaveText(["2", "#3", "#4"]);
  await expect(pins(page).nth(1)).toHaveAttribute("data-dimmed");
  await expect(pins(page).nth(2)).not.toHaveAttribute("data-dimmed");

  await page.mouse.click(...(await projector())([1, 0, 2.5]));
  await page.getByRole("button", { name: "Filter", exact: true }).click();
  await page.getByLabel("On the selected objects").check();
  await expect(listed(page)).toHaveText([/#2/, /#1/]);
  await page.getByRole("dialog").getByText("Priority").click();
  await page.getByLabel("High").check();
  await expect(pins(page)).toHaveText(["#1"]);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Clear all" }).click();
  await expect(listed(page)).toHaveCount(4);

  await page.keyboard.press("j");
  await expect(opened(page).getByLabel("Title")).toHaveValue("Pier");
  await page.keyboard.press("j");
  await expect(page.getByRole("region", { name: "Properties" })).toContainText("Chest");
  await page.keyboard.press("k");
  await expect(page.getByRole("region", { name: "Properties" })).toContainText("Pier");

  const pin = pins(page).filter({ hasText: "#4" });
  async function expectPinAt(point: number[]) {
    const [x] = (await projector())(point);
    await expect.poll(async () => Math.abs((await pin.boundingBox()).x - x)).toBeLessThan(2);
  }
  await expectPinAt([7, 0, 1]);
  await uploadBlocks(admin, projectId, GREY_BLOCKS.with(2, shifted(GREY_BLOCKS[2], [0.5, 0, 0])), {
    modelId: model.id,
  });
  await expect(opened(page)).toContainText("published a revision of Blocks that moved 1 object");
  await expectPinAt([7.5, 0, 1]);
  await page.getByRole("radio", { name: "As raised" }).click();
  await expectPinAt([7, 0, 1]);
  const toVerify = async () =>
    (await admin.api.issues.list.query({ projectId, filter: { needsVerification: true } })).issues;
  expect(await toVerify()).toMatchObject([{ number: 4 }]);
  await page.getByRole("button", { name: "Mark verified" }).click();
  await expect.poll(toVerify).toEqual([]);
});

test("the dashboard leads to the table, which edits in bulk, saves filters and turns into a board @long", async ({
  admin,
  openAs,
}) => {
  const projectId = await newProject(admin);
  const manager = await invite(admin, projectId, "editor", "Site manager");
  for (const title of ["Late one", "Late two"])
    await raise(admin, projectId, { title, dueDate: dueDateOn("2020-01-01") });
  await raise(admin, projectId, { title: "In time", assignee: manager.id });
  const page = await openAs(manager, `/projects/${projectId}/dashboard`);
  const titles = page.getByRole("table").getByRole("link");

  await page.getByRole("link", { name: "Overdue 2" }).click();
  await expect(titles).toHaveText(["Late two", "Late one"]);
  await page.getByRole("button", { name: "Saved filters" }).click();
  await page.getByLabel("Save the present filter as").fill("For Friday");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await page.getByLabel("Tick all").check();
  await page.getByRole("group", { name: "Ticked issues" }).getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("No issue passes the filter")).toBeVisible();
  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByRole("group", { name: "Ticked issues" }).getByRole("button", { name: "Priority" }).click();
  await page.getByRole("menuitem", { name: "Critical" }).click();
  await expect(page.getByRole("cell", { name: "Critical" })).toHaveCount(2);

  await page.goto(`/projects/${projectId}/issues?layout=board`);
  await page.getByRole("link", { name: /Late one/ }).dragTo(page.getByRole("region", { name: "Resolved" }));
  await expect(page.getByRole("region", { name: "Resolved" })).toContainText("Late one");
  await page.getByRole("button", { name: "Saved filters" }).click();
  await page.getByRole("button", { name: "For Friday", exact: true }).click();
  await expect(page.getByRole("main").getByRole("listitem")).toHaveText([/Late two/]);

  await page.getByRole("button", { name: "Notifications: 1 unread" }).click();
  await expect(page.getByRole("dialog")).toContainText("Coordinator assigned it to you");
  await page.getByRole("link", { name: "My issues" }).click();
  await page
    .getByRole("list", { name: "My issues" })
    .getByRole("link", { name: /In time/ })
    .click();
  await expect(opened(page).getByLabel("Title")).toHaveValue("In time");
  await expect(page.getByRole("button", { name: "Notifications", exact: true })).toBeVisible();
});

test("an owner renames a status, and is told of a name that is taken @long", async ({ admin, openAs }) => {
  const projectId = await newProject(admin);
  const issueId = await raise(admin, projectId);
  const page = await openAs(admin, `/projects/${projectId}/lists`);
  const statuses = page.getByRole("region", { name: "Statuses" });
  await statuses.getByLabel("Name").first().fill("closed");
  await statuses.getByRole("button", { name: "Save" }).click();
  await expect(statuses.getByRole("alert")).toHaveText("“Closed” is in the list twice.");
  await statuses.getByLabel("Name").first().fill("Raised");
  await statuses.getByRole("button", { name: "Save" }).click();
  await expect.poll(async () => (await admin.api.issues.get.query({ issueId })).status).toBe("Raised");
});
