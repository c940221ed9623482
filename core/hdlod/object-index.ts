import { unionBox } from "@/core/geometry/box";
import type { Box, Vec3 } from "@/core/geometry/frames";
import { add } from "@/core/geometry/vec3";
import type { ObjectKey } from "@/core/models/object-ref";
import { packContainer, unpackContainer } from "./container";
import { type Cluster, isLeaf, type Skeleton } from "./skeleton";

const MAGIC = "SLOI";

/** Which objects each leaf holds. The members of any other cluster are those of the leaves below it. */
export interface ObjectIndex {
  /** Empty unless the cluster is a leaf. */
  keysOf(leaf: Cluster): readonly ObjectKey[];
  /** The band of each of those keys. */
  bandsOf(leaf: Cluster): readonly number[];
  /** More than one for an object that was split; none for an unknown key. */
  leavesOf(key: ObjectKey): readonly Cluster[];
  /** In the model's frame. */
  boxOf(key: ObjectKey): Box | undefined;
}

export interface LeafObjects {
  readonly origin: Vec3;
  readonly keys: readonly ObjectKey[];
  /** Per key, the lowest and the highest corner of what the leaf holds of the object, from `origin`. */
  readonly boxes: Float32Array;
}

interface IndexedLeaf extends LeafObjects {
  readonly bands: readonly number[];
}

type IndexJson = Omit<IndexedLeaf, "boxes">[];

/** The leaves come in the order of `Skeleton.clusters`. */
export function encodeObjectIndex(leaves: readonly LeafObjects[], bandOf: (key: ObjectKey) => number): Uint8Array {
  const json: IndexJson = leaves.map(({ origin, keys }) => ({ origin, keys, bands: keys.map(bandOf) }));
  return packContainer(
    MAGIC,
    json,
    leaves.map((leaf) => leaf.boxes),
  );
}

export function decodeLeafObjects(bytes: Uint8Array): IndexedLeaf[] {
  const { json, binary } = unpackContainer<IndexJson>(MAGIC, bytes);
  let offset = binary.byteOffset;
  return json.map((leaf) => {
    const boxes = new Float32Array(binary.buffer, offset, 6 * leaf.keys.length);
    offset += boxes.byteLength;
    return { ...leaf, boxes };
  });
}

export function decodeObjectIndex(bytes: Uint8Array, skeleton: Skeleton): ObjectIndex {
  const leaves = skeleton.clusters.filter(isLeaf);
  const contents = new Map(decodeLeafObjects(bytes).map((objects, at) => [leaves[at], objects]));
  const places = new Map<ObjectKey, { leaf: Cluster; objects: LeafObjects; at: number }[]>();
  for (const [leaf, objects] of contents) {
    for (const [at, key] of objects.keys.entries()) {
      const known = places.get(key);
      if (known) known.push({ leaf, objects, at });
      else places.set(key, [{ leaf, objects, at }]);
    }
  }

  function cornerOf({ origin, boxes }: LeafObjects, at: number): Vec3 {
    return add(origin, [boxes[at], boxes[at + 1], boxes[at + 2]]);
  }

  return {
    keysOf: (leaf) => contents.get(leaf)?.keys ?? [],
    bandsOf: (leaf) => contents.get(leaf)?.bands ?? [],
    leavesOf: (key) => places.get(key)?.map(({ leaf }) => leaf) ?? [],
    boxOf: (key) =>
      places
        .get(key)
        ?.map(({ objects, at }): Box => ({ min: cornerOf(objects, 6 * at), max: cornerOf(objects, 6 * at + 3) }))
        .reduce(unionBox),
  };
}
