import { parseArgs } from "node:util";
import type { Page } from "@playwright/test";
import { measureFrames } from "@/bench/frames/measure";
import { inputAt, openBenchViewer, runWithSite, SCREEN, THRESHOLD, tilesOf } from "@/bench/frames/set-up";
import { INPUT_SOURCE, officeCopies } from "@/bench/support/inputs";
import { finishReport, note, percentile, printTable } from "@/bench/support/report";
import { boxCenter } from "@/core/geometry/box";
import { type Box, projectPoint } from "@/core/geometry/frames";
import { lerp } from "@/core/geometry/vec3";
import { frameBox } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";
import { bufferBytes, watchGpuObjects } from "@/viewer/testing/gpu-objects";
import type { ViewerModel } from "@/viewer/viewer";
import { bakeStoreys, readStoreys, setSchedule } from "./storeys";

const STOPS = 8;
const SCRUBBED_DATES = 40;

interface Stop {
  readonly camera: Camera;
  readonly date: number;
}

interface Way {
  readonly page: Page;
  readonly threshold: number;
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

/** Each stop is drawn in every way before the next, so that all ways meet the same load on the machine. */
async function fly(ways: readonly Way[], stops: readonly Stop[]): Promise<{ ms: number; triangles: number }[]> {
  const means = ways.map(() => ({ ms: 0, triangles: 0 }));
  for (const stop of stops) {
    for (const [at, { page, threshold }] of ways.entries()) {
      const { frameMs, triangles } = await measureFrames(page, { ...stop, threshold, mostFrames: 3 });
      means[at].ms += frameMs / stops.length;
      means[at].triangles += triangles / stops.length;
    }
  }
  return means;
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
  const storeys = await readStoreys(tiles);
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
  const scriptTimes = await page.evaluate(scrub, { dates: SCRUBBED_DATES, storeys: storeys.length });
  const [dateScriptMedianMs, dateScriptP95Ms] = [0.5, 0.95].map((share) => percentile(scriptTimes, share));
  note("Building the original form…");
  const baked = await site.model(await bakeStoreys(tiles, storeys));
  const originalPage = await openBenchViewer(site);
  await originalPage.evaluate(showViews, { model: baked, camera: stops[0].camera, dates: [0] });
  note("Flying…");
  const ways = [
    { page, threshold: THRESHOLD },
    { page: originalPage, threshold: THRESHOLD },
    { page, threshold: 0 },
  ];
  const [cut, original, exact] = await fly(ways, stops);

  const source = positionals[0] ? "command line" : INPUT_SOURCE;
  const figures = {
    noLodMs: exact.ms,
    multiVariantMs: cut.ms,
    frameRatio: exact.ms / cut.ms,
    originalMs: original.ms,
    originalRatio: cut.ms / original.ms,
    dateScriptMedianMs,
    dateScriptP95Ms,
    fourViewsMemoryRatio,
  };
  printTable(`${input.name} (from the ${source}), built in ${storeys.length} storeys`, [
    { Measure: "Mean frame with no LOD, ms", Value: exact.ms },
    { Measure: "Mean frame of the multi-variant form, ms", Value: cut.ms },
    { Measure: "Mean frame of the original form, ms", Value: original.ms },
    { Measure: "Frame time, no LOD ÷ multi-variant", Value: figures.frameRatio },
    { Measure: "Triangles, no LOD ÷ multi-variant", Value: exact.triangles / cut.triangles },
    { Measure: "Frame time, multi-variant ÷ original", Value: figures.originalRatio },
    { Measure: "Triangles, multi-variant ÷ original", Value: cut.triangles / original.triangles },
    { Measure: "Script time for a new date, median, ms", Value: dateScriptMedianMs },
    { Measure: "Script time for a new date, 95th percentile, ms", Value: dateScriptP95Ms },
    { Measure: "Geometry on the GPU, four views ÷ one", Value: fourViewsMemoryRatio },
  ]);
  finishReport({ model: input.name, source, ...figures });
});
