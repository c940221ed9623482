import fc from "fast-check";
import { expect, test } from "vitest";
import { HAS_COLOR, StyleTable } from "./style-table";
import { constant, type ModelVariant, type Style, type Variant, valueAt } from "./variant";

const LAYERS = ["bottom", "middle", "top"] as const;
const MODELS = ["m", "n"];
const KEYS = ["a", "b", "c"];

const style = fc.record(
  { present: fc.boolean(), color: fc.nat(0xffffff), opacity: fc.constantFrom(0, 0.2, 1) },
  { requiredKeys: [] },
);
const rest = fc.option(style, { nil: undefined });
const steps = fc.uniqueArray(fc.tuple(fc.nat(9), style), { selector: ([key]) => key, maxLength: 3 }).map((pairs) => {
  pairs.sort(([a], [b]) => a - b);
  return { keys: pairs.map(([key]) => key), values: pairs.map(([, value]) => value) };
});
const mapOf = <Value>(keys: string[], value: fc.Arbitrary<Value>) =>
  fc.array(fc.tuple(fc.constantFrom(...keys), value), { maxLength: 3 }).map((entries) => new Map(entries));
const variant = fc.record({ models: mapOf(MODELS, fc.record({ objects: mapOf(KEYS, steps), rest })), rest });

function styleIn({ models, rest: others }: Variant, modelId: string, key: string, date: number): Style | undefined {
  const own = models.get(modelId)?.objects.get(key);
  return (own && valueAt(own, date)) ?? models.get(modelId)?.rest ?? others;
}

const only = (model: ModelVariant): Variant => ({ models: new Map([["m", model]]) });

test("at any date, an object's style is its variants' styles laid over each other in the order of the layers", () => {
  const property = fc.property(
    fc.tuple(variant, variant, variant),
    fc.array(fc.nat(10), { minLength: 1 }),
    (variants, dates) => {
      const table = new StyleTable(LAYERS);
      for (const at of [2, 0, 1]) table.setVariant(LAYERS[at], variants[at]);
      for (const date of dates) {
        table.setDate(date);
        for (const [modelId, key] of MODELS.flatMap((model) => KEYS.map((name) => [model, name]))) {
          const slot = table.slotOf(modelId, key);
          table.update();
          const { present, color, opacity }: Style = Object.assign(
            {},
            ...variants.map((each) => styleIn(each, modelId, key, date)),
          );
          expect(table.isHidden(slot)).toBe(present === false || opacity === 0);
          expect(table.opacityOf(slot)).toBe(opacity === undefined ? null : opacity * 255);
          expect(table.words[2 * slot]).toBe(color === undefined ? 0 : color | HAS_COLOR);
        }
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 80 });
});

test("the versions rise only with a change that shows", () => {
  const table = new StyleTable(LAYERS);
  const values = [{ color: 1 }, { color: 2 }, { present: false }];
  table.setVariant("top", only({ objects: new Map([["a", { keys: [10, 20, 30], values }]]) }));
  const versionsAt = (date: number) => {
    table.setDate(date);
    table.update();
    return [table.version, table.presenceVersion];
  };
  expect([10, 15, 20, 30].map(versionsAt)).toEqual([
    [1, 0],
    [1, 0],
    [2, 0],
    [3, 1],
  ]);
});

test("a model is known to be wholly hidden before any of its objects has a slot", () => {
  const table = new StyleTable(LAYERS);
  table.setVariant("top", {
    ...only({ objects: new Map([["a", constant({ present: true })]]) }),
    rest: { present: false },
  });
  expect(table.presenceOf("m")).toMatchObject({ someShown: true, someHidden: true });
  expect(table.presenceOf("n")).toMatchObject({ someShown: false, someHidden: true });
});

test("an object on request shows when it is named, and not with the rest", () => {
  const table = new StyleTable(LAYERS);
  const spaces = KEYS.map((key) => table.slotOf("m", key));
  table.setOnRequest([new Set(spaces)]);
  table.setVariant("top", only({ objects: new Map([["b", constant({ present: true })]]), rest: { present: true } }));
  table.update();
  expect(spaces.map((slot) => table.isHidden(slot))).toEqual([true, false, true]);
});

test("styles survive the table's growth", () => {
  const table = new StyleTable(LAYERS);
  table.setVariant("top", only({ objects: new Map([["a", constant({ color: 7 })]]), rest: { present: false } }));
  table.update();
  const slots = Array.from({ length: 10_000 }, (_, at) => table.slotOf("m", `${at}`));
  table.update();
  expect(table.words[2 * table.slotOf("m", "a")]).toBe(7 | HAS_COLOR);
  expect(slots.every((slot) => table.isHidden(slot))).toBe(true);
});
