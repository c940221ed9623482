import { readFile } from "node:fs/promises";
import { bcfOf, guid, markupXml } from "@/server/features/bcf/testing/example-file";
import { runImport } from "@/server/features/reports/testing/run-export";
import { expect, test } from "./support/fixtures";

test("a BCF file is previewed, merged with a conflict settled, and exported again as a table", async ({
  admin,
  openAs,
}) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Exchange" });
  await runImport(admin, projectId, bcfOf([markupXml(1, { title: "Door too narrow" })]));
  const [{ id: issueId }] = (await admin.api.issues.list.query({ projectId })).issues;
  await admin.api.issues.update.mutate({ issueId, changes: { status: "Closed" } });
  const reply = bcfOf([
    markupXml(1, { title: "Door too narrow", status: "On hold", modified: "2024-06-01T00:00:00Z" }),
    markupXml(2, { title: "Missing lintel" }),
    "<Markup>",
  ]);

  const page = await openAs(admin, `/projects/${projectId}`);
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: "Import BCF…" }).click();
  await page
    .getByLabel("Choose a BCF file")
    .setInputFiles({ name: "reply.bcf", mimeType: "application/zip", buffer: Buffer.from(reply) });
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("region", { name: "Conflicts" })).toContainText(/Here: Closed.*File: On hold/);
  await expect(dialog.getByRole("list", { name: "Damaged topics" })).toContainText(guid(3));
  await dialog.getByLabel("Use the file's").check();
  await dialog.getByRole("button", { name: "Import" }).click();
  await dialog.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("list", { name: "Issues" })).toContainText("Missing lintel");

  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: "More formats and options…" }).click();
  await dialog.getByLabel("Time").selectOption("Changes in a period");
  await dialog.getByLabel("Format").selectOption("CSV");
  const download = page.waitForEvent("download");
  await dialog.getByRole("button", { name: "Export" }).click();
  const table = await readFile(await (await download).path(), "utf8");
  expect(table).toMatch(/1,Door too narrow,On hold,Changed,.*from Open to Closed/);
  expect(table).not.toContain("Missing lintel");
});

test("a tool is let in on the consent page, and revoked on the account page", async ({ admin, openAs }) => {
  const redirect_url = `${admin.url}/healthz`;
  const registration = { method: "POST", body: JSON.stringify({ client_name: "Model checker", redirect_url }) };
  const client = await (await fetch(`${admin.url}/foundation/oauth2/register`, registration)).json();
  const page = await openAs(admin, `/authorize?response_type=code&client_id=${client.client_id}&state=7`);
  await expect(page.getByRole("heading")).toHaveText("Let Model checker use Snagline?");
  await page.getByRole("button", { name: "Allow" }).click();
  await page.waitForURL(/healthz\?state=7&code=/);

  const code = new URL(page.url()).searchParams.get("code");
  const body = new URLSearchParams({ grant_type: "authorization_code", code, ...client });
  const tokens = await (await fetch(`${admin.url}/foundation/oauth2/token`, { method: "POST", body })).json();
  const headers = { authorization: `Bearer ${tokens.access_token}` };
  const status = async () => (await fetch(`${admin.url}/bcf/3.0/projects`, { headers })).status;
  expect(await status()).toBe(200);

  await page.goto("/account");
  await page.getByRole("button", { name: "New token" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("A script");
  await page.getByRole("button", { name: "Create the token" }).click();
  await expect(page.getByRole("textbox", { name: "Token" })).toHaveValue(/^snagline_/);
  await page.keyboard.press("Escape");
  await page.getByRole("listitem").filter({ hasText: "Model checker" }).getByRole("button", { name: "Revoke" }).click();
  await expect.poll(status).toBe(401);
});
