import { type BrowserContext, type BrowserContextOptions, test as base, expect, type Page } from "@playwright/test";
import { type Client, signInAsAdmin, whenBuilt } from "@/server/testing/client";

/** The edge pass is most of a frame's cost without a GPU. */
const WITHOUT_EDGES = { name: "snagline-view", value: JSON.stringify({ version: 1, state: { edges: false } }) };

interface Fixtures {
  /** Opens a browser of its own for this user. An uncaught error in any of its pages fails the test. */
  openAs(user: Client, path: string, options?: BrowserContextOptions): Promise<Page>;
}

export const test = base.extend<Fixtures, { admin: Client }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  admin: [async ({}, use) => use(await signInAsAdmin(process.env.SNAGLINE_TEST_URL ?? "")), { scope: "worker" }],

  openAs: async ({ browser }, use) => {
    const contexts: BrowserContext[] = [];
    const errors: string[] = [];
    await use(async (user, path, options) => {
      const storageState = { cookies: [], origins: [{ origin: user.url, localStorage: [WITHOUT_EDGES] }] };
      const context = await browser.newContext({ baseURL: user.url, storageState, ...options });
      contexts.push(context.on("weberror", (event) => errors.push(event.error().stack ?? event.error().message)));
      const cookies = user.cookie.split("; ").map((cookie) => cookie.split(/=(.*)/));
      await context.addCookies(cookies.map(([name, value]) => ({ name, value, url: user.url })));
      const page = await context.newPage();
      await page.goto(path);
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(errors).toEqual([]);
  },
});

/** A new sample project, with its models published and its issues raised. Their snapshots come later. */
export async function createSample(owner: Client) {
  const { id: projectId } = await owner.api.projects.createSample.mutate();
  const models = await whenBuilt(owner, projectId, 4);
  await expect.poll(async () => (await owner.api.issues.list.query({ projectId })).total).toBeGreaterThan(0);
  return { projectId, models };
}

export { expect };
