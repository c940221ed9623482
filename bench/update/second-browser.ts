import { randomUUID } from "node:crypto";
import { chromium, type Page } from "@playwright/test";
import { readObjectList } from "@/core/models/object-list";
import { buildFileUrl } from "@/core/projects/urls";
import { frameBox } from "@/core/viewpoints/camera";
import { padBox } from "@/core/viewpoints/sections";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { chromiumLaunchOptions } from "@/scripts/lib/chromium.js";
import { type Client, invite, signInAsAdmin, uploadModel } from "@/server/testing/client";
import { signedInPage } from "../support/browser";
import { median, note } from "../support/report";
import { withServer } from "../support/server";

const MOVES = 5;
/** Metres around the moved object that the second browser has in view. */
const SURROUNDINGS = 3;
const PATIENCE = { timeout: 300_000, polling: 100 };

export interface SecondBrowser {
  /** From the call that "Apply" makes until the other browser has loaded all that it shows of the new revision. */
  readonly medianMs: number;
  readonly slowestMs: number;
  readonly tilesFetched: number;
}

const whenAtRest = (page: Page): Promise<unknown> => page.waitForSelector("canvas[aria-busy=false]", PATIENCE);

/** Milliseconds since 1970 at which the viewer swapped revisions for the `count`th time. */
async function swapTime(page: Page, count: number): Promise<number> {
  const time = await page.waitForFunction(
    (index) => {
      const mark = performance.getEntriesByName("snagline:revision")[index];
      return mark && performance.timeOrigin + mark.startTime;
    },
    count - 1,
    PATIENCE,
  );
  return time.jsonValue();
}

async function measureMoves(editor: Client, modelPath: string): Promise<SecondBrowser> {
  const { id: projectId } = await editor.api.projects.create.mutate({ name: "Edits" });
  const { id: modelId, revision } = await uploadModel(editor, projectId, modelPath);
  const { objects } = await readObjectList(async (path) => {
    const response = await editor.fetch(buildFileUrl(projectId, revision.id, path));
    return new Uint8Array(await response.arrayBuffer());
  });
  const door = objects.find(({ type, box }) => box && /^Ifc(Door|Window)/.test(type));
  if (!door?.box) throw new Error("The model has no door or window to move.");
  // Selected, it is drawn from its leaf, so the browser must fetch the whole path down to it.
  const camera = frameBox(padBox(door.box, SURROUNDINGS), { aspect: 1 });
  const view = await editor.api.views.save.mutate({
    projectId,
    viewpoint: { ...EMPTY_VIEWPOINT, camera, selection: [{ modelId, key: door.key }] },
  });

  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    const page = await signedInPage(browser, await invite(editor, projectId, "viewer"));
    await page.goto(`${editor.url}/projects/${projectId}?view=${view.id}`);
    await page.getByText("1 selected").waitFor(PATIENCE);
    await whenAtRest(page);
    let tiles = 0;
    page.on("request", (request) => {
      if (request.url().includes(".glb")) tiles++;
    });
    const times: number[] = [];
    for (let move = 1; move <= MOVES; move++) {
      const appliedAt = Date.now();
      await editor.api.revisions.applyEdit.mutate({
        projectId,
        modelId,
        id: randomUUID(),
        edit: { kind: "move", keys: [door.key], offset: [0.1, 0, 0] },
      });
      times.push((await swapTime(page, move)) - appliedAt);
      await whenAtRest(page);
    }
    return { medianMs: median(times), slowestMs: Math.max(...times), tilesFetched: tiles / MOVES };
  } finally {
    await browser.close();
  }
}

/** Moves one door in the app, several times, while a colleague's browser looks at it. */
export function measureSecondBrowser(modelPath: string): Promise<SecondBrowser> {
  note("Moving a door while a second browser watches…");
  return withServer(async ({ url }) => measureMoves(await signInAsAdmin(url), modelPath));
}
