import type { Route } from "@playwright/test";
import { raise } from "@/server/features/issues/testing/issues";
import { invite } from "@/server/testing/client";
import { uploadBlocks, WALL } from "./support/blocks";
import { expect, test } from "./support/fixtures";

test("typed work outlasts the leader's next step, a reload, an upload and a lost connection", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Typed" });
  await uploadBlocks(admin, projectId, [WALL]);
  for (const title of ["Unseen", "Second", "First"]) await raise(admin, projectId, { title });
  const lead = await openAs(admin, `/projects/${projectId}?issue=3`);
  const page = await openAs(await invite(admin, projectId, "commenter"), `/projects/${projectId}`);
  const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
  const issue = page.getByRole("article", { name: "Issue" });
  const box = issue.getByLabel("Comment", { exact: true });

  await button("Follow Coordinator, on #3").click();
  await box.pressSequentially("Half");
  await lead.getByRole("button", { name: "Next issue" }).click();
  await expect(button("Follow Coordinator, on #2")).toBeVisible();
  await page.keyboard.type(" done");
  await expect(box).toHaveValue("Half done");
  await page.keyboard.press("Control+Enter");
  await expect(issue).toContainText("Second");
  await expect(lead.getByRole("article", { name: "Issue" })).toBeVisible();
  await lead.close();

  await box.fill("Begun");
  await button("Back to the list").click();
  await button("New issue").click();
  const form = page.getByRole("form", { name: "New issue" });
  await form.getByLabel("Title").fill("Crack");
  await expect(form.getByRole("button", { name: "Draw" })).toBeVisible();
  await page.reload();
  await expect(form.getByLabel("Title")).toHaveValue("Crack");

  const upload = new Promise<Route>((resolve) => void page.route("**/files", resolve));
  await form
    .locator("input[type=file]")
    .setInputFiles({ name: "note.txt", mimeType: "text/plain", buffer: Buffer.from("40 mm") });
  await form.getByLabel("Title").press("Control+Enter");
  await (await upload).continue();
  await expect(issue).toContainText("note.txt");
  const { issues } = await admin.api.issues.list.query({ projectId, filter: { text: "Crack" } });
  expect(issues).toMatchObject([{ snapshot: expect.any(String) }]);

  await button("Back to the list").click();
  await expect(page.getByRole("status", { name: "Connection" })).toHaveText("Live");
  await page.context().setOffline(true);
  await expect(page.getByRole("status", { name: "Connection" })).toContainText("Offline");
  await button("Table and board").click();
  await expect(page.getByText("That page cannot be opened without a connection.", { exact: true })).toBeVisible();
  await page.getByRole("list", { name: "Issues" }).getByText("Unseen").click();
  await expect(issue).toContainText("The server cannot be reached");
  await page.context().setOffline(false);
  await button("Previous issue").click();
  await expect(box).toHaveValue("Begun");
});
