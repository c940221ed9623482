import { type Box, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, cross, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import type { Plane } from "@/core/hdlod/cut/view";
import { invert, transformPoint } from "@/core/models/transform";
import { PREVIEW_SHIFT, type StyleTable } from "@/core/variants/style-table";
import type { Ray } from "@/core/viewpoints/camera";
import { transformDirection } from "../matrices";
import type { Drawn } from "../scene/drawn";
import { modelIdOf } from "../scene/scene-model";
import { SECTION_MARGIN } from "../sections/caps";
import { type Piece, placedPositions } from "../tiles/pieces";
import type { Pick } from "../viewer";

/** Of 255. An object that a variant makes fainter than this lets picks through to what is behind it. */
const FAINT = 64;
/** Keeps a ray from slipping between two triangles, or past a flat box. */
const SLACK = 1e-7;

interface LocalRay {
  readonly origin: Vec3;
  readonly direction: Vec3;
  /** The stretch of the ray that counts. */
  near: number;
  far: number;
}

export interface Hit extends Pick {
  /** Metres along the ray. */
  readonly distance: number;
}

export function isShown(piece: Piece, { tile, preview }: Drawn, styles: StyleTable<string>): boolean {
  const slot = tile.slots[piece.object];
  return !styles.isHidden(slot) && styles.tagOf(slot, PREVIEW_SHIFT) === preview;
}

export function objectOf(piece: Piece, { tile }: Drawn, styles: StyleTable<string>): Pick["object"] {
  const { modelId, key } = styles.objectAt(tile.slots[piece.object]);
  return { modelId: modelIdOf(modelId), key };
}

function meetsBox({ origin, direction, near, far }: LocalRay, { min, max }: Box): boolean {
  let from = near;
  let to = far;
  for (let axis = 0; axis < 3; axis++) {
    const low = (min[axis] - SLACK - origin[axis]) / direction[axis];
    const high = (max[axis] + SLACK - origin[axis]) / direction[axis];
    from = Math.max(from, Math.min(low, high));
    to = Math.min(to, Math.max(low, high));
  }
  return from <= to;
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

export const vertexAt = (positions: Float32Array, index: number): Vec3 => [
  positions[3 * index],
  positions[3 * index + 1],
  positions[3 * index + 2],
];

/** Shortens the ray to the piece's nearest face, by Möller and Trumbore's test, and returns two edges of that face. */
function strike(ray: LocalRay, piece: Piece): [Vec3, Vec3] | null {
  const positions = placedPositions(piece);
  const { indices } = piece;
  let edges: [Vec3, Vec3] | null = null;
  for (let face = 0; face < indices.length; face += 3) {
    const corner = vertexAt(positions, indices[face]);
    const first = subtract(vertexAt(positions, indices[face + 1]), corner);
    const second = subtract(vertexAt(positions, indices[face + 2]), corner);
    const across = cross(ray.direction, second);
    const determinant = dot(first, across);
    const toOrigin = subtract(ray.origin, corner);
    const u = dot(toOrigin, across) / determinant;
    if (!(u >= -SLACK && u <= 1 + SLACK)) continue;
    const turned = cross(toOrigin, first);
    const v = dot(ray.direction, turned) / determinant;
    const distance = dot(second, turned) / determinant;
    if (!(v >= -SLACK && u + v <= 1 + SLACK && distance >= ray.near && distance < ray.far)) continue;
    ray.far = distance;
    edges = [first, second];
  }
  return edges;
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
    const local: LocalRay = {
      origin: transformPoint(toTile, ray.origin),
      direction: transformDirection(toTile, ray.direction),
      ...stretch,
    };
    for (const piece of drawn.tile.pieces) {
      if (!meetsBox(local, piece.box) || !isShown(piece, drawn, styles)) continue;
      const isFaint = (styles.opacityOf(drawn.tile.slots[piece.object]) ?? FAINT) < FAINT;
      const edges = isFaint === faint ? strike(local, piece) : null;
      if (!edges) continue;
      const normal = normalize(
        cross(transformDirection(drawn.matrix, edges[0]), transformDirection(drawn.matrix, edges[1])),
      );
      hit = {
        object: objectOf(piece, drawn, styles),
        point: ontoKeptSide(add(ray.origin, scale(ray.direction, local.far)), drawn.sections),
        normal: dot(normal, ray.direction) > 0 ? scale(normal, -1) : normal,
        distance: local.far,
      };
    }
  }
  return hit;
}

/** The first face on a ray that is shown and not cut away. Faint objects count only if the ray meets no other. */
export function castRay(ray: Ray, list: readonly Drawn[], styles: StyleTable<string>): Hit | null {
  return nearestHit(ray, list, styles, false) ?? nearestHit(ray, list, styles, true);
}
