import { randomUUID } from "node:crypto";
import { invite, PASSWORD } from "@/server/testing/client";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";

test("signing in explains a wrong password, and leads back to the page that was asked for", async ({ admin, page }) => {
  const { id } = await admin.api.projects.create.mutate({ name: "Depot" });
  await page.goto(`${admin.url}/projects/${id}/members`);
  await page.getByLabel("Email").fill(admin.email);
  await page.getByLabel("Password").fill("not the password");
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page.getByText("The email address or the password is wrong.")).toBeVisible();
  await expectAccessible(page);

  await page.getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Members" })).toBeVisible();

  await page.getByRole("button", { name: "Account" }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
});

test("an owner invites a colleague, changes their role, revokes the link and removes them", async ({
  admin,
  openAs,
  page: guest,
}) => {
  const { id } = await admin.api.projects.create.mutate({ name: "<b>School</b>" });
  const owner = await openAs(admin, `/projects/${id}/members`);
  await owner.getByLabel("Role", { exact: true }).selectOption("viewer");
  await owner.getByRole("button", { name: "Create link" }).click();
  const link = await owner.getByRole("textbox", { name: "Invitation link" }).inputValue();

  await guest.goto(link);
  await expect(guest.getByRole("heading", { name: "Join <b>School</b>" })).toBeVisible();
  await guest.getByLabel("Name").fill("Site manager");
  await guest.getByLabel("Email").fill(`${randomUUID()}@example.com`);
  await guest.getByLabel("Password").fill("short");
  await guest.getByRole("button", { name: "Create account and join" }).click();
  await expect(guest.getByLabel("Password")).toHaveAccessibleDescription("Use at least 10 characters.");
  await expectAccessible(guest);
  await guest.getByLabel("Password").fill(PASSWORD);
  await guest.keyboard.press("Enter");
  await expect(guest.getByText("An editor of this project can add them.")).toBeVisible();

  await owner.getByLabel("Role of Site manager").selectOption("editor");
  await expect(guest.getByRole("button", { name: "Add models" }).first()).toBeVisible();
  await expectAccessible(owner);

  await owner.getByRole("button", { name: "Revoke" }).click();
  await owner.getByRole("button", { name: "Remove Site manager" }).click();
  await owner.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(guest.getByText("You cannot open this project")).toBeVisible();
  await guest.goto(link);
  await expect(guest.getByText("This link does not work")).toBeVisible();
});

test("a project is created, renamed and deleted @long", async ({ admin, openAs }) => {
  const { id } = await admin.api.projects.create.mutate({ name: "Clinic" });
  const page = await openAs(await invite(admin, id, "viewer"), "/");
  await page.getByRole("button", { name: "New project" }).click();
  await page.getByLabel("Project name").fill("   ");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Enter a name.")).toBeVisible();
  await page.getByLabel("Project name").fill("Libary");
  await page.keyboard.press("Enter");

  await page.getByRole("button", { name: "Libary" }).click();
  await page.getByRole("menuitem", { name: "Settings", exact: true }).click();
  await page.getByLabel("Project name").fill("Library");
  await page.getByRole("button", { name: "Rename", exact: true }).click();
  await expect(page).toHaveTitle("Library · Snagline");

  await page.getByRole("button", { name: "Delete…" }).click();
  await expect(page.getByRole("button", { name: "Delete project" })).toBeDisabled();
  await page.getByLabel("Type the project’s name").fill("Library");
  await page.getByRole("button", { name: "Delete project" }).click();
  await expect(page.getByRole("heading", { level: 2 })).toHaveText(["Clinic"]);
});
