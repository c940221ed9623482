import { UserError } from "@/core/errors";
import { createView } from "@/core/hdlod/cut/view";
import { fitToAspect } from "@/core/viewpoints/camera";
import type { Renderer } from "./gpu/renderer";
import { drawingContext } from "./overlays";
import { renderOptionsOf } from "./quality";
import { drawList } from "./scene/draw-list";
import type { Stage } from "./stage";
import type { SnapshotOptions } from "./viewer";

/** Pixels. A snapshot is stored, so a low quality setting must not spoil it. */
const THRESHOLD = 1;
const JPEG_QUALITY = 0.9;

/** `getRenderer` is asked only once the tiles are there, since the context may be lost and restored meanwhile. */
export async function takeSnapshot(
  stage: Stage,
  getRenderer: () => Renderer | null,
  { width, height, camera = stage.camera, type = "image/png" }: SnapshotOptions,
): Promise<Blob> {
  const { scene } = stage;
  const view = createView(fitToAspect(camera, width / height), height, stage.sections);
  const options = renderOptionsOf({ ...stage.settings, quality: "medium", colorByCluster: false });
  const threshold = Math.min(stage.settings.threshold ?? THRESHOLD, THRESHOLD);
  const image = await scene.withCompleteCut({ view, threshold, settlesForCoarser: true }, (cut) => {
    const renderer = getRenderer();
    if (!renderer)
      throw new UserError("unavailable", "The 3D view has lost its graphics context. Try again in a moment.");
    if (![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= renderer.largestSide)) {
      throw new UserError("invalid", `A snapshot's sides must be whole numbers from 1 to ${renderer.largestSide}.`);
    }
    const list = drawList(cut, view, scene.styles);
    return renderer.drawToImage({ view, size: { width, height }, list, styles: scene.styles, options });
  });
  const context = drawingContext(width, height);
  context.putImageData(image, 0, 0);
  return context.canvas.convertToBlob({ type, quality: JPEG_QUALITY });
}
