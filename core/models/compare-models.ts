import { CHANGE_KINDS, type ChangeKind, type ChangeLists } from "./build-summary";
import { compareGeometry } from "./compare-geometry";
import { byKey, type DrawnObject, isDrawn, keyed, type ModelObject, type Shapes } from "./model";
import type { ObjectKind } from "./model-geometry";
import { globalIdOf, type ObjectKey } from "./object-ref";
import { haveDifferentReaders, LINE_TYPES, readAlike } from "./reader-differences";
import { invert, multiply } from "./transform";

export interface ObjectChange {
  readonly key: ObjectKey;
  readonly name: string;
  readonly type: string;
  readonly kind: ObjectKind;
  /** A change of colour counts as reshaped. */
  readonly change: ChangeKind;
  /**
   * Takes a point on the object from where it was to where it is, as a column-major 4 × 4 in the model frame. A moved
   * object has one. Apply it with `transformPoint`.
   */
  readonly motion?: readonly number[];
}

function describe({ key, name, type, kind }: ModelObject, change: ChangeKind): ObjectChange {
  return { key, name, type, kind, change };
}

function changeOf(before: DrawnObject, after: DrawnObject, shapes: Shapes): ObjectChange | undefined {
  if (before === after) return undefined;
  const geometry = compareGeometry(before, after, shapes);
  if (geometry.change === "moved") {
    return { ...describe(after, "moved"), motion: [...multiply(geometry.placement, invert(before.placement))] };
  }
  if (geometry.change === "reshaped" || before.kind !== after.kind) return describe(after, "reshaped");
  return before.recordHash === after.recordHash ? undefined : describe(after, "propertiesOnly");
}

/** The changes to objects that have geometry, spaces and openings among them, in order of key. What only
 * another version of the reader made different is left out. */
export function compareObjects(
  before: readonly ModelObject[],
  after: readonly ModelObject[],
  shapes: Shapes,
): ObjectChange[] {
  const unmatched = keyed(before.filter(isDrawn));
  const changes: ObjectChange[] = [];
  const readersDiffer = haveDifferentReaders(before, after);
  // One reader may draw what the other skips.
  const [oldKeys, newKeys] = [before, after].map((objects) => keyed(readersDiffer ? objects : []));
  const isByReader = ({ key, type }: ModelObject): boolean =>
    readersDiffer && ((oldKeys.has(key) && newKeys.has(key)) || LINE_TYPES.test(type));
  for (const object of after.filter(isDrawn)) {
    const old = unmatched.get(object.key);
    const pair = old && (readersDiffer ? readAlike(old, object) : [old, object]);
    const change = pair ? changeOf(pair[0], pair[1], shapes) : !isByReader(object) && describe(object, "added");
    if (change) changes.push(change);
    unmatched.delete(object.key);
  }
  for (const object of unmatched.values()) if (!isByReader(object)) changes.push(describe(object, "removed"));
  return changes.sort(byKey);
}

export function listChanges(changes: readonly ObjectChange[]): ChangeLists {
  const [added, removed, moved, reshaped, propertiesOnly] = CHANGE_KINDS.map((wanted) =>
    changes.filter(({ kind, change }) => kind === "element" && change === wanted).map(({ key }) => globalIdOf(key)),
  );
  return { added, removed, moved, reshaped, propertiesOnly };
}
