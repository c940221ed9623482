import { raise } from "@/server/features/issues/testing/issues";
import { invite } from "@/server/testing/client";
import { uploadBlocks, WALL } from "./support/blocks";
import { expect, test } from "./support/fixtures";

test("the filter, date and review go along to other pages, to a follower and through a reload", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "On screen" });
  await uploadBlocks(admin, projectId, [WALL]);
  const issueId = await raise(admin, projectId, { title: "Urgent", priority: "High" });
  await raise(admin, projectId, { title: "Minor" });
  const date = new Date().toISOString();
  await admin.api.issues.update.mutate({ issueId, changes: { status: "Closed" } });
  const review = await admin.api.reviews.start.mutate({ projectId, title: "Weekly", agenda: [issueId] });
  const link = `/projects/${projectId}?review=${review.id}`;
  const page = await openAs(admin, `${link}&priority=High&colorBy=priority&date=${date}`);
  const button = (name: string) => page.getByRole("button", { name, exact: true });

  const follower = await openAs(await invite(admin, projectId, "viewer"), link);
  await expect(follower.getByRole("list", { name: "Issues" }).getByRole("button")).toHaveText([/Urgent.*Open/]);
  await expect(follower.getByRole("button", { name: "Issues on the model: coloured by priority" })).toBeVisible();

  await button("Next on the agenda").click();
  await button("Back to the list").click();
  await button("Dashboard").click();
  await expect(page.getByText("These are the issues as of")).toBeVisible();
  await page.getByRole("list", { name: "Totals" }).getByRole("link", { name: "Open 1" }).click();
  await expect(page.getByRole("table").getByRole("link")).toHaveText(["Urgent"]);
  await button("Back to now").click();
  await expect(follower.getByText("No issue passes the filter")).toBeVisible();
  await expect(follower.getByRole("region", { name: "Review" })).toContainText("Following Coordinator");
  await follower.close();
  await button("Export").click();
  await expect(page.getByRole("menuitem", { name: "BCF 3.0" })).toBeDisabled();
  await page.keyboard.press("Escape");

  await page.getByRole("link", { name: "Back to the review" }).click();
  await expect(page.getByRole("region", { name: "Review" })).toContainText("1 of 1");
  await button("Add a view side by side").click();
  await expect(page).toHaveURL(/side=issues/);
  await page.reload();
  await expect(page.getByRole("region", { name: "View 2" })).toBeVisible();
});
