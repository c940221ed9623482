import { join } from "node:path";
import type { Page } from "@playwright/test";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { projectPoint, type Vec3 } from "@/core/geometry/frames";
import type { VariantLayer } from "@/core/variants/layers";
import type { StepFunction, Style } from "@/core/variants/variant";
import type { Camera } from "@/core/viewpoints/viewpoint";
import { scratchDirectory } from "@/server/testing/scratch";
import type { ViewerModel } from "../viewer";
import { type Block, buildBlocks } from "./box-models";
import { type Picture, readPicture } from "./pictures";
import { settledPng, ViewerSite, type WindowOptions } from "./viewer-site";

export const BACKGROUND = 0x000000;
export const WINDOW = { width: 320, height: 240 };

export const ref = (key: string, modelId = "model") => ({ modelId, key });

/** A colour's name in any light. */
export function nameOf(color: number) {
  const channels = [color >> 16, (color >> 8) & 0xff, color & 0xff];
  const brightest = Math.max(...channels);
  if (color === BACKGROUND) return "background";
  const strong = channels.map((channel) => (channel > 0.7 * brightest ? 1 : 0)).join("");
  const names: Record<string, string> = {
    100: "red",
    "010": "green",
    "001": "blue",
    101: "magenta",
    110: "yellow",
    "011": "cyan",
  };
  return names[strong] ?? (brightest > 110 ? "white" : "dark");
}

export const countOf = ({ colors }: Picture, name: string) => colors.filter((color) => nameOf(color) === name).length;

/** A viewer on a page, as a test drives it. */
export class Shown {
  constructor(readonly page: Page) {}

  async picture() {
    return readPicture(await settledPng(this.page));
  }

  async screenOf(point: Vec3) {
    const place = await this.page.evaluate((at) => viewer.project(at), projectPoint(point));
    if (!place) throw new Error("The point is behind the camera.");
    return place;
  }

  async pixelAt(point: Vec3) {
    const { width, colors } = await this.picture();
    const { x, y } = await this.screenOf(point);
    return colors[Math.floor(y) * width + Math.floor(x)];
  }

  async colorAt(point: Vec3) {
    return nameOf(await this.pixelAt(point));
  }

  async pickAt(point: Vec3) {
    await this.settled();
    return this.page.evaluate(({ x, y }) => viewer.pick(x, y), await this.screenOf(point));
  }

  settled() {
    return this.page.evaluate(() => viewer.whenSettled().then(() => viewer.getStats()));
  }

  setCamera(camera: Camera) {
    return this.page.evaluate((chosen) => viewer.setCamera(chosen), camera);
  }

  setModels(models: ViewerModel[]) {
    return this.page.evaluate((chosen) => viewer.setModels(chosen), models);
  }

  setSettings(settings: WindowOptions["settings"] = {}) {
    return this.page.evaluate((chosen) => viewer.setSettings(chosen), settings);
  }

  sectionAt(location: Vec3, direction: Vec3) {
    return this.page.evaluate((plane) => viewer.setSections([plane]), { location: projectPoint(location), direction });
  }

  setVariant(layer: VariantLayer, objects: Record<string, StepFunction<Style>>, rest?: Style) {
    return this.page.evaluate(
      (given) => {
        const models = new Map([["model", { objects: new Map(Object.entries(given.objects)) }]]);
        viewer.setVariant(given.layer, { models, rest: given.rest });
      },
      { layer, objects, rest },
    );
  }
}

/** One browser for a test file. A test fails if its page throws or WebGL complains. */
export function viewerSuite() {
  const scratch = scratchDirectory();
  const pages: Page[] = [];
  let site: ViewerSite;
  let builds = 0;
  beforeAll(async () => {
    site = await ViewerSite.start();
  });
  afterEach(async () => {
    await Promise.all(pages.splice(0).map((page) => page.close()));
    site.served = [];
    expect(site.problems.splice(0)).toEqual([]);
  });
  afterAll(() => site.close());

  return {
    get site() {
      return site;
    },
    build: (blocks: Block[], options?: Parameters<typeof buildBlocks>[2]) =>
      buildBlocks(join(scratch, `${builds++}`), blocks, options),
    /** On a flat background and without edges, unless the settings say otherwise. */
    async show(models: (string | ViewerModel)[], camera: Camera, options: Partial<WindowOptions> = {}) {
      const settings = { background: BACKGROUND, edges: false, ...options.settings };
      const shown = new Shown(await site.openViewer({ ...WINDOW, ...options, settings }));
      pages.push(shown.page);
      await shown.setCamera(camera);
      await shown.setModels(
        await Promise.all(models.map((model) => (typeof model === "string" ? site.model(model) : model))),
      );
      return shown;
    },
  };
}
