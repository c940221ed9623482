import { createViewer } from "../create-viewer";
import type { Viewer } from "../viewer";

declare global {
  var makeViewer: typeof createViewer;
  /** The one that `openViewer` made. */
  var viewer: Viewer;
}

globalThis.makeViewer = createViewer;
