import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";
import type { Transform } from "@/core/models/transform";
import { VARIANT_LAYERS, type VariantLayer } from "@/core/variants/layers";
import { HIGHLIGHT_SHIFT, PREVIEW_SHIFT, StyleTable } from "@/core/variants/style-table";
import { constant, type ModelVariant } from "@/core/variants/variant";
import { HIGHLIGHTS, SELECTED } from "../shaders/common";
import type { Outline, Preview, ViewerModel } from "../viewer";
import type { KnownObjects } from "./known-objects";
import { EXTRA_KINDS, type ExtraKind, ghostScopeOf } from "./scene-model";

const GHOST_OPACITY = 0.35;
const MOST_PREVIEWS = 255;
const FIRST_OUTLINE = SELECTED + 1;

/** Turns what the app says of objects into the style table. */
export class Styles {
  readonly table: StyleTable<VariantLayer | "ghosts">;
  /** The selected and the marked objects, by model id. */
  marked = new Map<string, Set<ObjectKey>>();
  /** For the highlights after `SELECTED`. */
  outlineColors: readonly number[] = [];
  /** For the previews from 1 on. */
  previewMatrices: readonly Transform[] = [];
  private selection: readonly ObjectRef[] = [];
  private outlines: readonly Outline[] = [];
  private markedObjects: readonly ObjectRef[] = [];
  private shownKinds: Readonly<Record<ExtraKind, boolean>> = { space: false, opening: false };

  constructor(private readonly objects: KnownObjects) {
    this.table = new StyleTable([...VARIANT_LAYERS, "ghosts"], objects);
    this.showKinds(this.shownKinds);
  }

  setSelection(objects: readonly ObjectRef[]): void {
    this.selection = objects;
    this.updateHighlights();
    this.setMarked(this.markedObjects);
  }

  setOutlines(outlines: readonly Outline[]): void {
    this.outlines = outlines.filter(({ objects }) => objects.length > 0);
    this.updateHighlights();
  }

  get hasHighlights(): boolean {
    return this.selection.length > 0 || this.outlines.length > 0;
  }

  setMarked(objects: readonly ObjectRef[]): void {
    this.markedObjects = objects;
    this.marked = new Map();
    for (const { modelId, key } of [...objects, ...this.selection]) {
      this.marked.set(modelId, (this.marked.get(modelId) ?? new Set<ObjectKey>()).add(key));
    }
  }

  setPreviews(all: readonly Preview[]): void {
    const previews = all.slice(0, MOST_PREVIEWS);
    this.previewMatrices = previews.map(({ matrix }) => Float64Array.from(matrix));
    this.table.setTags(PREVIEW_SHIFT, new Map(previews.flatMap(({ objects }, at) => this.tagged(objects, at + 1))));
  }

  setGhosts(models: readonly ViewerModel[]): void {
    const ghostly = models.flatMap(({ modelId, ghosts }): [string, ModelVariant][] => {
      if (!ghosts) return [];
      const style = constant({ present: true, color: ghosts.color, opacity: GHOST_OPACITY });
      const objects = new Map(ghosts.keys.map((key) => [key, style]));
      return [[ghostScopeOf(modelId), { objects, rest: { present: false } }]];
    });
    this.table.setVariant("ghosts", ghostly.length > 0 ? { models: new Map(ghostly) } : null);
  }

  isKindShown(kind: ExtraKind): boolean {
    return this.shownKinds[kind];
  }

  showKinds(shown: Readonly<Record<ExtraKind, boolean>>): void {
    this.shownKinds = shown;
    this.table.setOnRequest(EXTRA_KINDS.filter((kind) => !shown[kind]).map((kind) => this.objects.extras[kind]));
  }

  private updateHighlights(): void {
    const palette = HIGHLIGHTS - FIRST_OUTLINE;
    const colors = [...new Set(this.outlines.map(({ color }) => color))];
    const others = this.outlines.flatMap(({ objects, color }) =>
      this.tagged(objects, FIRST_OUTLINE + (colors.indexOf(color) % palette)),
    );
    const ghosts = this.selection.map(({ modelId, key }) => ({ modelId: ghostScopeOf(modelId), key }));
    this.outlineColors = colors.slice(0, palette);
    this.table.setTags(HIGHLIGHT_SHIFT, new Map([...others, ...this.tagged([...this.selection, ...ghosts], SELECTED)]));
  }

  private tagged(objects: readonly ObjectRef[], tag: number): [number, number][] {
    return objects.map(({ modelId, key }) => [this.table.slotOf(modelId, key), tag]);
  }
}
