import { depthOf, fitToAspect, pointAhead, withProjection } from "@/core/viewpoints/camera";
import { interpolateCamera } from "@/core/viewpoints/navigation";
import type { Camera } from "@/core/viewpoints/viewpoint";
import type { Viewer } from "../viewer";

export interface FlightOptions {
  readonly to: Camera;
  /** How far ahead lies what the camera looks at now. */
  readonly depth: number;
  readonly durationMs: number;
  /** Stops the camera where it is. */
  readonly signal: AbortSignal;
}

/** Starts at speed, so that flights that replace each other quickly, as in following a presenter, do not lag. */
const easeOut = (share: number): number => 1 - (1 - share) ** 3;

export const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

export async function fly(viewer: Viewer, { to, depth, durationMs, signal }: FlightOptions): Promise<void> {
  // A hidden tab gets no animation frames.
  const isStill = durationMs === 0 || document.hidden || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const focus = pointAhead(viewer.getCamera(), depth);
  const from = withProjection(viewer.getCamera(), to.projection, depth);
  const end = fitToAspect(to, from.aspect);
  const depths = [depthOf(from, focus), Math.max(depthOf(end, focus), 1)] as const;
  const startedAt = performance.now();
  while (!isStill) {
    await nextFrame();
    if (signal.aborted) return;
    const share = (performance.now() - startedAt) / durationMs;
    if (share >= 1) break;
    viewer.setCamera(interpolateCamera(from, end, easeOut(share), depths));
  }
  viewer.setCamera(to);
}
