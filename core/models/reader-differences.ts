import { type DrawnObject, isDrawn, keyed, type ModelObject } from "./model";
import type { ObjectKey } from "./object-ref";
import { invert, largestGap, multiply, type Transform } from "./transform";

// Two versions of a reader may make different geometry of the same file. That is no change by its author.

/** The version of the reader of release 0.1.0, whose objects have no `reading`. */
export const FIRST_READER = 1;

/** These are lines by nature, and are in a model only if its reader made triangles of them. */
export const LINE_TYPES =
  /^Ifc(Annotation|Grid|Alignment|Referent|Structural|Virtual|Linear|DistributionPort|Building(Storey)?$)/;

export function readerVersionOf(objects: readonly ModelObject[]): number {
  return objects.find(({ reading }) => reading)?.reading?.version ?? FIRST_READER;
}

export function haveDifferentReaders(before: readonly ModelObject[], after: readonly ModelObject[]): boolean {
  return before.length > 0 && after.length > 0 && readerVersionOf(before) !== readerVersionOf(after);
}

const sourceHashOf = ({ reading, body }: DrawnObject): string => reading?.sourceHash ?? body.hash;

function firstReadersPlacement({ reading, placement }: DrawnObject): Transform | undefined {
  if (reading?.correction === null) return undefined;
  return reading?.correction ? multiply(placement, reading.correction) : placement;
}

/** The two as one reader would have read them, as far as that is known. */
export function readAlike(before: DrawnObject, after: DrawnObject): [DrawnObject, DrawnObject] {
  const [from, to] = [before, after].map(firstReadersPlacement);
  const body = sourceHashOf(before) === sourceHashOf(after) ? before.body : after.body;
  // The kind follows from the type, and decides the colour of all but elements.
  const { kind, color } = before.type === after.type && before.kind !== after.kind ? before : after;
  return [
    { ...before, placement: from && to ? from : before.placement },
    { ...after, placement: from && to ? to : before.placement, body, kind, color },
  ];
}

/** For the objects that a newer reader puts elsewhere, what takes a point on each to where it now is. */
export function motionsByReader(
  before: readonly ModelObject[],
  after: readonly ModelObject[],
  tolerance: number,
): Map<ObjectKey, Transform> {
  const known = keyed(haveDifferentReaders(before, after) ? before.filter(isDrawn) : []);
  return new Map(
    after.flatMap(({ key, placement, reading }) => {
      const old = reading?.correction === undefined ? undefined : known.get(key);
      if (!old || largestGap(old.placement, placement, old.body.box) <= tolerance) return [];
      return [[key, multiply(placement, invert(old.placement))] as const];
    }),
  );
}
