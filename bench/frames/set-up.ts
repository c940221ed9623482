import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Page } from "@playwright/test";
import type { Input } from "@/bench/support/inputs";
import { measureBuild, temporaryFolder } from "@/bench/support/measure-process";
import { note } from "@/bench/support/report";
import { messageOf } from "@/core/errors";
import type { Box } from "@/core/geometry/frames";
import { TILESET_FILE } from "@/core/hdlod/skeleton";
import { readSkeleton, ViewerSite, type WindowOptions } from "@/viewer/testing/viewer-site";

export const SCREEN = { width: 1280, height: 720 };
export const THRESHOLD = 1;
/** Far from the greys, greens and browns of buildings, so that any pixel that is lost counts. */
export const BACKGROUND = 0x102a66;

export function inputAt(path: string): Input {
  if (!existsSync(path)) throw new Error(`${path} does not exist.`);
  return { name: basename(path), path: resolve(path) };
}

/** Builds an IFC file. The folder of a build is taken as it is. */
export async function tilesOf({ name, path }: Input): Promise<{ tiles: string; focus: Box }> {
  const tiles = existsSync(join(path, TILESET_FILE)) ? path : join(temporaryFolder(), "tiles");
  if (tiles !== path) {
    note(`Building ${name}…`);
    await measureBuild(path, tiles);
  }
  const { focus } = await readSkeleton(tiles);
  if (!focus) throw new Error(`${name} has nothing to draw.`);
  return { tiles, focus };
}

export function openBenchViewer(site: ViewerSite, prepare?: WindowOptions["prepare"]): Promise<Page> {
  return site.openViewer({
    ...SCREEN,
    settings: { threshold: THRESHOLD, edges: false, background: BACKGROUND },
    prepare,
  });
}

/** Any error, the page's and WebGL's included, ends the benchmark with one line and status 2. */
export async function runWithSite(benchmark: (site: ViewerSite) => Promise<void>): Promise<void> {
  const site = await ViewerSite.start();
  try {
    await benchmark(site);
    if (site.problems.length > 0) throw new Error(`The viewer failed: ${site.problems[0]}`);
  } catch (error) {
    note(messageOf(error));
    process.exitCode = 2;
  } finally {
    await site.close();
  }
}
