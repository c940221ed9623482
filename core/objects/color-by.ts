import { groupBy } from "@/core/collections";
import type { ObjectList } from "@/core/models/object-list";
import type { ObjectKey } from "@/core/models/object-ref";
import { constant, type StepFunction, type Style, type Variant } from "@/core/variants/variant";
import { compareLabels, NO_STOREY, objectLabel, typeLabel } from "./labels";

/** Objects of one model that have one value. A value may come in several groups. */
export interface ValueGroup {
  readonly modelId: string;
  readonly value: string;
  readonly keys: readonly ObjectKey[];
}

export interface LegendEntry {
  readonly label: string;
  readonly color: number;
  readonly count: number;
  readonly groups: readonly ValueGroup[];
}

/** Neighbours differ in lightness as well as in hue, for eyes that confuse hues. */
export const CATEGORY_COLORS = [
  0x3b7dd8, 0xf0a030, 0x1f9e7a, 0xd6548e, 0x7fcdf0, 0xb8501c, 0xe8dc55, 0x6a4fc0, 0x8fc965, 0x1c5668, 0xf4aeb4,
  0x8a6b3d,
];
const RANGE_COLORS = [0x3b2f8f, 0x2f6cb3, 0x27a0a8, 0x5cc27a, 0xb9d94a, 0xf7e04a];
const OTHER_COLOR = 0x8b919b;
export const UNVALUED_STYLE = { color: 0xc8ccd2, opacity: 0.15 } satisfies Style;
const MOST_ENTRIES = 36;

/** After the palette come its colours again, lighter and then darker. */
export function categoryColor(index: number): number {
  const color = CATEGORY_COLORS[index % CATEGORY_COLORS.length];
  const half = (color >> 1) & 0x7f7f7f;
  return [color, half + 0x808080, half + 0x101010][Math.floor(index / CATEGORY_COLORS.length) % 3];
}

const countOf = (groups: readonly ValueGroup[]): number => groups.reduce((sum, { keys }) => sum + keys.length, 0);

function entry(label: string, color: number, groups: readonly ValueGroup[]): LegendEntry {
  return { label, color, count: countOf(groups), groups };
}

/** Whether all are numbers in one unit, and so can be put in order. */
function areMeasures(values: readonly string[]): boolean {
  const units = new Set(values.map((value) => /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?( \D.*|)$/.exec(value)?.[1]));
  return units.size === 1 && !units.has(undefined);
}

/** Each range holds as many distinct values, so that a few outliers do not leave all the rest in one. */
function rangeEntries(byValue: ReadonlyMap<string, ValueGroup[]>): LegendEntry[] {
  const values = [...byValue.keys()].sort((a, b) => Number.parseFloat(a) - Number.parseFloat(b));
  const startOf = (range: number): number => Math.floor((range * values.length) / RANGE_COLORS.length);
  return RANGE_COLORS.map((color, range) => {
    const held = values.slice(startOf(range), startOf(range + 1));
    return entry(
      `${Number.parseFloat(held[0])} to ${held.at(-1)}`,
      color,
      held.flatMap((value) => byValue.get(value) ?? []),
    );
  });
}

/** Many numbers become ranges. Of many texts, the rarest share one entry. */
export function buildLegend(
  groups: readonly ValueGroup[],
  order: "alphabetical" | "given" = "alphabetical",
): LegendEntry[] {
  const byValue = groupBy(groups, ({ value }) => value);
  if (byValue.size > CATEGORY_COLORS.length && areMeasures([...byValue.keys()])) return rangeEntries(byValue);

  const all = [...byValue].map(([value, members]) => entry(value, OTHER_COLOR, members));
  const rare = new Set(
    all.length > MOST_ENTRIES ? all.toSorted((a, b) => b.count - a.count).slice(MOST_ENTRIES - 1) : [],
  );
  const named = all.filter((each) => !rare.has(each));
  if (order === "alphabetical") named.sort((a, b) => compareLabels(a.label, b.label));
  const entries = named.map((each, at) => ({ ...each, color: categoryColor(at) }));
  if (rare.size === 0) return entries;
  return [
    ...entries,
    entry(
      `${rare.size} other values`,
      OTHER_COLOR,
      [...rare].flatMap((each) => each.groups),
    ),
  ];
}

/** What is in no entry fades, so that the coloured objects show through it. */
export function legendVariant(legend: readonly LegendEntry[]): Variant {
  const models = new Map<string, { objects: Map<ObjectKey, StepFunction<Style>> }>();
  for (const { color, groups } of legend) {
    const style = constant({ color });
    for (const { modelId, keys } of groups) {
      const model = models.get(modelId) ?? { objects: new Map() };
      models.set(modelId, model);
      for (const key of keys) model.objects.set(key, style);
    }
  }
  return { models, rest: UNVALUED_STYLE };
}

/** One colour for all of each model. It needs no list of their objects. */
export function wholeModelVariant(colors: readonly (readonly [modelId: string, color: number])[]): Variant {
  return { models: new Map(colors.map(([modelId, color]) => [modelId, { objects: new Map(), rest: { color } }])) };
}

/** The drawn elements of a model by type, or by storey from the lowest. */
export function listedGroups(modelId: string, { objects, storeys }: ObjectList, by: "type" | "storey"): ValueGroup[] {
  const elements = objects.filter(({ kind, box }) => kind === "element" && box);
  const group = (value: string, members: typeof elements): ValueGroup => ({
    modelId,
    value,
    keys: members.map(({ key }) => key),
  });
  if (by === "type")
    return [...groupBy(elements, ({ type }) => type)].map(([type, members]) => group(typeLabel(type), members));
  return [...groupBy(elements, ({ storey }) => storey ?? storeys.length)]
    .sort(([a], [b]) => a - b)
    .map(([number, members]) => group(number < storeys.length ? objectLabel(storeys[number]) : NO_STOREY, members));
}
