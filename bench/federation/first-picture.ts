import type { Browser } from "@playwright/test";
import { overviewsUrl } from "@/core/federation/overviews";
import type { Client } from "@/server/testing/client";
import type { ViewerStats } from "@/viewer/viewer";

export interface FirstPicture {
  /** From the start of the navigation. */
  readonly ms: number;
  /** Of skeletons, tiles and overviews, once inflated. */
  readonly bytes: number;
  readonly requests: number;
}

/** Opens the workspace with an empty cache, and waits for the first frame in which no model is missing. */
export async function measureFirstPicture(browser: Browser, user: Client, projectId: string): Promise<FirstPicture> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
  try {
    const cookies = user.cookie.split("; ").map((cookie) => cookie.split(/=(.*)/));
    await context.addCookies(cookies.map(([name, value]) => ({ name, value, url: user.url })));
    const page = await context.newPage();
    await page.goto(`${user.url}/projects/${projectId}`, { waitUntil: "commit" });
    const measured = await page.waitForFunction(
      (overviewsPath) => {
        const [mark] = performance.getEntriesByName("snagline:first-picture") as PerformanceMark[];
        if (!mark) return undefined;
        const stats: ViewerStats = mark.detail;
        const overviews = performance.getEntriesByName(location.origin + overviewsPath) as PerformanceResourceTiming[];
        const overviewBytes = overviews.reduce((sum, { decodedBodySize }) => sum + decodedBodySize, 0);
        return {
          ms: mark.startTime,
          bytes: stats.bytesFetched + overviewBytes,
          requests: stats.requests + overviews.length,
        };
      },
      overviewsUrl(projectId),
      { polling: 250, timeout: 120_000 },
    );
    return (await measured.jsonValue()) as FirstPicture;
  } finally {
    await context.close();
  }
}
