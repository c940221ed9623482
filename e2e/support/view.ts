import { type BrowserContextOptions, expect, type Page } from "@playwright/test";
import { frameBox, toPicture } from "@/core/viewpoints/camera";
import { EMPTY_VIEWPOINT, type Viewpoint } from "@/core/viewpoints/viewpoint";
import type { Client } from "@/server/testing/client";
import { canvasPicture, shadeOf } from "./pixels";

type OpenAs = (user: Client, path: string, options?: BrowserContextOptions) => Promise<Page>;

/** Frames a box in a picture a little wider than any test's canvas, so that each shows its full width. */
export const cameraOn = (box, direction, projection?) => frameBox(box, { aspect: 1.2, direction, projection });

/** Drives the 3D view of a page as its user does, and reads it back through pixels and shared links. */
export function viewOf(page: Page, user: Client, projectId: string) {
  const canvas = page.locator("canvas").first();
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const settled = () => expect(canvas).toHaveAttribute("aria-busy", "false");

  async function viewpoint() {
    await settled();
    // Dispatched, since a real click waits for several animation frames, and tests read the view often.
    const toggle = () => page.locator("button[aria-label='Saved views']").dispatchEvent("click");
    await toggle();
    const saved = page.waitForResponse(/views\.save/);
    await page.getByText("Copy a link to this view").dispatchEvent("click");
    const [answer] = await (await saved).json();
    await toggle();
    await expect(page.getByText("Copy a link to this view")).toBeHidden();
    return user.api.views.get.query({ projectId, viewId: answer.result.data.json.id });
  }

  /** A function from points of the model to page coordinates, for the camera as it is now. */
  async function projector() {
    const { camera } = await viewpoint();
    const { x, y, width, height } = await canvas.boundingBox();
    return (point): [number, number] => {
      const at = toPicture(camera, point);
      return [x + ((at.x + 1) * width) / 2, y + ((1 - at.y) * height) / 2];
    };
  }

  async function drag(from: [number, number], to: [number, number], button: "left" | "right" = "left") {
    await page.mouse.move(...from);
    await page.mouse.down({ button });
    await page.mouse.move(...to, { steps: 2 });
    await page.mouse.up({ button });
  }

  async function centreOf(name: string): Promise<[number, number]> {
    await settled();
    const { x, y, width, height } = await button(name).boundingBox();
    return [x + width / 2, y + height / 2];
  }

  async function choose(menu: string, item: string | RegExp) {
    await button(menu).click();
    await page.getByRole("menu").getByText(item).click();
    await expect(page.getByRole("menu")).toBeHidden();
  }

  /** Waits until just these of the candidates can be seen in their own colour. */
  function expectDrawn(expected: { name: string }[], candidates: { name: string; color: number }[]) {
    const drawn = async () => {
      await settled();
      const picture = await canvasPicture(page);
      return candidates.filter(({ color }) => picture.find(shadeOf(color, 0.3)).length > 150).map(({ name }) => name);
    };
    return expect.poll(async () => (await drawn()).sort()).toEqual(expected.map(({ name }) => name).sort());
  }

  return { page, canvas, button, settled, viewpoint, projector, drag, centreOf, choose, expectDrawn };
}

/** Opens a project at a viewpoint. Flights are switched off, as they are for a user who asks for less motion. */
export async function openView(
  openAs: OpenAs,
  user: Client,
  projectId: string,
  shown: Partial<Viewpoint>,
  options: BrowserContextOptions = {},
) {
  const { id } = await user.api.views.save.mutate({ projectId, viewpoint: { ...EMPTY_VIEWPOINT, ...shown } });
  const page = await openAs(user, `/projects/${projectId}?view=${id}`, { reducedMotion: "reduce", ...options });
  const view = viewOf(page, user, projectId);
  // Restoring a view is the first step that can be undone.
  await expect(view.button("Undo")).toBeEnabled();
  await view.settled();
  return view;
}
