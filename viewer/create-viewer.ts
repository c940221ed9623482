import { UserError } from "@/core/errors";
import type { ViewerSettings } from "./settings";
import type { Viewer } from "./viewer";

/** The viewer follows the canvas's CSS size. Throws a `UserError` where the browser cannot draw. */
export function createViewer(_canvas: HTMLCanvasElement, _settings: Partial<ViewerSettings> = {}): Viewer {
  throw new UserError("unavailable", "The 3D view has no renderer.");
}
