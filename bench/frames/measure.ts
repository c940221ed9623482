import type { Page } from "@playwright/test";
import { boxCenter, boxDiagonal } from "@/core/geometry/box";
import { type Box, projectPoint } from "@/core/geometry/frames";
import { scale, subtract } from "@/core/geometry/vec3";
import { boxCorners, frameBox, toPicture } from "@/core/viewpoints/camera";
import type { Camera } from "@/core/viewpoints/viewpoint";
import type { ViewerSite } from "@/viewer/testing/viewer-site";
import type { ViewerModel } from "@/viewer/viewer";

export interface FrameFigures {
  readonly triangles: number;
  readonly drawCalls: number;
  readonly frameMs: number;
}

export interface LoadFigures {
  readonly ms: number;
  /** The skeleton and tiles as sent, gzipped. */
  readonly bytes: number;
}

/** The home view, from where the box just fits a rectangle that has the screen's shape and `fill` of its area. */
export function cameraFilling(box: Box, fill: number, aspect: number): Camera {
  const home = frameBox(box, { aspect });
  const from = (distance: number): Camera => ({
    ...home,
    position: projectPoint(subtract(boxCenter(box), scale(home.direction, distance))),
  });
  const fits = (camera: Camera): boolean =>
    boxCorners(box).every((corner) => {
      const place = toPicture(camera, corner);
      return place !== null && Math.max(Math.abs(place.x), Math.abs(place.y)) <= Math.sqrt(fill);
    });
  let [near, far] = [0, 100 * boxDiagonal(box)];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (near + far) / 2;
    if (fits(from(middle))) far = middle;
    else near = middle;
  }
  return from(far);
}

/** Opens a model in interactive mode: until the whole of it shows, and until the view meets the threshold. */
export async function measureOpening(
  site: ViewerSite,
  page: Page,
  model: ViewerModel,
  camera: Camera,
): Promise<{ firstPicture: LoadFigures; fullPicture: LoadFigures }> {
  const moments = await page.evaluate(
    async (scene) => {
      const start = performance.now();
      const moment = (): { ms: number; requests: number } => {
        finishFrame();
        return { ms: performance.now() - start, requests: viewer.getStats().requests };
      };
      const first = new Promise<ReturnType<typeof moment>>((resolve) =>
        viewer.on("first-picture", () => resolve(moment())),
      );
      viewer.setCamera(scene.camera);
      viewer.setModels([scene.model]);
      return [await first, await viewer.whenSettled().then(moment)];
    },
    { model, camera },
  );
  const [firstPicture, fullPicture] = moments.map(({ ms, requests }) => ({
    ms,
    bytes: site.served.slice(0, requests).reduce((sum, { bytes }) => sum + bytes, 0),
  }));
  return { firstPicture, fullPicture };
}

interface TimedView {
  readonly camera: Camera;
  readonly threshold: number;
  readonly date?: number;
  /** Fewer are drawn once they have taken two seconds. */
  readonly mostFrames: number;
}

/** The median of some frames, each from choosing the cut until a pixel of it has been read back. */
export function measureFrames(page: Page, timed: TimedView): Promise<FrameFigures> {
  return page.evaluate(async (view) => {
    const times: number[] = [];
    const stop = viewer.on("frame", ({ scriptMs }) => {
      const start = performance.now();
      finishFrame();
      times.push(scriptMs + performance.now() - start);
    });
    const draw = (): Promise<void> => {
      viewer.setSettings({ mode: "conservative", threshold: view.threshold });
      return viewer.whenSettled();
    };
    viewer.setCamera(view.camera);
    viewer.setDate(view.date ?? null);
    await draw();
    // The first frame only warms up, unless it is so slow that warming up is no part of it worth the wait.
    if (times[0] < 2000) times.length = 0;
    while (times.length < view.mostFrames && times.reduce((sum, time) => sum + time, 0) < 2000) await draw();
    stop();
    const { triangles, drawCalls } = viewer.getStats();
    return { triangles, drawCalls, frameMs: times.sort((a, b) => a - b)[times.length >> 1] };
  }, timed);
}
