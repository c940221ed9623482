import { type ProjectPoint, projectPoint } from "@/core/geometry/frames";
import { add, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import type { Camera } from "@/core/viewpoints/viewpoint";

const LEGAL_ANGLES = { min: 45, max: 60 };
/** Metres to what the camera looks at, where nothing says how far that is. */
const ASSUMED_DISTANCE = 10;

const halfTangent = (degrees: number): number => Math.tan((degrees * Math.PI) / 360);

/** BCF 2.1 allows only 45° to 60°. The camera moves along its axis until the picture is as high at `subject` as before. */
export function withLegalAngle(camera: Camera, subject: ProjectPoint | null): Camera {
  if (camera.projection !== "perspective") return camera;
  const fieldOfView = Math.min(Math.max(camera.fieldOfView, LEGAL_ANGLES.min), LEGAL_ANGLES.max);
  if (fieldOfView === camera.fieldOfView) return camera;
  const forward = normalize(camera.direction);
  const ahead = subject ? dot(subtract(subject, camera.position), forward) : 0;
  const distance = ahead > 0 ? ahead : ASSUMED_DISTANCE;
  const advance = distance * (1 - halfTangent(camera.fieldOfView) / halfTangent(fieldOfView));
  return { ...camera, fieldOfView, position: projectPoint(add(camera.position, scale(forward, advance))) };
}

/** For BCF 3.0, which needs a camera: a view from the south-east and above, of `subject` or else of the origin. */
export function fallbackCamera(subject: ProjectPoint | null): Camera {
  const direction = normalize([-1, 1, -1]);
  const position = projectPoint(add(subject ?? [0, 0, 0], scale(direction, -ASSUMED_DISTANCE)));
  return { projection: "perspective", position, direction, up: normalize([-1, 1, 2]), aspect: 1, fieldOfView: 60 };
}
