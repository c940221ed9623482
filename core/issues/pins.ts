import { type Placement, type ProjectPoint, toModel } from "@/core/geometry/frames";
import type { ObjectRef } from "@/core/models/object-ref";
import { type Anchor, anchorPosition, onObject, type Placements } from "./anchor";
import { isMorePressing, type ShownIssue } from "./tracks";

export type { Placements } from "./anchor";

export function pinOn(object: ObjectRef, point: ProjectPoint, placement: Placement): Anchor {
  return onObject(object, toModel(point, placement));
}

/** Null where there is no pin, or its model is not among the placements. */
export function pinPosition(pin: Anchor | null, placements: Placements): ProjectPoint | null {
  return pin && anchorPosition(pin, placements);
}

export interface ScreenPin {
  readonly shown: ShownIssue;
  readonly point: ProjectPoint;
  readonly x: number;
  readonly y: number;
}

export interface PinGroup {
  /** Where the group is drawn: at the first of its pins. */
  readonly x: number;
  readonly y: number;
  readonly pins: ScreenPin[];
  mostPressing: ShownIssue;
}

/** Gathers pins so that no two groups are closer than `spacing`. Linear in the number of pins. */
export function gatherPins(pins: readonly ScreenPin[], spacing: number): PinGroup[] {
  const groups: PinGroup[] = [];
  // A cell's diagonal is the spacing, so a cell holds one group at most, and most pins find theirs in one look.
  const cellSize = spacing / Math.SQRT2;
  const cells = new Map<number, PinGroup>();
  const cellKey = (column: number, row: number): number => column * 16_384 + row;

  function groupNear({ x, y }: ScreenPin, column: number, row: number): PinGroup | undefined {
    for (const columnStep of NEAREST_FIRST) {
      for (const rowStep of NEAREST_FIRST) {
        const group = cells.get(cellKey(column + columnStep, row + rowStep));
        if (group && (group.x - x) ** 2 + (group.y - y) ** 2 < spacing ** 2) return group;
      }
    }
  }

  for (const pin of pins) {
    const column = Math.floor(pin.x / cellSize);
    const row = Math.floor(pin.y / cellSize);
    const group = groupNear(pin, column, row);
    if (group) {
      group.pins.push(pin);
      if (isMorePressing(pin.shown, group.mostPressing)) group.mostPressing = pin.shown;
    } else {
      const single = { x: pin.x, y: pin.y, pins: [pin], mostPressing: pin.shown };
      groups.push(single);
      cells.set(cellKey(column, row), single);
    }
  }
  return groups;
}

const NEAREST_FIRST = [0, -1, 1, -2, 2];
