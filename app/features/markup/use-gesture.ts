import { type PointerEvent, useRef, useState } from "react";
import type { DrawnShape } from "@/core/live/draft";
import { hasSize, type Sketch } from "@/core/live/sketch";
import { clampPoint, type Point, type Shape } from "@/core/markup/shapes";

/** Others see a shape grow this often. Its author sees every move. */
const SHARE_EVERY_MS = 100;

type LayerEvent = PointerEvent<SVGSVGElement>;
type Reshape = (shape: Shape, to: Point) => Shape;

export function pointAt({ currentTarget, clientX, clientY }: LayerEvent): Point {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return clampPoint([(clientX - left) / width, (clientY - top) / height]);
}

interface Gesture {
  /** The shape under the pointer, ahead of what the draft holds. */
  readonly inHand: DrawnShape | null;
  start(event: LayerEvent, drawn: DrawnShape, reshape: Reshape): void;
  move(event: LayerEvent): void;
  end(): void;
}

/** Drawing or moving one shape, from pressing to letting go. */
export function useGesture(sketch: Sketch): Gesture {
  const [inHand, setInHand] = useState<DrawnShape | null>(null);
  const active = useRef<{ drawn: DrawnShape; reshape: Reshape; sharedAt: number; isChanged: boolean }>(null);
  return {
    inHand,
    start(event, drawn, reshape): void {
      event.currentTarget.setPointerCapture(event.pointerId);
      sketch.startGesture();
      active.current = { drawn, reshape, sharedAt: event.timeStamp, isChanged: !sketch.has(drawn.id) };
      setInHand(drawn);
    },
    move(event): void {
      const gesture = active.current;
      if (!gesture || !event.isPrimary) return;
      gesture.drawn = { ...gesture.drawn, shape: gesture.reshape(gesture.drawn.shape, pointAt(event)) };
      gesture.isChanged = true;
      setInHand(gesture.drawn);
      if (event.timeStamp - gesture.sharedAt < SHARE_EVERY_MS) return;
      gesture.sharedAt = event.timeStamp;
      sketch.put(gesture.drawn);
    },
    end(): void {
      const gesture = active.current;
      active.current = null;
      setInHand(null);
      if (!gesture?.isChanged) return;
      if (hasSize(gesture.drawn.shape)) sketch.put(gesture.drawn);
      else sketch.erase(gesture.drawn.id);
    },
  };
}
