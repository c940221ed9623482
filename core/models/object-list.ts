import type { Box } from "@/core/geometry/frames";
import { BUILD_FILES, BUILD_FORMAT, type ReadBuildFile, readStored } from "./build-files";
import { Interner } from "./interner";
import type { ObjectKind } from "./model-geometry";
import { globalIdOf, type ObjectKey } from "./object-ref";

/** A storey or, for what stands in none, the site, building or part of a facility that contains it. */
export interface Storey {
  readonly globalId: string;
  readonly name: string;
  readonly type: string;
  /** The height of its floor in the model frame, in metres. Null for anything but an IfcBuildingStorey. */
  readonly elevation: number | null;
  /** The names of what contains it, outermost first: site, building. */
  readonly path: readonly string[];
}

export interface ListedObject {
  readonly key: ObjectKey;
  readonly globalId: string;
  /** Empty where the file gives none. */
  readonly name: string;
  /** As the schema spells it: "IfcWallStandardCase". */
  readonly type: string;
  readonly kind: ObjectKind;
  /** An index into `ObjectList.storeys`. */
  readonly storey: number | null;
  /** The assembly that it is a part of. */
  readonly parent: ObjectKey | null;
  /** In the model frame, to the millimetre. Null for an assembly that is drawn only through its parts. */
  readonly box: Box | null;
}

/** What the browser knows of a revision without asking the server. */
export interface ObjectList {
  /** In order of key. */
  readonly objects: readonly ListedObject[];
  /** Lowest first. */
  readonly storeys: readonly Storey[];
}

type StoredObject = [
  key: ObjectKey,
  name: number,
  type: number,
  kind: number,
  storey: number | null,
  parent: ObjectKey | null,
  ...cornerAndSizeInMillimetres: number[],
];

interface StoredObjectList {
  version: number;
  storeys: readonly Storey[];
  texts: string[];
  objects: StoredObject[];
}

export const OBJECT_KINDS: readonly ObjectKind[] = ["element", "space", "opening"];

function packBox({ min, max }: Box): number[] {
  const corner = min.map((value) => Math.round(value * 1000));
  return [...corner, ...max.map((value, axis) => Math.round(value * 1000) - corner[axis])];
}

function unpackBox([, , , , , , x, y, z, width, depth, height]: StoredObject): Box | null {
  if (x === undefined) return null;
  return { min: [x / 1000, y / 1000, z / 1000], max: [(x + width) / 1000, (y + depth) / 1000, (z + height) / 1000] };
}

export function encodeObjectList({ objects, storeys }: ObjectList): string {
  const texts = new Interner<string>();
  const rows = objects.map(
    ({ key, name, type, kind, storey, parent, box }): StoredObject => [
      key,
      texts.numberOf(name),
      texts.numberOf(type),
      OBJECT_KINDS.indexOf(kind),
      storey,
      parent,
      ...(box ? packBox(box) : []),
    ],
  );
  return JSON.stringify({
    version: BUILD_FORMAT,
    storeys,
    texts: texts.values,
    objects: rows,
  } satisfies StoredObjectList);
}

export async function readObjectList(read: ReadBuildFile): Promise<ObjectList> {
  const { storeys, texts, objects } = await readStored<StoredObjectList>(read, BUILD_FILES.objects);
  return {
    storeys,
    objects: objects.map((row) => ({
      key: row[0],
      globalId: globalIdOf(row[0]),
      name: texts[row[1]],
      type: texts[row[2]],
      kind: OBJECT_KINDS[row[3]],
      storey: row[4],
      parent: row[5],
      box: unpackBox(row),
    })),
  };
}
