import { nodesOf } from "@/core/hdlod/build/finished-tree";
import { packContainer, unpackContainer } from "@/core/hdlod/container";
import type { ObjectKind } from "@/core/models/model-geometry";
import type { BuiltNode } from "./build-tree";
import type { BuiltCluster } from "./cluster-job";
import { PIECE_FIELDS } from "./pieces";
import type { TreeState } from "./revise-tree";

export const TREE_STATE_FILE = "tree-state.bin";

/** Raise this whenever the same objects would give other pieces, since an update mixes old pieces with new. */
const FORMAT = 2;
const MAGIC = "SLTS";

export type TreeStates = ReadonlyMap<ObjectKind, TreeState>;

interface NodeJson extends Pick<BuiltCluster, "record" | "level"> {
  readonly triangles: number;
  /** Of its pieces and its stand-ins. */
  readonly lengths: readonly [number, number];
  /** Of a leaf. */
  readonly origin?: readonly [number, number, number];
  readonly objectCount: number;
  readonly children: readonly NodeJson[];
}

interface StateJson {
  readonly format: number;
  readonly trees: readonly (Pick<TreeState, "keys" | "freshSpread"> & { kind: ObjectKind; root?: NodeJson })[];
}

function nodeJson({ built: { record, level, list, objects }, triangles, children }: BuiltNode): NodeJson {
  return {
    record,
    level,
    triangles,
    lengths: [list.pieces.length, list.standIns.length],
    origin: objects?.origin,
    objectCount: objects?.keys.length ?? 0,
    children: children.map(nodeJson),
  };
}

export function encodeTreeStates(states: TreeStates): Uint8Array {
  const trees = [...states].map(([kind, { keys, freshSpread, root }]) => ({
    kind,
    keys,
    freshSpread,
    root: root && nodeJson(root),
  }));
  const sections = [...states.values()].flatMap(({ fingerprints, root }) => [
    fingerprints,
    ...nodesOf(root).flatMap(({ built }) => [
      built.list.standIns,
      built.list.pieces,
      built.objects?.boxes ?? new Float32Array(),
    ]),
  ]);
  return packContainer(MAGIC, { format: FORMAT, trees } satisfies StateJson, sections);
}

/** Undefined where another version of the builder wrote it. */
export function decodeTreeStates(bytes: Uint8Array): TreeStates | undefined {
  const { json, binary } = unpackContainer<StateJson>(MAGIC, bytes);
  if (json.format !== FORMAT) return undefined;
  let offset = binary.byteOffset;

  function nextSingles(length: number): Float32Array {
    offset += 4 * length;
    return new Float32Array(binary.buffer, offset - 4 * length, length);
  }

  /** A copy, since sections start on multiples of 4 bytes only. */
  function nextDoubles(length: number): Float64Array {
    offset += 8 * length;
    return new Float64Array(binary.buffer.slice(offset - 8 * length, offset));
  }

  function readNode(node: NodeJson, allKeys: readonly string[]): BuiltNode {
    const { record, level, triangles, lengths, origin } = node;
    const standIns = nextDoubles(lengths[1]);
    const pieces = nextSingles(lengths[0]);
    const boxes = nextSingles(6 * node.objectCount);
    const objects = origin && { origin, boxes, keys: slotsOf(pieces).map((slot) => allKeys[slot]) };
    const children = node.children.map((child) => readNode(child, allKeys));
    return { children, box: record.box, triangles, built: { record, level, list: { pieces, standIns }, objects } };
  }

  return new Map(
    json.trees.map(({ kind, keys, freshSpread, root }) => [
      kind,
      { keys, freshSpread, fingerprints: nextDoubles(keys.length), root: root && readNode(root, keys) },
    ]),
  );
}

/** In a leaf, the pieces of one object follow each other. */
function slotsOf(pieces: Float32Array): number[] {
  const slots: number[] = [];
  for (let at = 0; at < pieces.length; at += PIECE_FIELDS) if (pieces[at] !== slots.at(-1)) slots.push(pieces[at]);
  return slots;
}
