import { randomUUID } from "node:crypto";
import type { Locator, Page } from "@playwright/test";
import { projectPoint } from "@/core/geometry/frames";
import { personColor } from "@/core/live/colors";
import { type Client, invite } from "@/server/testing/client";
import { FLOOR, PIER, uploadBlocks } from "./support/blocks";
import { expect, test } from "./support/fixtures";
import { canvasPicture, shadeOf } from "./support/pixels";
import { cameraOn, openView } from "./support/view";

/** Flights are slow without a GPU. */
const STILL = { reducedMotion: "reduce" } as const;

const review = (page: Page) => page.getByRole("region", { name: "Review" });
const openIssue = (page: Page) => page.getByRole("article", { name: "Issue" });
const description = (page: Page) => openIssue(page).getByRole("textbox", { name: "Description" });
const connection = (page: Page) => page.getByRole("status", { name: "Connection" });
const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

async function drag(page: Page, on: Locator, from: number[], to: number[]) {
  const { x, y, width, height } = (await on.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await page.mouse.move(x + from[0] * width, y + from[1] * height);
  await page.mouse.down();
  await page.mouse.move(x + to[0] * width, y + to[1] * height, { steps: 3 });
  await page.mouse.up();
}

const orbit = (page: Page) => drag(page, page.locator("canvas").first(), [0.3, 0.5], [0.55, 0.58]);

/** The share of the 3D view in which two users see something different. */
async function difference(a: Page, b: Page) {
  const [one, other] = [await canvasPicture(a), await canvasPicture(b)];
  const samples = Array.from({ length: 60 * 60 }, (_, n) => [
    ((n % 60) * one.width) / 60,
    (Math.floor(n / 60) * one.height) / 60,
  ]);
  const differing = samples.filter(([x, y]) =>
    one.at(x, y).some((value, i) => Math.abs(value - other.at(x, y)[i]) > 24),
  );
  return differing.length / samples.length;
}

const expectSameView = (a: Page, b: Page) => expect.poll(() => difference(a, b)).toBeLessThan(0.01);
const expectOtherView = (a: Page, b: Page) => expect.poll(() => difference(a, b)).toBeGreaterThan(0.02);

async function writeComment(page: Page, text: string) {
  await openIssue(page).getByLabel("Comment", { exact: true }).fill(text);
  await button(page, "Send").click();
}

async function raise(page: Page, title: string) {
  await button(page, "New issue").click();
  await page.getByRole("form", { name: "New issue" }).getByLabel("Title").fill(title);
  await button(page, "Create issue").click();
}

/** The text without the names on others' carets. */
const typedIn = (page: Page) =>
  description(page).evaluate((editor) => {
    const copy = editor.cloneNode(true) as HTMLElement;
    for (const caret of copy.querySelectorAll(".cm-ySelectionCaret")) caret.remove();
    return copy.textContent;
  });

async function issuesCalled(user: Client, projectId: string, text: string) {
  const ids = await user.api.issues.search.query({ projectId, text });
  return Promise.all(ids.map((issueId) => user.api.issues.get.query({ issueId })));
}

test("three people hold a review, hand over the lead, lose a connection, and read the minutes", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Reviewed" });
  await uploadBlocks(admin, projectId, [FLOOR, { ...PIER, color: 0x909090, min: [2, 1, 0], max: [9, 6, 4] }]);
  await admin.api.issues.create.mutate({ id: randomUUID(), projectId, title: "Left off the agenda" });
  const engineer = await invite(admin, projectId, "editor", "Services engineer");
  const manager = await invite(admin, projectId, "commenter", "Site manager");
  const sections = [{ location: projectPoint([0, 0, 2]), direction: [0, 0, 1] as const }];
  const camera = cameraOn({ min: FLOOR.min, max: FLOOR.max }, [0.6, 0.6, -0.5]);
  const { page: first } = await openView(openAs, admin, projectId, { camera, sections });
  const second = await openAs(engineer, `/projects/${projectId}`, STILL);

  await test.step("each sees the other's avatar, cursor and selection", async () => {
    await expect(button(second, "Follow Coordinator")).toBeVisible();
    await expect(second.locator("[data-camera-of=Coordinator]")).toBeAttached();
    await first.locator("canvas").first().click();
    await expect(second.locator("[data-cursor-of=Coordinator]")).toContainText("Coordinator");
    const isTheirs = shadeOf(Number.parseInt(personColor(admin.id).slice(1), 16), 0.25);
    await expect.poll(async () => (await canvasPicture(second)).find(isTheirs).length).toBeGreaterThan(50);
    await raise(first, "Riser seven is blocked");
    await expect(button(second, /^Follow Coordinator, on #\d+$/)).toBeVisible();
  });

  await test.step("a click on an avatar follows, and moving breaks off", async () => {
    await button(second, /^Follow Coordinator/).click();
    await expect(openIssue(second)).toBeVisible();
    await expectSameView(first, second);
    await orbit(second);
    await expect(second.getByText("Following Coordinator")).toBeHidden();
    await expectOtherView(first, second);
  });

  await test.step("a review takes its agenda from the filter, and its lead's view to the others", async () => {
    await admin.api.issues.create.mutate({ id: randomUUID(), projectId, title: "Riser seven needs a sleeve" });
    await button(first, "Back to the list").click();
    await first.getByPlaceholder("Search the issues").fill("Riser seven");
    await expect(first.getByRole("list", { name: "Issues" }).getByRole("button")).toHaveCount(2);
    await button(first, "Start review").click();
    await expect(first.getByRole("list", { name: "Agenda" }).getByRole("listitem")).toHaveCount(2);
    await first.getByRole("dialog").getByLabel("Title").fill("Riser walk-through");
    await first.getByRole("dialog").getByRole("button", { name: "Start review" }).click();
    await button(second, "Join review").click();
    await second.getByRole("menuitem", { name: "Riser walk-through" }).click();
    await expect(review(second)).toContainText("Following Coordinator");

    const date = (page: Page) => page.getByRole("slider", { name: "Date" });
    for (const step of ["500", "1000"]) {
      const before = await date(first).getAttribute("aria-valuetext");
      await date(first).fill(step);
      await expect(date(first)).not.toHaveAttribute("aria-valuetext", before);
      await expect(date(second)).toHaveAttribute("aria-valuetext", await date(first).getAttribute("aria-valuetext"));
    }
    await review(first)
      .getByRole("button", { name: /^Agenda/ })
      .click();
    await first.getByRole("menuitem", { name: /is blocked/ }).click();
    await button(first, "Isolate").click();
    await button(first, "Clear the selection").click();
    await expectSameView(first, second);
    await orbit(second);
    await button(second, "Follow the lead again").click();
    await expectSameView(first, second);
  });

  await first.context().setOffline(true);
  const link = `/projects/${projectId}?review=${new URL(first.url()).searchParams.get("review")}`;
  let third = await openAs(manager, link, STILL);

  await test.step("someone who joins while the lead is cut off lands in the current state", async () => {
    await expect(review(third)).toContainText("The lead is away");
    await expect(openIssue(third)).toContainText("Riser seven is blocked");
    await expectSameView(first, third);
    await first.context().setOffline(false);
    await expect(review(third)).toContainText("Following Coordinator");
  });

  await test.step("all type in one description and draw on one markup, each with their own undo", async () => {
    // In one input, since a pause of half a second between two keys would begin another undo step.
    await description(first).focus();
    await first.keyboard.insertText("Move the duct.");
    await expect(description(third).locator(".cm-ySelectionInfo")).toHaveText("Coordinator");
    await expect.poll(() => typedIn(third)).toBe("Move the duct.");
    await description(third).press("Control+End");
    await description(third).pressSequentially(" Agreed.");
    await expect.poll(() => typedIn(first)).toBe("Move the duct. Agreed.");
    await description(first).press("Control+z");
    for (const page of [first, second]) await expect.poll(() => typedIn(page)).toBe(" Agreed.");

    await button(first, "Draw").click();
    const sheet = (page: Page) => page.getByRole("dialog", { name: "Markup" }).getByRole("application");
    await drag(first, sheet(first), [0.2, 0.2], [0.5, 0.6]);
    await button(third, "Arrow").click();
    await drag(third, sheet(third), [0.8, 0.8], [0.55, 0.55]);
    await expect(sheet(second).locator("[data-shape]")).toHaveCount(2);
    await first.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
    await expect(sheet(second).locator("[data-shape=cloud]")).toHaveCount(0);
    await expect(sheet(second).locator("[data-shape=arrow]")).toHaveCount(1);
    await button(second, "Text").click();
    await sheet(second).click();
    await second.getByLabel("Text of the markup").fill("<b>40 mm</b>");
    await second.keyboard.press("Enter");
    await expect(sheet(first).locator("[data-shape=text]")).toHaveText("<b>40 mm</b>");
    await first.getByRole("dialog").getByRole("button", { name: "Close" }).click();
    await expect(sheet(second)).toBeHidden();
  });

  await test.step("the lead is asked for and handed over", async () => {
    await button(second, "Ask for the lead").click();
    await button(first, "Hand over the lead").click();
    await expect(review(second)).toContainText("You have the lead");
    await expect(review(first)).toContainText("Following Services engineer");
    await review(second)
      .getByRole("button", { name: /^Agenda/ })
      .click();
    await second.getByRole("menuitem", { name: /needs a sleeve/ }).click();
    for (const page of [first, third]) await expect(openIssue(page)).toContainText("Riser seven needs a sleeve");
    await expect(description(third)).toBeEditable();
  });

  await test.step("what is written offline survives closing the tab, and arrives once", async () => {
    const context = third.context();
    await context.setOffline(true);
    await expect(connection(third)).toContainText("Offline");
    await description(third).pressSequentially("Typed in the basement");
    await writeComment(third, "No signal down here");
    await expect(third.getByRole("list", { name: "Comments not yet saved" })).toContainText("No signal down here");
    await button(third, "Back to the list").click();
    await raise(third, "Water in the lift pit");
    await expect(connection(third)).toContainText("3 not saved");
    await third.close();
    await context.setOffline(false);
    third = await context.newPage();
    await third.goto(link);

    await expect(first.getByRole("list", { name: "Activity" }).getByText("No signal down here")).toHaveCount(1);
    await expect.poll(() => typedIn(first)).toBe("Typed in the basement");
    await expect(connection(third)).toHaveText("Live");
    await expect
      .poll(() => issuesCalled(admin, projectId, "Water in the lift pit"))
      .toMatchObject([{ author: manager.id, viewpoints: [{ snapshot: expect.any(String) }] }]);
  });

  await test.step("ending the review writes its minutes", async () => {
    await button(second, "Leave or end the review").click();
    await second.getByRole("menuitem", { name: "End for everyone…" }).click();
    await button(second, "End review").click();
    await button(third, "Read the minutes").click();
    await expect(third.getByRole("heading", { name: "Riser walk-through" })).toBeVisible();
    await expect(third.getByRole("region", { name: "Attendees" }).getByRole("listitem")).toHaveText([
      /Coordinator/,
      /Services engineer/,
      /Site manager/,
    ]);
    await expect(third.getByRole("region", { name: "Issues" }).getByRole("listitem")).toHaveText([
      /is blocked.*Visited.*edited the description.*changed the markup/,
      /needs a sleeve.*Visited.*Site manager commented.*No signal down here/,
      /Water in the lift pit.*Created/,
    ]);
  });
});

test("a write that is refused on arrival is handed back with its text, until signing out clears it", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Refusals" });
  await admin.api.issues.create.mutate({
    id: randomUUID(),
    projectId,
    title: "Loose handrail",
    description: "Stair 2",
  });
  const user = await invite(admin, projectId, "editor");
  const page = await openAs(user, `/projects/${projectId}?issue=1`);
  await expect(description(page)).toBeEditable();

  await page.context().setOffline(true);
  await expect(connection(page)).toContainText("Offline");
  await description(page).press("End");
  await description(page).pressSequentially(", top flight");
  await writeComment(page, "Fixed this morning");
  await expect(connection(page)).toContainText("2 not saved");
  await admin.api.members.setRole.mutate({ projectId, userId: user.id, role: "viewer" });
  await page.context().setOffline(false);

  await connection(page).click();
  await expect(page.getByRole("list", { name: "Not saved", exact: true }).getByRole("listitem")).toHaveText([
    /refused.*commenter role.*Fixed this morning|refused.*may not edit.*Stair 2, top flight/,
    /refused.*commenter role.*Fixed this morning|refused.*may not edit.*Stair 2, top flight/,
  ]);
  await page.keyboard.press("Escape");
  await expect.poll(() => typedIn(page)).toBe("Stair 2");

  const countStored = () =>
    page.evaluate(async () => {
      const result = (request) =>
        new Promise<never>((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const database: IDBDatabase = await result(indexedDB.open("snagline-outbox"));
      return result(database.transaction("items").objectStore("items").count());
    });
  expect(await countStored()).toBe(2);
  await button(page, "Account").click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page.getByRole("dialog")).toContainText("2 unsent texts");
  await button(page, "Erase and sign out").click();
  await page.waitForURL("**/sign-in");
  expect(await countStored()).toBe(0);
});
