/** CSS pixels from the canvas's top left corner. */
export interface ScreenPosition {
  readonly x: number;
  readonly y: number;
}

export interface Press extends ScreenPosition {
  readonly button: "left" | "middle" | "right";
  readonly shift: boolean;
  /** Ctrl, or ⌘. */
  readonly mod: boolean;
}

export interface Drag {
  /** `spread` is how far apart two fingers are, as a multiple of where they began; 1 for any other drag. */
  move(to: ScreenPosition, spread: number): void;
  /** `completed` is false where the browser or a second finger took the drag over. */
  end?(completed: boolean): void;
}

export interface GestureHandlers {
  click(press: Press): void;
  doubleClick(press: Press): void;
  hover(at: ScreenPosition | null): void;
  drag(press: Press): Drag;
  pinch(centre: ScreenPosition): Drag;
  /** One notch of a mouse wheel is about one step. Positive steps go away from the model. */
  wheel(at: ScreenPosition, steps: number): void;
}

/** How far a press may stray, in CSS pixels, and still be a click. */
const CLICK_SLACK = { mouse: 4, touch: 10 };
const DOUBLE_CLICK_MS = 350;
const BUTTONS = ["left", "middle", "right"] as const;
/** By `WheelEvent.deltaMode`: pixels, lines, pages. */
const WHEEL_UNITS_PER_STEP = [100, 3, 1];
/** A trackpad's pinch arrives as a wheel with Ctrl held, in much smaller units. */
const TRACKPAD_PINCH_GAIN = 6;
const MAX_WHEEL_STEPS = 4;

const gap = (a: ScreenPosition, b: ScreenPosition): number => Math.hypot(a.x - b.x, a.y - b.y);
const middle = (a: ScreenPosition, b: ScreenPosition): ScreenPosition => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

export function positionIn(element: Element, event: Pick<MouseEvent, "clientX" | "clientY">): ScreenPosition {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** Turns the events of a mouse, pen or fingers into gestures, until `signal` aborts. */
export function listenToGestures(element: HTMLElement, handlers: GestureHandlers, signal: AbortSignal): void {
  const pointers = new Map<number, ScreenPosition>();
  /** The press that is still to become a click or a drag. */
  let press: Press | null = null;
  let drag: Drag | null = null;
  let firstGap = 1;
  let lastClick: { at: ScreenPosition; time: number } | null = null;

  const slackOf = (event: PointerEvent): number => CLICK_SLACK[event.pointerType === "mouse" ? "mouse" : "touch"];

  function endDrag(completed: boolean): void {
    drag?.end?.(completed);
    drag = null;
    press = null;
  }

  function onDown(event: PointerEvent): void {
    if (event.button >= BUTTONS.length || pointers.size === 2) return;
    const at = positionIn(element, event);
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, at);
    endDrag(false);
    const [first, second] = pointers.values();
    if (second) {
      firstGap = Math.max(gap(first, second), 1);
      drag = handlers.pinch(middle(first, second));
    } else {
      press = { ...at, button: BUTTONS[event.button], shift: event.shiftKey, mod: event.ctrlKey || event.metaKey };
    }
  }

  function onMove(event: PointerEvent): void {
    const at = positionIn(element, event);
    if (!pointers.has(event.pointerId)) {
      if (pointers.size === 0) handlers.hover(at);
      return;
    }
    pointers.set(event.pointerId, at);
    if (press && gap(press, at) > slackOf(event)) {
      drag = handlers.drag(press);
      press = null;
    }
    const [first, second] = pointers.values();
    if (second) drag?.move(middle(first, second), Math.max(gap(first, second), 1) / firstGap);
    else drag?.move(at, 1);
  }

  function onUp(event: PointerEvent): void {
    if (!pointers.delete(event.pointerId)) return;
    const completed = event.type === "pointerup";
    if (completed && press?.button === "left") onClick(press, event);
    endDrag(completed);
  }

  function onClick(click: Press, event: PointerEvent): void {
    // Counted here because a touch screen's browser may send no dblclick.
    const isSecond =
      lastClick && event.timeStamp - lastClick.time < DOUBLE_CLICK_MS && gap(lastClick.at, click) <= 2 * slackOf(event);
    lastClick = isSecond ? null : { at: click, time: event.timeStamp };
    if (isSecond) handlers.doubleClick(click);
    else handlers.click(click);
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    const steps = (event.deltaY / WHEEL_UNITS_PER_STEP[event.deltaMode]) * (event.ctrlKey ? TRACKPAD_PINCH_GAIN : 1);
    handlers.wheel(positionIn(element, event), Math.sign(steps) * Math.min(Math.abs(steps), MAX_WHEEL_STEPS));
  }

  element.addEventListener("pointerdown", onDown, { signal });
  element.addEventListener("pointermove", onMove, { signal });
  element.addEventListener("pointerup", onUp, { signal });
  element.addEventListener("pointercancel", onUp, { signal });
  element.addEventListener("pointerleave", () => handlers.hover(null), { signal });
  element.addEventListener("wheel", onWheel, { signal, passive: false });
  element.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
}
