import { createViewer } from "../create-viewer";
import type { Viewer } from "../viewer";

declare global {
  var makeViewer: typeof createViewer;
  /** The one that `openViewer` made. */
  var viewer: Viewer;
  /** Returns once the GPU has drawn the canvas. */
  var finishFrame: () => void;
}

globalThis.makeViewer = createViewer;

globalThis.finishFrame = () => {
  const gl = viewer.canvas.getContext("webgl2");
  gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
};
