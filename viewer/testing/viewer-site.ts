import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "@playwright/test";
import { build } from "esbuild";
import { boxToProject, IDENTITY_PLACEMENT, type Placement } from "@/core/geometry/frames";
import { parseSkeleton, type Skeleton, TILESET_FILE } from "@/core/hdlod/skeleton";
import { chromiumLaunchOptions } from "@/scripts/lib/chromium.js";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import type { ViewerSettings } from "../settings";
import type { ViewerModel } from "../viewer";
import type {} from "./page";

const HTML = `<!doctype html><link rel="icon" href="data:,"><body style="margin:0">
<canvas style="display:block;width:100vw;height:100vh"></canvas><script type="module" src="/page.js"></script>`;

export interface ServedFile {
  readonly name: string;
  /** Gzipped, as it was sent. */
  readonly bytes: number;
}

export interface WindowOptions {
  readonly width: number;
  readonly height: number;
  readonly settings?: Partial<ViewerSettings>;
  /** Runs before the page loads. */
  readonly prepare?: (page: Page) => Promise<unknown>;
}

export async function readSkeleton(directory: string): Promise<Skeleton> {
  return parseSkeleton(JSON.parse(await readFile(join(directory, TILESET_FILE), "utf8")));
}

async function bundleScripts(): Promise<Map<string, string>> {
  const { outputFiles } = await build({
    absWorkingDir: PACKAGE_ROOT,
    entryPoints: { page: "viewer/testing/page.ts", "decode.worker": "viewer/tiles/decode.worker.ts" },
    bundle: true,
    format: "esm",
    outdir: "unwritten",
    write: false,
  });
  // The page asks for the worker by its source's name.
  return new Map(outputFiles.map(({ path, text }) => [`/${basename(path).replace("worker.js", "worker.ts")}`, text]));
}

/** The product's viewer alone on a page in Chromium, with built models served from their folders. */
export class ViewerSite {
  /** The models' files, in the order in which they were sent. */
  served: ServedFile[] = [];
  /** Uncaught errors and WebGL's warnings, from all pages. */
  readonly problems: string[] = [];
  private readonly directories: string[] = [];
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch(() => response.writeHead(404).end());
  });

  private constructor(
    private readonly browser: Browser,
    private readonly scripts: ReadonlyMap<string, string>,
  ) {}

  static async start(): Promise<ViewerSite> {
    const scripts = await bundleScripts();
    const options = chromiumLaunchOptions();
    // One exact frame of a large model takes a software renderer longer than the watchdog would wait.
    const browser = await chromium.launch({ ...options, args: [...options.args, "--disable-gpu-watchdog"] });
    const site = new ViewerSite(browser, scripts);
    await once(site.server.listen(0, "127.0.0.1"), "listening");
    return site;
  }

  /** Serves the output of a build. */
  async model(directory: string, modelId = "model", placement: Placement = IDENTITY_PLACEMENT): Promise<ViewerModel> {
    const { root } = await readSkeleton(directory);
    if (!root) throw new Error("The model has nothing to draw.");
    const number = this.directories.push(directory) - 1;
    const tilesetUrl = `/models/${number}/${TILESET_FILE}`;
    const bounds = boxToProject(root.box, placement);
    return { modelId, revisionId: `${number}`, tilesetUrl, placement, visible: true, bounds };
  }

  /** A page with an empty cache, whose global `viewer` has no model yet. */
  async openViewer({ width, height, settings = {}, prepare }: WindowOptions): Promise<Page> {
    const page = await this.browser.newPage({ viewport: { width, height } });
    page.on("pageerror", (error) => this.problems.push(error.stack ?? error.message));
    page.on("console", (message) => {
      if (/GL_INVALID|INVALID_|^BJS/.test(message.text())) this.problems.push(message.text());
    });
    await prepare?.(page);
    await page.goto(`http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`);
    await page.evaluate((chosen) => {
      globalThis.viewer = makeViewer(document.getElementsByTagName("canvas")[0], chosen);
      return viewer.whenSettled();
    }, settings);
    return page;
  }

  async close(): Promise<void> {
    await this.browser.close();
    this.server.closeAllConnections();
    this.server.close();
  }

  private async answer({ url = "/" }: IncomingMessage, response: ServerResponse): Promise<void> {
    const script = this.scripts.get(url);
    if (url === "/" || script) {
      response.writeHead(200, { "content-type": script ? "text/javascript" : "text/html" }).end(script ?? HTML);
      return;
    }
    const [, , number, name] = url.split("/");
    const body = gzipSync(await readFile(join(this.directories[Number(number)], basename(name))));
    this.served.push({ name, bytes: body.length });
    response.writeHead(200, { "content-encoding": "gzip" }).end(body);
  }
}

/** The canvas as a PNG file, once the view has settled. */
export async function settledPng(page: Page): Promise<Buffer> {
  const url = await page.evaluate(async () => {
    await viewer.whenSettled();
    return viewer.canvas.toDataURL();
  });
  return Buffer.from(url.slice(url.indexOf(",") + 1), "base64");
}
