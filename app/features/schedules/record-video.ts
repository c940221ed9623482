import { flushSync } from "react-dom";
import type { ProjectView } from "@/app/features/view/project-view";
import { formatDay } from "@/core/issues/time";
import type { Period } from "@/core/schedule/task";

const SIZE = { width: 1280, height: 720 };
const FRAMES_A_SECOND = 24;

interface Recording {
  readonly span: Period;
  readonly seconds: number;
  readonly signal: AbortSignal;
  onProgress(share: number): void;
}

function caption(context: CanvasRenderingContext2D, text: string): void {
  context.font = `600 24px ${getComputedStyle(document.body).fontFamily}`;
  context.fillStyle = "#000000b3";
  context.fillRect(24, SIZE.height - 68, context.measureText(text).width + 32, 44);
  context.fillStyle = "#fff";
  context.fillText(text, 40, SIZE.height - 37);
}

/** Each frame is a snapshot, drawn in conservative mode, so the video is the same however slow the machine. */
export async function recordVideo(
  { workspace }: ProjectView,
  { span, seconds, signal, onProgress }: Recording,
): Promise<Blob> {
  const { viewer, date, setDate } = workspace.getState();
  const { BufferTarget, CanvasSource, getFirstEncodableVideoCodec, Output, QUALITY_HIGH, WebMOutputFormat } =
    await import("mediabunny");
  const canvas = Object.assign(document.createElement("canvas"), SIZE);
  const context = canvas.getContext("2d");
  const codec = await getFirstEncodableVideoCodec(["vp9", "vp8"], SIZE);
  if (!viewer || !context || !codec)
    throw new Error("This browser cannot make a video here. It needs WebCodecs, and a page served over HTTPS.");

  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_HIGH });
  output.addVideoTrack(source, { frameRate: FRAMES_A_SECOND });
  await output.start();
  const [camera, frames] = [viewer.getCamera(), Math.max(2, Math.round(seconds * FRAMES_A_SECOND))];
  try {
    for (let frame = 0; frame < frames; frame++) {
      signal.throwIfAborted();
      const time = span.start + (frame / (frames - 1)) * (span.finish - span.start);
      // The viewer learns of the date, and of what moves with it, from React's effects.
      flushSync(() => setDate(time));
      const picture = await createImageBitmap(await viewer.snapshot({ ...SIZE, camera, type: "image/jpeg" }));
      context.drawImage(picture, 0, 0);
      picture.close();
      caption(context, formatDay(time));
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
