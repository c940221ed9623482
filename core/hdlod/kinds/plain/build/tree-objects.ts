import { groupBy } from "@/core/collections";
import { unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import type { ObjectGeometry, Part } from "@/core/models/model-geometry";
import { transformBox } from "@/core/models/transform";
import { type ClusterJob, USE_FIELDS } from "./cluster-job";
import { PIECE_FIELDS, type PieceList, STAND_IN, WHOLE_PART } from "./pieces";
import { MIN_SHARED_TRIANGLES } from "./settings";
import type { ShapeSource } from "./shape-source";

/** What goes into one leaf: an object, or one part of an object that is too large for a leaf. */
export interface Item {
  readonly slot: number;
  readonly firstPart: number;
  readonly parts: readonly Part[];
  readonly box: Box;
  readonly triangles: number;
}

/** The objects of one tree, by slot. The slot of a removed object stays empty. */
export class TreeObjects {
  private readonly parts = new Map<number, readonly Part[]>();

  constructor(
    readonly objects: readonly (ObjectGeometry | undefined)[],
    readonly shapes: ShapeSource,
  ) {}

  itemsOf(slot: number): Item[] {
    const parts = this.partsOf(slot);
    if (parts.length === 0) return [];
    if (this.shapes.fitsLeaf([parts])) return [this.itemOf(slot, 0, parts)];
    return parts.map((part, at) => this.itemOf(slot, at, [part]));
  }

  /** In the order of their keys, so that the tile does not depend on the order of the file. */
  leafList(items: readonly Item[]): PieceList {
    const keyOf = (item: Item): string => this.objects[item.slot]?.key ?? "";
    const fields = items
      .toSorted((a, b) => (a.slot === b.slot ? a.firstPart - b.firstPart : keyOf(a) < keyOf(b) ? -1 : 1))
      .flatMap(({ slot, firstPart, parts }) => parts.flatMap((_, at) => [slot, firstPart + at, WHOLE_PART, 0, 0]));
    return { pieces: new Float32Array(fields), standIns: new Float64Array() };
  }

  jobFor(list: PieceList): ClusterJob {
    const { pieces } = list;
    const uses = new Float64Array((USE_FIELDS * pieces.length) / PIECE_FIELDS);
    const keys: string[] = [];
    const bands: number[] = [];
    const shapes: string[] = [];
    for (let at = 0; at < pieces.length; at += PIECE_FIELDS) {
      const part = pieces[at + 2] === STAND_IN ? undefined : this.partsOf(pieces[at])[pieces[at + 1]];
      if (part) {
        uses.set(part.matrix, USE_FIELDS * keys.length);
        uses[USE_FIELDS * keys.length + 16] = part.color;
      }
      keys.push(this.objects[pieces[at]]?.key ?? "");
      bands.push(this.objects[pieces[at]]?.band ?? 0);
      shapes.push(part?.shape ?? "");
    }
    return { list, keys, bands, shapes, uses, shared: this.sharedAmong(shapes) };
  }

  private sharedAmong(shapes: readonly string[]): Set<string> {
    const shared = new Set<string>();
    for (const [name, { length: usesHere }] of groupBy(shapes, (shape) => shape)) {
      const facts = name === "" ? undefined : this.shapes.factsOf(name);
      if (facts && facts.triangles >= MIN_SHARED_TRIANGLES && usesHere < facts.uses) shared.add(name);
    }
    return shared;
  }

  /** With a part for each chunk of a large shape, and none for an empty one. */
  private partsOf(slot: number): readonly Part[] {
    let parts = this.parts.get(slot);
    if (!parts) {
      parts = (this.objects[slot]?.parts ?? []).flatMap((part) => {
        const { triangles, chunks } = this.shapes.factsOf(part.shape);
        return chunks?.map((shape) => ({ ...part, shape })) ?? (triangles > 0 ? part : []);
      });
      this.parts.set(slot, parts);
    }
    return parts;
  }

  private itemOf(slot: number, firstPart: number, parts: readonly Part[]): Item {
    const facts = parts.map(({ shape }) => this.shapes.factsOf(shape));
    const box = parts.map(({ matrix }, at) => transformBox(matrix, facts[at].box)).reduce(unionBox);
    return { slot, firstPart, parts, box, triangles: facts.reduce((sum, { triangles }) => sum + triangles, 0) };
  }
}
