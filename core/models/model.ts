import type { Box } from "@/core/geometry/frames";
import type { SourceFacts } from "./build-summary";
import { BANDS, type ModelGeometry, type ObjectGeometry, type Part } from "./model-geometry";
import type { ListedObject, Storey } from "./object-list";
import type { ObjectKey } from "./object-ref";
import type { ShapePack } from "./shape-pack";
import { multiply, type Transform } from "./transform";

export type Shapes = ModelGeometry["shapes"];

/** A part in its body's own frame. Without a colour, it takes the object's. */
export interface BodyPart extends Omit<Part, "color"> {
  readonly color: number | null;
}

/** The geometry of an object before it is placed. Objects with equal definitions share one. */
export interface Body {
  /** Of its definition in the file, free of numbering and file order. */
  readonly hash: string;
  readonly parts: readonly BodyPart[];
  readonly box: Box;
  readonly triangles: number;
}

/** What lets an object be compared with one that another version of its reader made. */
export interface Reading {
  readonly version: number;
  /** Of its definition in the file. It is the same in every version, and the first one has it as the body's hash. */
  readonly sourceHash: string;
  /** For one that the first reader placed otherwise: that placement in the frame of this one, or null if not known. */
  readonly correction?: Transform | null;
}

export interface ModelObject extends ListedObject {
  /** Null, like `box`, for an assembly and for an object that was skipped. */
  readonly body: Body | null;
  readonly placement: Transform;
  /** For an opening, the element that it is cut from. */
  readonly host: ObjectKey | null;
  /** 0xRRGGBBAA, from its material or its type. */
  readonly color: number;
  /** Of all that is not geometry. */
  readonly recordHash: number;
  readonly reading?: Reading;
}

export interface DrawnObject extends ModelObject {
  readonly body: Body;
  readonly box: Box;
}

/** What a revision keeps, so that nothing needs the uploaded file again. */
export interface Model {
  readonly facts: SourceFacts;
  readonly storeys: readonly Storey[];
  /** In order of key. */
  readonly objects: readonly ModelObject[];
  readonly packs: readonly ShapePack[];
}

export const isDrawn = (object: ModelObject): object is DrawnObject => object.body !== null;

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export const byKey = (a: { key: string }, b: { key: string }): number => compareText(a.key, b.key);

export function keyed<Item extends { key: string }>(items: readonly Item[]): Map<string, Item> {
  const map = new Map<string, Item>();
  for (const item of items) map.set(item.key, item);
  return map;
}

/** Spaces and openings are shown over the building, so they keep their see-through colour whatever their style. */
export function colorOf(object: ModelObject, part: BodyPart): number {
  return object.kind === "element" ? (part.color ?? object.color) : object.color;
}

/** By elevation, so that it stays when another storey is added. */
const bandOf = ({ elevation }: Storey): number => Math.round(elevation ?? 0) & (BANDS - 1);

export function placeObjects(objects: readonly DrawnObject[], storeys: readonly Storey[]): ObjectGeometry[] {
  return objects.map((object) => ({
    key: object.key,
    kind: object.kind,
    band: object.storey === null ? 0 : bandOf(storeys[object.storey]),
    parts: object.body.parts.map((part) => ({
      shape: part.shape,
      matrix: multiply(object.placement, part.matrix),
      color: colorOf(object, part),
    })),
  }));
}
