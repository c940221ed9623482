import type { ProjectPoint } from "@/core/geometry/frames";
import type { ScreenRectangle } from "../viewer";
import { listenToCameraKeys, type NavigationMode } from "./camera-keys";
import { type Drag, type GestureHandlers, listenToGestures, type Press } from "./gestures";
import type { Navigation } from "./navigation";

const ZOOM_PER_WHEEL_STEP = 1.25;
const WALK_METRES_PER_WHEEL_STEP = 0.5;

/** What the controls ask of, and report to, the page around the canvas. */
export interface ControlHost extends Pick<GestureHandlers, "click" | "doubleClick" | "hover"> {
  mode(): NavigationMode;
  /** Whether a plain drag draws a box instead of moving the camera. */
  drawsBox(): boolean;
  showBox(box: ScreenRectangle | null): void;
  selectBox(box: ScreenRectangle, press: Press): void;
  showPivot(point: ProjectPoint | null): void;
}

function boxFrom(press: Press, host: ControlHost): Drag {
  let box: ScreenRectangle | null = null;
  return {
    move({ x, y }) {
      box = {
        left: Math.min(press.x, x),
        top: Math.min(press.y, y),
        right: Math.max(press.x, x),
        bottom: Math.max(press.y, y),
      };
      host.showBox(box);
    },
    end(completed) {
      host.showBox(null);
      if (completed && box) host.selectBox(box, press);
    },
  };
}

function dragFrom(press: Press, navigation: Navigation, host: ControlHost): Drag {
  if (press.button === "left" && (press.mod || host.drawsBox())) return boxFrom(press, host);
  // Shift swaps turning and panning, so that Shift with the middle button orbits, as in most CAD programs.
  const pansUnshifted = press.button !== "left" || host.mode() === "pan";
  if (pansUnshifted !== press.shift) return navigation.panFrom(press);
  if (host.mode() === "walk") return navigation.lookFrom(press);
  const { pivot, move } = navigation.orbitFrom(press);
  host.showPivot(pivot);
  return { move, end: () => host.showPivot(null) };
}

/** Lets a mouse, fingers and the keyboard steer the camera and point at objects, until `signal` aborts. */
export function attachControls(
  canvas: HTMLElement,
  navigation: Navigation,
  host: ControlHost,
  signal: AbortSignal,
): void {
  const gestures: GestureHandlers = {
    click: host.click,
    hover: host.hover,
    doubleClick: host.doubleClick,
    drag: (press) => dragFrom(press, navigation, host),
    pinch: (centre) => navigation.panFrom(centre),
    wheel(at, steps) {
      if (host.mode() === "walk") navigation.walk([0, -steps * WALK_METRES_PER_WHEEL_STEP, 0]);
      else navigation.zoomAt(at, ZOOM_PER_WHEEL_STEP ** steps);
    },
  };
  listenToGestures(canvas, gestures, signal);
  listenToCameraKeys(canvas, navigation, host.mode, signal);
  canvas.addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      host.click({ ...navigation.centre, button: "left", shift: event.shiftKey, mod: event.ctrlKey || event.metaKey });
    },
    { signal },
  );
}
