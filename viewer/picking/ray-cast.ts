import { projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, cross, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import type { Plane } from "@/core/hdlod/cut/view";
import { invert, transformPoint } from "@/core/models/transform";
import { PREVIEW_SHIFT, type StyleTable } from "@/core/variants/style-table";
import type { Ray } from "@/core/viewpoints/camera";
import { transformDirection } from "../matrices";
import type { Drawn } from "../scene/drawn";
import { modelIdOf } from "../scene/scene-model";
import { SECTION_MARGIN } from "../sections/margin";
import type { Pick } from "../viewer";
import { meetsBox } from "./ray-segment";

/** Of 255. An object that a variant makes fainter than this lets picks through to what is behind it. */
const FAINT = 64;

export interface Hit extends Pick {
  /** Metres along the ray. */
  readonly distance: number;
}

export function isShown(object: number, { tile, preview }: Drawn, styles: StyleTable<string>): boolean {
  const slot = tile.slots[object];
  return !styles.isHidden(slot) && styles.tagOf(slot, PREVIEW_SHIFT) === preview;
}

export function objectOf(object: number, { tile }: Drawn, styles: StyleTable<string>): Pick["object"] {
  const { modelId, key } = styles.objectAt(tile.slots[object]);
  return { modelId: modelIdOf(modelId), key };
}

function keptStretch({ origin, direction }: Ray, sections: readonly Plane[]): { near: number; far: number } {
  const stretch = { near: 0, far: Infinity };
  for (const { normal, offset } of sections) {
    const room = offset + SECTION_MARGIN - dot(normal, origin);
    const rise = dot(normal, direction);
    if (rise > 0) stretch.far = Math.min(stretch.far, room / rise);
    else if (rise < 0) stretch.near = Math.max(stretch.near, room / rise);
    else if (room < 0) stretch.far = -1;
  }
  return stretch;
}

/** Moves a point that lies within a section's margin onto the section. */
export function ontoKeptSide(point: Vec3, sections: readonly Plane[]): Pick["point"] {
  const pull = (at: Vec3, { normal, offset }: Plane): Vec3 =>
    subtract(at, scale(normal, Math.max(dot(normal, at) - offset, 0)));
  return projectPoint(sections.reduce(pull, point));
}

function nearestHit(ray: Ray, list: readonly Drawn[], styles: StyleTable<string>, faint: boolean): Hit | null {
  let hit: Hit | null = null;
  for (const drawn of list) {
    const { near, far } = keptStretch(ray, drawn.sections);
    const stretch: { near: number; far: number } = { near, far: Math.min(far, hit?.distance ?? Infinity) };
    if (!meetsBox({ ...ray, ...stretch }, drawn.box)) continue;
    const toTile = invert(drawn.matrix);
    const local = {
      origin: transformPoint(toTile, ray.origin),
      direction: transformDirection(toTile, ray.direction),
      ...stretch,
    };
    const isFaint = (object: number): boolean => (styles.opacityOf(drawn.tile.slots[object]) ?? FAINT) < FAINT;
    const found = drawn.tile.geometry.castRay(
      local,
      (object) => isShown(object, drawn, styles) && isFaint(object) === faint,
    );
    if (!found) continue;
    const [first, second] = found.tangents.map((tangent) => transformDirection(drawn.matrix, tangent));
    const normal = normalize(cross(first, second));
    hit = {
      object: objectOf(found.object, drawn, styles),
      point: ontoKeptSide(add(ray.origin, scale(ray.direction, found.distance)), drawn.sections),
      normal: dot(normal, ray.direction) > 0 ? scale(normal, -1) : normal,
      distance: found.distance,
    };
  }
  return hit;
}

/** The first face on a ray that is shown and not clipped. Faint objects count only if the ray meets no other. */
export function castRay(ray: Ray, list: readonly Drawn[], styles: StyleTable<string>): Hit | null {
  return nearestHit(ray, list, styles, false) ?? nearestHit(ray, list, styles, true);
}
