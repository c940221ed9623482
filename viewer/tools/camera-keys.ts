import type { Vec3 } from "@/core/geometry/frames";
import { nextFrame } from "./flight";
import type { Navigation } from "./navigation";

export type NavigationMode = "orbit" | "pan" | "walk";

const TURN_RADIANS_PER_SECOND = 1.4;
const PAN_PIXELS_PER_SECOND = 500;
const ZOOM_PER_SECOND = 3;
const WALK_METRES_PER_SECOND = 2.5;
const RUN_FACTOR = 4;
/** A tap on a key moves as far as holding it this long. */
const TAP_SECONDS = 0.06;
/** After a stall, the camera goes on from where it was instead of leaping. */
const LONGEST_STEP_SECONDS = 0.2;

const ARROWS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];
/** By their place on the keyboard, so that they form the same cross in every layout. */
const WALK_KEYS = ["KeyW", "KeyA", "KeyS", "KeyD", "KeyQ", "KeyE"];
const ZOOM_KEYS: Record<string, string> = { "+": "ZoomIn", "=": "ZoomIn", "-": "ZoomOut" };

function controlOf(event: KeyboardEvent, mode: NavigationMode): string | undefined {
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  if (ARROWS.includes(event.key)) return event.key;
  return mode === "walk" ? WALK_KEYS.find((code) => code === event.code) : ZOOM_KEYS[event.key];
}

/** Moves the camera for as long as keys are held on the focused element, until `signal` aborts. */
export function listenToCameraKeys(
  element: HTMLElement,
  navigation: Navigation,
  getMode: () => NavigationMode,
  signal: AbortSignal,
): void {
  /** The control of each key that is down, by the key's code. */
  const held = new Map<string, string>();
  let shift = false;
  let isRunning = false;
  let pivot: Vec3 = [0, 0, 0];

  function axis(negative: string, positive: string): number {
    const controls = [...held.values()];
    return Number(controls.includes(positive)) - Number(controls.includes(negative));
  }

  function step(seconds: number): void {
    const [across, ahead] = [axis("ArrowLeft", "ArrowRight"), axis("ArrowDown", "ArrowUp")];
    const turn = TURN_RADIANS_PER_SECOND * seconds;
    const { centre } = navigation;
    if (getMode() === "walk") {
      const metres = WALK_METRES_PER_SECOND * seconds * (shift ? RUN_FACTOR : 1);
      navigation.look({ yaw: -across * turn, pitch: 0 });
      navigation.walk([
        axis("KeyA", "KeyD") * metres,
        (axis("KeyS", "KeyW") + ahead) * metres,
        axis("KeyQ", "KeyE") * metres,
      ]);
    } else if (axis("ZoomIn", "ZoomOut") !== 0) {
      navigation.zoomAt(centre, ZOOM_PER_SECOND ** (axis("ZoomIn", "ZoomOut") * seconds));
    } else if (shift || getMode() === "pan") {
      const pixels = PAN_PIXELS_PER_SECOND * seconds;
      navigation.panFrom(centre).move({ x: centre.x - across * pixels, y: centre.y + ahead * pixels }, 1);
    } else {
      navigation.turn(pivot, { yaw: across * turn, pitch: -ahead * turn });
    }
  }

  async function run(): Promise<void> {
    isRunning = true;
    let last = await nextFrame();
    while (held.size > 0 && !signal.aborted) {
      const now = await nextFrame();
      if (held.size > 0) step(Math.min((now - last) / 1000, LONGEST_STEP_SECONDS));
      last = now;
    }
    isRunning = false;
  }

  function onKeyDown(event: KeyboardEvent): void {
    shift = event.shiftKey;
    const control = controlOf(event, getMode());
    if (!control) return;
    event.preventDefault();
    if (held.has(event.code)) return;
    if (held.size === 0) pivot = navigation.pivotAt(navigation.centre);
    held.set(event.code, control);
    step(TAP_SECONDS);
    if (!isRunning) run();
  }

  function onKeyUp(event: KeyboardEvent): void {
    shift = event.shiftKey;
    held.delete(event.code);
  }

  element.addEventListener("keydown", onKeyDown, { signal });
  element.addEventListener("keyup", onKeyUp, { signal });
  element.addEventListener("blur", () => held.clear(), { signal });
  signal.addEventListener("abort", () => held.clear());
}
