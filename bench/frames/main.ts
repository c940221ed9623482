import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Page } from "@playwright/test";
import { CACHE, corpusModel, INPUT_SOURCE, type Input, officeCopies } from "@/bench/support/inputs";
import { measureBuild, temporaryFolder } from "@/bench/support/measure-process";
import { finishReport, note, printTable } from "@/bench/support/report";
import { messageOf } from "@/core/errors";
import type { Box } from "@/core/geometry/frames";
import { TILESET_FILE } from "@/core/hdlod/skeleton";
import { comparePictures, type PictureDifference, readPicture } from "@/viewer/testing/pictures";
import { readSkeleton, settledPng, ViewerSite } from "@/viewer/testing/viewer-site";
import { cameraFilling, type FrameFigures, measureFrames, measureOpening } from "./measure";

const SCREEN = { width: 1280, height: 720 };
const FILLS = [1, 1 / 4, 1 / 16];
const THRESHOLD = 1;
/** Far from the greys, greens and browns of buildings, so that any pixel that is lost counts. */
const BACKGROUND = 0x102a66;

interface Drawing extends FrameFigures {
  readonly png: string;
}

interface ViewFigures {
  readonly fill: number;
  readonly lod: Drawing;
  readonly exact: Drawing;
  readonly difference: PictureDifference;
}

async function chooseInput(path: string | undefined): Promise<Input> {
  if (path === undefined) return corpusModel("large/FM_ARC_DigitalHub.ifczip") ?? officeCopies(10);
  if (!existsSync(path)) throw new Error(`${path} does not exist.`);
  return { name: basename(path), path: resolve(path) };
}

/** The folder of a build is taken as it is. */
async function tilesOf({ name, path }: Input): Promise<string> {
  if (existsSync(join(path, TILESET_FILE))) return path;
  note(`Building ${name}…`);
  const folder = join(temporaryFolder(), "tiles");
  await measureBuild(path, folder);
  return folder;
}

async function measureViews(page: Page, focus: Box, out: string): Promise<ViewFigures[]> {
  const views: ViewFigures[] = [];
  for (const fill of FILLS) {
    note(`Drawing at a fill of ${fill}…`);
    const camera = cameraFilling(focus, fill, SCREEN.width / SCREEN.height);
    const draw = async (name: string, threshold: number): Promise<Drawing> => {
      const figures = await measureFrames(page, camera, threshold);
      const png = join(out, `${name}-${1 / fill}.png`);
      writeFileSync(png, await settledPng(page));
      return { ...figures, png };
    };
    const lod = await draw("lod", THRESHOLD);
    const exact = await draw("exact", 0);
    const difference = comparePictures(await readPicture(exact.png), await readPicture(lod.png), BACKGROUND);
    views.push({ fill, lod, exact, difference });
  }
  return views;
}

function viewRow({ fill, lod, exact, difference }: ViewFigures): Record<string, string | number> {
  return {
    Fill: fill === 1 ? "1" : `1/${1 / fill}`,
    "Cut triangles": lod.triangles,
    "Exact ÷ cut": exact.triangles / lod.triangles,
    "Cut ms": lod.frameMs,
    "Exact ms": exact.frameMs,
    "Times faster": exact.frameMs / lod.frameMs,
    "Draw calls": lod.drawCalls,
    "Outline off, %": 100 * difference.outline,
    "Colour off, %": 100 * difference.color,
  };
}

function rendererName(): string {
  const gl = viewer.canvas.getContext("webgl2");
  const names = gl?.getExtension("WEBGL_debug_renderer_info");
  return names ? gl?.getParameter(names.UNMASKED_RENDERER_WEBGL) : "an unnamed renderer";
}

async function run(): Promise<void> {
  const options = { out: { type: "string" }, json: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const input = await chooseInput(positionals[0]);
  const out = resolve(values.out ?? join(CACHE, "frames"));
  mkdirSync(out, { recursive: true });
  const tiles = await tilesOf(input);
  const { focus } = await readSkeleton(tiles);
  if (!focus) throw new Error(`${input.name} has nothing to draw.`);

  const site = await ViewerSite.start();
  try {
    const page = await site.openViewer({
      ...SCREEN,
      settings: { threshold: THRESHOLD, edges: false, background: BACKGROUND },
    });
    const camera = cameraFilling(focus, 1, SCREEN.width / SCREEN.height);
    const { firstPicture, fullPicture } = await measureOpening(site, page, await site.model(tiles), camera);
    const views = await measureViews(page, focus, out);
    if (site.problems.length > 0) throw new Error(`The viewer failed: ${site.problems[0]}`);
    const source = positionals.length > 0 ? "command line" : INPUT_SOURCE;
    const renderer = await page.evaluate(rendererName);
    printTable(`${input.name} (from the ${source}) on ${renderer}`, views.map(viewRow));
    printTable("Opening, over loopback", [
      { Picture: "First: the whole model, coarse", ms: firstPicture.ms, "Bytes, gzipped": firstPicture.bytes },
      { Picture: "Within the threshold", ms: fullPicture.ms, "Bytes, gzipped": fullPicture.bytes },
    ]);
    finishReport({ model: input.name, source, renderer, views, firstPicture, fullPicture });
  } finally {
    await site.close();
  }
}

await run().catch((error) => {
  note(messageOf(error));
  process.exitCode = 2;
});
