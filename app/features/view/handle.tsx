import clsx from "clsx";
import { type ComponentProps, type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from "react";
import type { ProjectPoint, Vec3 } from "@/core/geometry/frames";
import { depthOf, viewHeightAt } from "@/core/viewpoints/camera";
import { nearestAlongAxis } from "@/core/viewpoints/dragging";
import { positionIn, type ScreenPosition } from "@/viewer/tools/gestures";
import type { Viewer } from "@/viewer/viewer";

const KEY_DIRECTIONS: Record<string, number> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };
const SHIFT_STEPS = 10;

/** Reads a pointer as a number. Only differences between two readings of one drag matter. */
export type Gauge = (at: ScreenPosition) => number;

interface HandleProps extends ComponentProps<"button"> {
  viewer: Viewer;
  label: string;
  /** What an arrow key adds; ten times as much with Shift. */
  keyStep: number;
  gaugeFrom(start: ScreenPosition): Gauge;
  /** Called as a drag or a key press begins. What it returns is then told the change since that beginning. */
  onGrab(): (change: number) => void;
}

/** A button that is dragged over the 3D view, or nudged with the arrow keys. */
export function Handle({ viewer, label, keyStep, gaugeFrom, onGrab, className, ...rest }: HandleProps): ReactNode {
  const drag = useRef<((at: ScreenPosition) => void) | null>(null);

  function grab(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    const start = positionIn(viewer.canvas, event);
    const gauge = gaugeFrom(start);
    const zero = gauge(start);
    const change = onGrab();
    drag.current = (at) => change(gauge(at) - zero);
  }

  function nudge(event: KeyboardEvent): void {
    if (!(event.key in KEY_DIRECTIONS)) return;
    event.preventDefault();
    onGrab()(KEY_DIRECTIONS[event.key] * keyStep * (event.shiftKey ? SHIFT_STEPS : 1));
  }

  return (
    <button
      type="button"
      aria-label={label}
      title={`${label}: drag, or use the arrow keys`}
      className={clsx(
        "pointer-events-auto grid size-6 cursor-grab! touch-none place-items-center rounded-full shadow-float ring-2 ring-white focus-visible:outline-offset-3 active:cursor-grabbing!",
        className,
      )}
      onPointerDown={grab}
      onPointerMove={(event) => drag.current?.(positionIn(viewer.canvas, event))}
      onLostPointerCapture={() => {
        drag.current = null;
      }}
      onKeyDown={nudge}
      {...rest}
    />
  );
}

/** Metres along a unit axis through a point. Where the axis points at the eye, dragging up moves along it. */
export function axisGauge(viewer: Viewer, point: ProjectPoint, axis: Vec3, start: ScreenPosition): Gauge {
  const along = ({ x, y }: ScreenPosition): number | null => nearestAlongAxis(viewer.rayAt(x, y), point, axis);
  let last = along(start);
  if (last === null) {
    const camera = viewer.getCamera();
    const metresPerPixel = viewHeightAt(camera, depthOf(camera, point)) / viewer.canvas.clientHeight;
    return ({ y }) => -y * metresPerPixel;
  }
  return (at) => {
    last = along(at) ?? last;
    return last ?? 0;
  };
}
