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
