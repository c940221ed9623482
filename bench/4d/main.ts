import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Page } from "@playwright/test";
import { measureFrames } from "@/bench/frames/measure";
import { inputAt, openBenchViewer, runWithSite, SCREEN, THRESHOLD, tilesOf } from "@/bench/frames/set-up";
import { INPUT_SOURCE, officeCopies } from "@/bench/support/inputs";
import { finishReport, note, percentile, printTable } from "@/bench/support/report";
import { boxCenter } from "@/core/geometry/box";
import { type Box, projectPoint } from "@/core/geometry/frames";
import { lerp } from "@/core/geometry/vec3";
import { decodeObjectIndex } from "@/core/hdlod/object-index";
import type { Skeleton } from "@/core/hdlod/skeleton";
import { frameBox } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";
import { bufferBytes, watchGpuObjects } from "@/viewer/testing/gpu-objects";
import { readSkeleton } from "@/viewer/testing/viewer-site";
import type { ViewerModel } from "@/viewer/viewer";

const STOPS = 8;
const SCRUBBED_DATES = 40;
/** Metres. An object belongs to the storey in whose band its lowest point lies. */
const STOREY_HEIGHT = 3;

interface Stop {
  readonly camera: Camera;
  readonly date: number;
}

/** The keys of each storey, from the ground up. Storey n is under way from date n, and stands from date n + 1. */
async function readStoreys(tiles: string, skeleton: Skeleton): Promise<string[][]> {
  const index = decodeObjectIndex(await readFile(join(tiles, skeleton.objectIndex)), skeleton);
  const storeys = new Map<number, string[]>();
  for (const key of new Set(skeleton.clusters.flatMap((cluster) => index.keysOf(cluster)))) {
    const band = Math.floor((index.boxOf(key)?.min[2] ?? 0) / STOREY_HEIGHT);
    if (!storeys.get(band)?.push(key)) storeys.set(band, [key]);
  }
  return [...storeys].sort(([a], [b]) => a - b).map(([, keys]) => keys);
}

function setSchedule(storeys: string[][]): void {
  const values = [{ present: false }, { color: 0x009e73 }, {}];
  const objects = storeys.flatMap((keys, storey) => {
    const steps = { keys: [-Infinity, storey, storey + 1], values };
    return keys.map((key) => [key, steps] as const);
  });
  viewer.setVariant("schedule", { models: new Map([["model", { objects: new Map(objects) }]]) });
}

/** A quarter turn around the model, from where all of it shows to half as far, while it is built. */
function flightOver(focus: Box, storeys: number): Stop[] {
  return Array.from({ length: STOPS }, (_, stop) => {
    const share = stop / (STOPS - 1);
    const angle = 2.2 + (share * Math.PI) / 2;
    const far = frameBox(focus, {
      aspect: SCREEN.width / SCREEN.height,
      direction: [Math.cos(angle), Math.sin(angle), -0.5],
    });
    const position = projectPoint(lerp(far.position, boxCenter(focus), share / 2));
    return { camera: { ...far, position }, date: share * storeys };
  });
}

async function fly(page: Page, stops: readonly Stop[], threshold: number): Promise<{ ms: number; triangles: number }> {
  const mean = { ms: 0, triangles: 0 };
  for (const { camera, date } of stops) {
    const { frameMs, triangles } = await measureFrames(page, { camera, threshold, date, mostFrames: 1 });
    mean.ms += frameMs / stops.length;
    mean.triangles += triangles / stops.length;
  }
  return mean;
}

/** Each date differs from the one before by a storey. A first round, which is not timed, fills the cache. */
async function scrub({ dates, storeys }: { dates: number; storeys: number }): Promise<number[]> {
  const times: number[] = [];
  for (let step = 0; step < storeys + 1 + dates; step++) {
    const start = performance.now();
    viewer.setDate(step % (storeys + 1));
    const styleMs = performance.now() - start;
    await viewer.whenSettled();
    if (step > storeys) times.push(styleMs + viewer.getStats().scriptMs);
  }
  return times;
}

/** One view for each date. */
async function showViews({
  model,
  camera,
  dates,
}: {
  model: ViewerModel;
  camera: Camera;
  dates: number[];
}): Promise<void> {
  viewer.setCamera(camera);
  viewer.setDate(dates[0]);
  viewer.setModels([model]);
  const panes = dates.slice(1).map((date) => {
    const canvas = document.body.appendChild(document.createElement("canvas"));
    canvas.style.cssText = viewer.canvas.style.cssText;
    const pane = viewer.addPane(canvas);
    pane.setDate(date);
    return pane;
  });
  await Promise.all([viewer, ...panes].map((each) => each.whenSettled()));
}

await runWithSite(async (site) => {
  const { positionals } = parseArgs({ options: { json: { type: "boolean" } }, allowPositionals: true });
  const input = positionals[0] ? inputAt(positionals[0]) : await officeCopies(100);
  const { tiles, focus } = await tilesOf(input);
  const storeys = await readStoreys(tiles, await readSkeleton(tiles));
  const stops = flightOver(focus, storeys.length);
  const model = await site.model(tiles);
  async function open(dates: number[]): Promise<Page> {
    const opened = await openBenchViewer(site, watchGpuObjects);
    await opened.evaluate(setSchedule, storeys);
    await opened.evaluate(showViews, { model, camera: stops[0].camera, dates });
    return opened;
  }
  async function bytesFor(dates: number[]): Promise<number> {
    const opened = await open(dates);
    return bufferBytes(opened).finally(() => opened.close());
  }

  note("Opening one view and four…");
  const dates = [0.25, 0.5, 0.75, 1].map((share) => share * storeys.length);
  let oneView = 0;
  for (const date of dates) oneView += (await bytesFor([date])) / dates.length;
  const fourViewsMemoryRatio = (await bytesFor(dates)) / oneView;
  const page = await open([0]);
  note("Scrubbing…");
  const dateScriptP95Ms = percentile(
    await page.evaluate(scrub, { dates: SCRUBBED_DATES, storeys: storeys.length }),
    0.95,
  );
  note("Flying…");
  const [cut, exact] = [await fly(page, stops, THRESHOLD), await fly(page, stops, 0)];

  const source = positionals[0] ? "command line" : INPUT_SOURCE;
  const figures = {
    noLodMs: exact.ms,
    multiVariantMs: cut.ms,
    frameRatio: exact.ms / cut.ms,
    dateScriptP95Ms,
    fourViewsMemoryRatio,
  };
  printTable(`${input.name} (from the ${source}), built in ${storeys.length} storeys`, [
    { Measure: "Mean frame with no LOD, ms", Value: exact.ms },
    { Measure: "Mean frame with the cut, ms", Value: cut.ms },
    { Measure: "Frame time, no LOD ÷ cut", Value: figures.frameRatio },
    { Measure: "Triangles, no LOD ÷ cut", Value: exact.triangles / cut.triangles },
    { Measure: "Script time for a new date, 95th percentile, ms", Value: dateScriptP95Ms },
    { Measure: "Geometry on the GPU, four views ÷ one", Value: fourViewsMemoryRatio },
  ]);
  finishReport({ model: input.name, source, ...figures });
});
