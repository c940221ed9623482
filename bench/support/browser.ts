import type { Browser, Page } from "@playwright/test";
import type { Client } from "@/server/testing/client";

/** A page of its own, with an empty cache, in which the user is signed in. */
export async function signedInPage(browser: Browser, user: Client): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const cookies = user.cookie.split("; ").map((cookie) => cookie.split(/=(.*)/));
  await page.context().addCookies(cookies.map(([name, value]) => ({ name, value, url: user.url })));
  return page;
}
