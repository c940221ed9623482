import { boxCenter } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import { distance } from "@/core/geometry/vec3";
import { type DrawnObject, isDrawn, type ModelObject } from "@/core/models/model";
import type { Revision } from "../support/rewrite-ifc";

const NUDGE: Vec3 = [0.3, 0, 0];
const CHANGED_SHARE = 0.05;

export interface RevisionCase extends Pick<Revision, "moves" | "names"> {
  readonly name: string;
}

/** The revisions to time. Each is also renumbered and reordered, as an export would be. */
export function revisionCases(objects: readonly ModelObject[]): RevisionCase[] {
  // In the order of their keys, which has nothing to do with their places.
  const elements = objects.filter(isDrawn).filter(({ kind }) => kind === "element");
  const door = elements.find(({ type }) => /^Ifc(Door|Window)/.test(type)) ?? elements[0];
  const count = Math.ceil(CHANGED_SHARE * elements.length);
  const fromDoor = (object: DrawnObject): number => distance(boxCenter(object.box), boxCenter(door.box));
  const nudged = (moved: readonly DrawnObject[]): Map<string, Vec3> =>
    new Map(moved.map(({ globalId }) => [globalId, NUDGE]));
  return [
    { name: "one moved", moves: nudged([door]) },
    { name: "renumbered" },
    { name: "properties only", names: new Map(elements.slice(0, count).map(({ globalId }) => [globalId, "Renamed"])) },
    { name: "5% adjacent", moves: nudged(elements.toSorted((a, b) => fromDoor(a) - fromDoor(b)).slice(0, count)) },
    { name: "5% scattered", moves: nudged(elements.slice(0, count)) },
  ];
}
