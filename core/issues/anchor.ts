import { z } from "zod";
import { type ModelPoint, modelPoint, type Placement, type ProjectPoint, toProject } from "@/core/geometry/frames";
import type { ObjectRef } from "@/core/models/object-ref";
import { objectRefSchema } from "@/core/models/object-ref-schema";
import { projectPointSchema, vec3Schema } from "@/core/viewpoints/viewpoint";

/** Its point is in its model's frame, and so moves with the model. */
export interface ObjectAnchor {
  readonly kind: "object";
  readonly object: ObjectRef;
  readonly point: ModelPoint;
}

export interface PointAnchor {
  readonly kind: "point";
  /** Programs that know no `kind` tell the two apart by this. */
  readonly object: null;
  readonly point: ProjectPoint;
}

/** Where an issue is: the value of its pin. */
export type Anchor = ObjectAnchor | PointAnchor;

export type Placements = ReadonlyMap<string, Placement>;

export const onObject = (object: ObjectRef, point: ModelPoint): Anchor => ({ kind: "object", object, point });
export const atPoint = (point: ProjectPoint): Anchor => ({ kind: "point", object: null, point });

/** `object` decides between these two kinds, since a program may change it and send back a `kind` that it ignores. */
export const anchorSchema = z.union([
  z
    .object({ object: objectRefSchema, point: vec3Schema })
    .transform((pin) => onObject(pin.object, modelPoint(pin.point))),
  z.object({ object: z.null(), point: projectPointSchema }).transform((pin) => atPoint(pin.point)),
]);

/** Rows, events and browsers' caches from before there were kinds hold `{ object, point }`. */
export function tagged(stored: Anchor | Omit<Anchor, "kind">): Anchor {
  const { kind, object } = stored as Partial<Anchor>;
  return (kind ? stored : { ...stored, kind: object ? "object" : "point" }) as Anchor;
}

/** Null where the anchor's model is not among the placements. */
export function anchorPosition(stored: Anchor, placements: Placements): ProjectPoint | null {
  const anchor = tagged(stored);
  switch (anchor.kind) {
    case "point":
      return anchor.point;
    case "object": {
      const placement = placements.get(anchor.object.modelId);
      return placement ? toProject(anchor.point, placement) : null;
    }
  }
}

export function anchoredObject(anchor: Anchor | null): ObjectRef | null {
  const known = anchor && tagged(anchor);
  return known?.kind === "object" ? known.object : null;
}

/** The anchor once its object has moved, or has a new key. One that is on no object stays as it is. */
export function followObject(
  anchor: Anchor | null,
  follow: (anchor: ObjectAnchor) => Partial<Pick<ObjectAnchor, "object" | "point">>,
): Anchor | null {
  return anchor?.kind === "object" ? { ...anchor, ...follow(anchor) } : anchor;
}
