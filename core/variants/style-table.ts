import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";
import { ObjectSlots } from "./object-slots";
import { type StepFunction, type Style, type Variant, valueAt } from "./variant";

/**
 * Each slot has two 32-bit words, which the vertex shader reads.
 * The first is 0xRRGGBB with `HAS_COLOR`. The second holds the opacity in its lowest byte, then these flags, then a
 * byte for the highlight and a byte for the preview.
 */
export const WORDS_PER_SLOT = 2;
export const HAS_COLOR = 1 << 24;
export const HAS_OPACITY = 1 << 8;
export const HIDDEN = 1 << 9;
/** A variant names the object itself as present. */
const ASKED_FOR = 1 << 10;
export const HIGHLIGHT_SHIFT = 16;
export const PREVIEW_SHIFT = 24;

const FIRST_CAPACITY = 4096;

/** What is known of a model's presence without a list of its objects. */
export interface ModelPresence {
  someShown: boolean;
  someHidden: boolean;
  someAskedFor: boolean;
}

interface BoundVariant {
  readonly variant: Variant;
  readonly slots: number[];
  readonly functions: StepFunction<Style>[];
}

/** A byte for each of some objects. */
export type Tags = ReadonlyMap<number, number>;

/** Folds the variants at one date into a style for each object's slot. */
export class StyleTable<Layer extends string> {
  /** Its length is a power of two, and it is replaced as slots are added. */
  words = new Uint32Array(FIRST_CAPACITY * WORDS_PER_SLOT);
  /** Rises whenever `words` changes. */
  version = 0;
  /** Rises only when an object appears or vanishes. */
  presenceVersion = 0;
  /** As `setDate` left it. */
  date = Infinity;

  private previousWords = new Uint32Array(this.words.length);
  private readonly presences = new Map<string, ModelPresence>();
  private slotsStyled = 0;
  private readonly variants = new Map<Layer, BoundVariant>();
  private readonly tags = new Map<number, Tags>();
  private onRequest: readonly ReadonlySet<number>[] = [];
  private isStale = true;

  /** `layers` are in the order in which they stack, bottom first. */
  constructor(
    private readonly layers: readonly Layer[],
    private readonly slots = new ObjectSlots(),
  ) {}

  slotOf(modelId: string, key: ObjectKey): number {
    return this.slots.slotOf(modelId, key);
  }

  objectAt(slot: number): ObjectRef {
    return this.slots.objectAt(slot);
  }

  setVariant(layer: Layer, variant: Variant | null): void {
    this.isStale = true;
    this.variants.delete(layer);
    if (!variant) return;
    const bound: BoundVariant = { variant, slots: [], functions: [] };
    for (const [modelId, { objects }] of variant.models) {
      for (const [key, styles] of objects) {
        bound.slots.push(this.slotOf(modelId, key));
        bound.functions.push(styles);
      }
    }
    this.variants.set(layer, bound);
  }

  /** Seconds since 1970. */
  setDate(date: number): void {
    this.isStale ||= date !== this.date;
    this.date = date;
  }

  setTags(shift: typeof HIGHLIGHT_SHIFT | typeof PREVIEW_SHIFT, tags: Tags): void {
    this.tags.set(shift, tags);
    this.isStale = true;
  }

  /** For spaces and openings: these slots show only where a variant names them as present. The sets may grow. */
  setOnRequest(slots: readonly ReadonlySet<number>[]): void {
    this.onRequest = slots;
    this.isStale = true;
  }

  presenceOf(modelId: string): Readonly<ModelPresence> {
    this.update();
    return this.presences.get(modelId) ?? this.presenceFrom(modelId);
  }

  isHidden(slot: number): boolean {
    return (this.flagsOf(slot) & HIDDEN) !== 0;
  }

  /** 0 to 255, or null where the object keeps its own. */
  opacityOf(slot: number): number | null {
    const flags = this.flagsOf(slot);
    return flags & HAS_OPACITY ? flags & 0xff : null;
  }

  tagOf(slot: number, shift: typeof HIGHLIGHT_SHIFT | typeof PREVIEW_SHIFT): number {
    return (this.flagsOf(slot) >>> shift) & 0xff;
  }

  /** The first slot for each mix of presence, opacity and tags. Thousands of objects have only a few between them. */
  oneOfEachKind(slots: readonly number[]): number[] {
    const { words } = this;
    const firsts: number[] = [];
    for (let at = 0; at < slots.length; at++) {
      const flags = words[slots[at] * 2 + 1];
      let kind = 0;
      while (kind < firsts.length && words[firsts[kind] * 2 + 1] !== flags) kind++;
      if (kind === firsts.length) firsts.push(slots[at]);
    }
    return firsts;
  }

