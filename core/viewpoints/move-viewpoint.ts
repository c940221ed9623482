import { modelPoint, type Placement, type ProjectPoint, toProject, type Vec3 } from "@/core/geometry/frames";
import type { Camera, Viewpoint } from "./viewpoint";

export const movedPoint = (point: Vec3, placement: Placement): ProjectPoint => toProject(modelPoint(point), placement);

function turned(direction: Vec3, { rotation }: Placement): Vec3 {
  return movedPoint(direction, { offset: [0, 0, 0], rotation, scale: 1 });
}

export function movedCamera(camera: Camera, placement: Placement): Camera {
  const { position, direction, up } = camera;
  return {
    ...camera,
    position: movedPoint(position, placement),
    direction: turned(direction, placement),
    up: turned(up, placement),
  };
}

/** The same view in another frame. Heights stay as they are, since a placement's scale is a few parts in a million. */
export function movedViewpoint(view: Viewpoint, placement: Placement): Viewpoint {
  const move = (point: Vec3): ProjectPoint => movedPoint(point, placement);
  const turn = (direction: Vec3): Vec3 => turned(direction, placement);
  return {
    ...view,
    camera: view.camera && movedCamera(view.camera, placement),
    sections: view.sections.map(({ location, direction }) => ({
      location: move(location),
      direction: turn(direction),
    })),
    lines: view.lines.map(({ start, end }) => ({ start: move(start), end: move(end) })),
    bitmaps: view.bitmaps.map((bitmap) => ({
      ...bitmap,
      location: move(bitmap.location),
      normal: turn(bitmap.normal),
      up: turn(bitmap.up),
    })),
  };
}

/** The model that a view is about: that of its selection, or else the only one that it shows. */
export function subjectOf({ selection, revisions, visibility }: Viewpoint): string | undefined {
  const shown = Object.keys(revisions).filter((id) => !visibility.hiddenModelIds?.includes(id));
  return selection.find(({ modelId }) => modelId)?.modelId ?? (shown.length === 1 ? shown[0] : undefined);
}

/** The same view of a model that has made this motion. */
export function followingModel(view: Viewpoint, motion: Placement): Viewpoint {
  const [{ plan }, lift] = [view, motion.offset[2]];
  const moved = movedViewpoint(view, motion);
  return plan ? { ...moved, plan: { ...plan, floor: plan.floor + lift, ceiling: plan.ceiling + lift } } : moved;
}
