import { chromium, type Page } from "@playwright/test";
import { chromiumLaunchOptions } from "@/scripts/lib/chromium.js";
import type { Client } from "@/server/testing/client";

const STEPS = 60;
const PATIENCE_MS = 300_000;

export interface Scrubbing {
  /** The first look at the past, which works out every issue's history. */
  readonly firstMs: number;
  readonly samples: number[];
  readonly tileRequests: number;
}

/**
 * Runs in the page. React handles an input event, and the effects that follow from it, before the next task: by then
 * the viewer has its new style table and the pins are redrawn.
 */
async function scrubTo(slider: HTMLInputElement, position: number): Promise<{ ms: number; isShown: boolean }> {
  const look = (): string[] => [
    slider.ariaValueText ?? "",
    document.querySelector("[aria-label=Pins]")?.textContent ?? "",
  ];
  const before = look();
  const started = performance.now();
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value")?.set?.call(slider, position);
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  await Promise.resolve();
  const ms = performance.now() - started;
  return { ms, isShown: look().every((part, index) => part !== before[index]) };
}

async function scrub(page: Page): Promise<Scrubbing> {
  const settled = (): Promise<void> => page.locator("canvas[aria-busy=false]").waitFor();
  await page.getByRole("region", { name: "Pins" }).getByRole("button").first().waitFor();
  await settled();
  let tileRequests = 0;
  page.context().on("request", (request) => {
    if (new URL(request.url()).pathname.endsWith(".glb")) tileRequests++;
  });

  const slider = page.getByRole("slider", { name: "Date" });
  const times: number[] = [];
  for (let step = 0; step <= STEPS; step++) {
    const { ms, isShown } = await slider.evaluate(scrubTo, 950 - 15 * step);
    if (!isShown) throw new Error(`The date or the pins had not changed when step ${step} was timed.`);
    times.push(ms);
    // Without a GPU, drawing takes both cores, and would be timed with the next step.
    await settled();
  }
  return { firstMs: times[0], samples: times.slice(1), tileRequests };
}

/** Drags the real timeline of the real page from the present back to the project's start. */
export async function measureScrubbing(client: Client, projectId: string): Promise<Scrubbing> {
  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
    const cookies = client.cookie.split("; ").map((cookie) => cookie.split(/=(.*)/));
    await context.addCookies(cookies.map(([name, value]) => ({ name, value, url: client.url })));
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    await page.goto(`${client.url}/projects/${projectId}`);
    return await scrub(page);
  } finally {
    await browser.close();
  }
}
