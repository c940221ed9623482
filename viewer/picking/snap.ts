import type { Vec3 } from "@/core/geometry/frames";
import { distance, scale } from "@/core/geometry/vec3";
import { mayBeSeen, type View } from "@/core/hdlod/cut/view";
import { transformPoint } from "@/core/models/transform";
import type { StyleTable } from "@/core/variants/style-table";
import { type PicturePoint, rayThrough, toPicture } from "@/core/viewpoints/camera";
import { planeInFrame } from "../matrices";
import type { Drawn } from "../scene/drawn";
import { SECTION_MARGIN } from "../sections/margin";
import type { ExactPick } from "../viewer";
import { castRay, isShown, objectOf, ontoKeptSide } from "./ray-cast";

/** Metres. A face this little in front of a corner is one of the corner's own. */
const OWN_FACE = 0.003;
/** Each corner that is tested for being hidden costs a ray. */
const MOST_CORNERS_TESTED = 64;

interface Corner {
  readonly object: ExactPick["object"];
  readonly point: Vec3;
}

function cornersWithin(view: View, list: readonly Drawn[], styles: StyleTable<string>): Corner[] {
  const corners = new Map<string, Corner>();
  for (const drawn of list.filter(({ role, box }) => role !== "dots" && mayBeSeen(view, box))) {
    const limits = view.limits.map((plane) =>
      planeInFrame(drawn.matrix, { ...plane, offset: plane.offset + SECTION_MARGIN }),
    );
    for (const snap of drawn.tile.geometry.snapPoints(limits, (object) => isShown(object, drawn, styles))) {
      const point = transformPoint(drawn.matrix, snap.point);
      corners.set(point.join(), { object: objectOf(snap.object, drawn, styles), point });
    }
  }
  return [...corners.values()];
}

/** The visible corner within `radius` pixels that is nearest to a place in the picture; failing that, the face there. */
export function pickSnapped(
  view: View,
  { at, radius }: { at: PicturePoint; radius: number },
  list: readonly Drawn[],
  styles: StyleTable<string>,
): ExactPick | null {
  const { camera, height, sections } = view;
  const face = castRay(rayThrough(camera, at), list, styles);
  const nearby = (radius > 0 ? cornersWithin(view, list, styles) : [])
    .flatMap((corner) => {
      const place = toPicture(camera, corner.point);
      const pixels = place ? (Math.hypot((place.x - at.x) * camera.aspect, place.y - at.y) * height) / 2 : Infinity;
      return place && pixels <= radius ? [{ ...corner, place, pixels }] : [];
    })
    .sort((a, b) => a.pixels - b.pixels);
  // Corners behind the face under the pointer are mostly hidden, and must not use up the rays.
  const isOnFace = ({ object }: Corner): boolean => object.key === face?.object.key;
  const tested = [...nearby.filter(isOnFace), ...nearby.filter((corner) => !isOnFace(corner))].slice(
    0,
    MOST_CORNERS_TESTED,
  );
  for (const { object, point, place } of tested.sort((a, b) => a.pixels - b.pixels)) {
    const ray = rayThrough(camera, place);
    const inFront = castRay(ray, list, styles);
    if (inFront && inFront.distance < distance(ray.origin, point) - OWN_FACE) continue;
    const normal = face?.normal ?? scale(ray.direction, -1);
    return { object, point: ontoKeptSide(point, sections), normal, snapped: true };
  }
  return face && { object: face.object, point: face.point, normal: face.normal, snapped: false };
}
