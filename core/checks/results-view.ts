import { SNAPSHOT_ASPECT } from "@/core/bcf/topic-from-issue";
import { groupBy } from "@/core/collections";
import { EMPTY_BOX, growBox, isEmptyBox, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { type ObjectRef, objectRefId } from "@/core/models/object-ref";
import { frameBox } from "@/core/viewpoints/camera";
import { ALL_VISIBLE, EMPTY_VIEWPOINT, type Viewpoint } from "@/core/viewpoints/viewpoint";
import type { CheckResult } from "./result";

/** For a result's first object and its second. From Okabe and Ito's palette. */
export const SIDE_COLORS = [0xd55e00, 0x0072b2] as const;

/** Metres around a result, so that one sees what its objects are. */
const SURROUNDINGS = 0.75;

type Located = Pick<CheckResult, "objects" | "box" | "point">;

/** What to frame. Null where none of the results has a place. */
export function boxAround(results: readonly Omit<Located, "objects">[]): Box | null {
  const boxes = results.flatMap(({ box, point }) => box ?? (point ? { min: point, max: point } : []));
  const union = boxes.reduce(unionBox, EMPTY_BOX);
  return isEmptyBox(union) ? null : growBox(union, SURROUNDINGS);
}

/** Each object once, with the colour of the side that it is first met on. */
export function coloredObjects(results: readonly Located[]): { object: ObjectRef; color: number }[] {
  const colored = new Map<string, { object: ObjectRef; color: number }>();
  for (const { objects } of results) {
    for (const [side, { modelId, key }] of objects.entries()) {
      const id = objectRefId({ modelId, key });
      if (!colored.has(id)) colored.set(id, { object: { modelId, key }, color: SIDE_COLORS[Math.min(side, 1)] });
    }
  }
  return [...colored.values()];
}

/** Shows the results' objects in their colours through a ghost of the rest. */
export function resultsViewpoint(results: readonly Located[]): Viewpoint {
  const box = boxAround(results);
  const colored = coloredObjects(results);
  const objects = colored.map(({ object }) => object);
  if (!box) return { ...EMPTY_VIEWPOINT, selection: objects };
  return {
    ...EMPTY_VIEWPOINT,
    camera: frameBox(box, { aspect: SNAPSHOT_ASPECT }),
    selection: objects,
    visibility: { ...ALL_VISIBLE, defaultVisible: false, exceptions: objects, xray: true },
    coloring: [...groupBy(colored, ({ color }) => color)].map(([color, ofColor]) => ({
      color,
      components: ofColor.map(({ object }) => object),
    })),
  };
}
