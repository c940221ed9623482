import { flushSync } from "react-dom";
import type { ProjectView } from "@/app/features/view/project-view";
import { formatDay, type Seconds } from "@/core/issues/time";
import type { Period } from "@/core/schedule/task";
import type { Viewer } from "@/viewer/viewer";
import { cellsFor, type LegendEntry, labelCell, VIDEO_SIZE } from "./video-frame";

const FRAMES_A_SECOND = 24;

export interface RecordedView {
  readonly viewer: Viewer;
  readonly title: string;
  readonly legend: readonly LegendEntry[];
  /** Null follows the timeline. */
  readonly date: Seconds | null;
}

interface Recording {
  readonly views: readonly RecordedView[];
  readonly span: Period;
  readonly seconds: number;
  readonly signal: AbortSignal;
  onProgress(share: number): void;
}

/** Each frame is a snapshot, drawn in conservative mode, so the video is the same however slow the machine. */
export async function recordVideo(
  { workspace }: ProjectView,
  { views, span, seconds, signal, onProgress }: Recording,
): Promise<Blob> {
  const { date, setDate } = workspace.getState();
  const { BufferTarget, CanvasSource, getFirstEncodableVideoCodec, Output, QUALITY_HIGH, WebMOutputFormat } =
    await import("mediabunny");
  const canvas = Object.assign(document.createElement("canvas"), VIDEO_SIZE);
  const context = canvas.getContext("2d");
  const codec = await getFirstEncodableVideoCodec(["vp9", "vp8"], VIDEO_SIZE);
  if (views.length === 0 || !context || !codec)
    throw new Error("This browser cannot make a video here. It needs WebCodecs, and a page served over HTTPS.");

  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_HIGH });
  output.addVideoTrack(source, { frameRate: FRAMES_A_SECOND });
  await output.start();
  const frames = Math.max(2, Math.round(seconds * FRAMES_A_SECOND));
  const cells = cellsFor(views.length);
  const cameras = views.map(({ viewer }) => viewer.getCamera());
  try {
    for (let frame = 0; frame < frames; frame++) {
      signal.throwIfAborted();
      const time = span.start + (frame / (frames - 1)) * (span.finish - span.start);
      // The viewer learns of the date, and of what moves with it, from React's effects.
      flushSync(() => setDate(time));
      context.fillStyle = "#000";
      context.fillRect(0, 0, canvas.width, canvas.height);
      for (const [index, view] of views.entries()) {
        const { x, y, width, height } = cells[index];
        const snapshot = await view.viewer.snapshot({ width, height, camera: cameras[index], type: "image/jpeg" });
        const picture = await createImageBitmap(snapshot);
        context.drawImage(picture, x, y);
        picture.close();
        labelCell(context, cells[index], `${view.title} · ${formatDay(view.date ?? time)}`, view.legend);
      }
      await source.add(frame / FRAMES_A_SECOND, 1 / FRAMES_A_SECOND);
      onProgress((frame + 1) / frames);
    }
    await output.finalize();
    return new Blob([output.target.buffer ?? ""], { type: "video/webm" });
  } finally {
    if (output.state !== "finalized") await output.cancel();
    setDate(date);
  }
}
