import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Page } from "@playwright/test";
import { CACHE, corpusModel, INPUT_SOURCE, officeCopies } from "@/bench/support/inputs";
import { finishReport, note, printTable } from "@/bench/support/report";
import type { Box } from "@/core/geometry/frames";
import { comparePictures, type PictureDifference, readPicture } from "@/viewer/testing/pictures";
import { settledPng } from "@/viewer/testing/viewer-site";
import { cameraFilling, type FrameFigures, measureFrames, measureOpening } from "./measure";
import { BACKGROUND, inputAt, openBenchViewer, runWithSite, SCREEN, THRESHOLD, tilesOf } from "./set-up";

const FILLS = [1, 1 / 4, 1 / 16];

interface Drawing extends FrameFigures {
  readonly png: string;
}

interface ViewFigures {
  readonly fill: number;
  readonly lod: Drawing;
  readonly exact: Drawing;
  readonly difference: PictureDifference;
}

async function measureViews(page: Page, focus: Box, out: string): Promise<ViewFigures[]> {
  const views: ViewFigures[] = [];
  for (const fill of FILLS) {
    note(`Drawing at a fill of ${fill}…`);
    const camera = cameraFilling(focus, fill, SCREEN.width / SCREEN.height);
    const draw = async (name: string, threshold: number): Promise<Drawing> => {
      const figures = await measureFrames(page, { camera, threshold, mostFrames: 7 });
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

await runWithSite(async (site) => {
  const options = { out: { type: "string" }, json: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const input = positionals[0]
    ? inputAt(positionals[0])
    : (corpusModel("large/FM_ARC_DigitalHub.ifczip") ?? (await officeCopies(10)));
  const out = resolve(values.out ?? join(CACHE, "frames"));
  mkdirSync(out, { recursive: true });
  const { tiles, focus } = await tilesOf(input);
  const page = await openBenchViewer(site);
  const camera = cameraFilling(focus, 1, SCREEN.width / SCREEN.height);
  const { firstPicture, fullPicture } = await measureOpening(site, page, await site.model(tiles), camera);
  const views = await measureViews(page, focus, out);
  const source = positionals.length > 0 ? "command line" : INPUT_SOURCE;
  const renderer = await page.evaluate(rendererName);
  printTable(`${input.name} (from the ${source}) on ${renderer}`, views.map(viewRow));
  printTable("Opening, over loopback", [
    { Picture: "First: the whole model, coarse", ms: firstPicture.ms, "Bytes, gzipped": firstPicture.bytes },
    { Picture: "Within the threshold", ms: fullPicture.ms, "Bytes, gzipped": fullPicture.bytes },
  ]);
  finishReport({ model: input.name, source, renderer, views, firstPicture, fullPicture });
});
