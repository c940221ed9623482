import { boxDiagonal, boxGap, unionBox } from "@/core/geometry/box";
import { type Box, boxToProject, type ProjectPoint, projectPoint } from "@/core/geometry/frames";
import type { Scene } from "./scene";
import type { SceneModel } from "./scene-model";

/** Metres. A model that lies farther than this, and than the others are wide, from all of them is misplaced. */
export const FAR_AWAY = 5000;

export function unionOf(boxes: readonly Box[]): Box<ProjectPoint> | null {
  if (boxes.length === 0) return null;
  const { min, max } = boxes.reduce(unionBox);
  return { min: projectPoint(min), max: projectPoint(max) };
}

function focusOf({ shown, model }: SceneModel): Box {
  const focus = shown.skeleton?.focus;
  return focus ? boxToProject(focus, model.placement) : model.bounds;
}

/** The boxes that lie near most of the others; where no group is largest, those near the first. */
function mainGroup(boxes: readonly Box[]): Box[] {
  const all = unionOf(boxes);
  if (!all || boxDiagonal(all) <= FAR_AWAY) return [...boxes];
  const groups = boxes.map((box) =>
    boxes.filter((other) => boxGap(box, other) <= Math.max(FAR_AWAY, boxDiagonal(box))),
  );
  return groups.reduce((largest, group) => (group.length > largest.length ? group : largest));
}

/** Around the visible models. The main bounds leave out misplaced models, and the strays of loaded skeletons. */
export function boundsOf({ visibleModels }: Scene, extent: "all" | "main"): Box<ProjectPoint> | null {
  return unionOf(
    extent === "all" ? visibleModels.map(({ model }) => model.bounds) : mainGroup(visibleModels.map(focusOf)),
  );
}