  /** Brings `words` up to date. It costs nothing when nothing was set. */
  update(): void {
    const slotsKnown = this.onRequest.reduce((sum, { size }) => sum + size, this.slots.count);
    if (!this.isStale && this.slotsStyled === slotsKnown) return;
    this.slotsStyled = slotsKnown;
    this.isStale = false;
    this.swapWords();
    for (const layer of this.layers) {
      const bound = this.variants.get(layer);
      if (bound) this.applyVariant(bound);
    }
    const { words } = this;
    for (const [shift, tags] of this.tags) for (const [slot, tag] of tags) words[slot * 2 + 1] |= tag << shift;
    this.presences.clear();
    for (const modelId of this.slots.modelIds) this.presences.set(modelId, this.presenceFrom(modelId));
    for (const slots of this.onRequest) {
      for (const slot of slots) if (!(words[slot * 2 + 1] & ASKED_FOR)) words[slot * 2 + 1] |= HIDDEN;
    }
    this.noteChanges();
  }

  private flagsOf(slot: number): number {
    return this.words[slot * 2 + 1];
  }

  private swapWords(): void {
    let length = this.words.length;
    while (length < this.slots.count * WORDS_PER_SLOT) length *= 2;
    const fresh = this.previousWords.length === length ? this.previousWords.fill(0) : new Uint32Array(length);
    this.previousWords = this.words;
    this.words = fresh;
  }

  private applyVariant({ variant, slots, functions }: BoundVariant): void {
    const isNamed = new Uint8Array(this.slots.count);
    let patch: Patch | undefined;
    for (let index = 0; index < slots.length; index++) {
      // Objects that are built or coloured together share one function, and mostly follow each other.
      if (index === 0 || functions[index] !== functions[index - 1]) {
        const style = valueAt(functions[index], this.date);
        patch = style && patchOf(style, ASKED_FOR);
      }
      if (!patch) continue;
      isNamed[slots[index]] = 1;
      applyPatch(this.words, slots[index], patch);
    }
    for (const modelId of this.slots.modelIds) {
      const rest = restOf(variant, modelId);
      if (!rest) continue;
      const others = patchOf(rest, 0);
      for (const slot of this.slots.slotsIn(modelId)) if (!isNamed[slot]) applyPatch(this.words, slot, others);
    }
  }

  /** It also hides the objects whose opacity is 0. */
  private presenceFrom(modelId: string): ModelPresence {
    const { words } = this;
    let some = 0;
    let all = HIDDEN;
    for (const slot of this.slots.slotsIn(modelId)) {
      if ((words[slot * 2 + 1] & (HAS_OPACITY | 0xff)) === HAS_OPACITY) words[slot * 2 + 1] |= HIDDEN;
      some |= words[slot * 2 + 1];
      all &= words[slot * 2 + 1];
    }
    // The objects that have no slot yet are among the rest.
    const rests = this.layers
      .flatMap((layer) => this.variants.get(layer)?.variant ?? [])
      .map((each) => restOf(each, modelId));
    const isRestHidden = rests.findLast((rest) => rest?.present !== undefined)?.present === false;
    return {
      someShown: !isRestHidden || all === 0,
      someHidden: isRestHidden || (some & HIDDEN) !== 0,
      someAskedFor: (some & ASKED_FOR) !== 0,
    };
  }

  private noteChanges(): void {
    const { words, previousWords } = this;
    const hasGrown = words.length !== previousWords.length;
    let colors = 0;
    let flags = hasGrown ? HIDDEN : 0;
    for (let word = 0; word < previousWords.length; word += WORDS_PER_SLOT) {
      colors |= words[word] ^ previousWords[word];
      flags |= words[word + 1] ^ previousWords[word + 1];
    }
    if (colors | flags) this.version++;
    if (flags & HIDDEN) this.presenceVersion++;
  }
}

const restOf = ({ models, rest }: Variant, modelId: string): Style | undefined => models.get(modelId)?.rest ?? rest;

/** A style as bits: `color` replaces the first word unless it is 0; `clear` and `set` apply to the second. */
interface Patch {
  readonly color: number;
  readonly clear: number;
  readonly set: number;
}

function patchOf({ present, color, opacity }: Style, whenPresent: number): Patch {
  let clear = 0;
  let set = 0;
  if (present !== undefined) {
    clear |= HIDDEN | ASKED_FOR;
    set |= present ? whenPresent : HIDDEN;
  }
  if (opacity !== undefined) {
    clear |= 0xff;
    set |= HAS_OPACITY | Math.round(Math.min(Math.max(opacity, 0), 1) * 255);
  }
  return { color: color === undefined ? 0 : color | HAS_COLOR, clear, set };
}

function applyPatch(words: Uint32Array, slot: number, { color, clear, set }: Patch): void {
  if (color !== 0) words[slot * 2] = color;
  words[slot * 2 + 1] = (words[slot * 2 + 1] & ~clear) | set;
}
