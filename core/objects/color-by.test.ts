import fc from "fast-check";
import { expect, test } from "vitest";
import { valueAt } from "@/core/variants/variant";
import { buildLegend, legendVariant, listedGroups } from "./color-by";
import { listed, storey } from "./testing/objects";

const groupsOf = (values) => values.map((value, at) => ({ modelId: `m${at % 3}`, value, keys: [`k${at}`] }));

test("every object is coloured once, in the colour of its entry, and no two entries share a colour", () => {
  const values = fc.oneof(
    fc.array(fc.string(), { size: "large" }),
    fc.array(
      fc.integer().map((n) => `${n} mm`),
      { size: "large" },
    ),
  );
  fc.assert(
    fc.property(values, (texts) => {
      const legend = buildLegend(groupsOf(texts));
      const { models } = legendVariant(legend);
      expect(legend.reduce((sum, { count }) => sum + count, 0)).toBe(texts.length);
      expect(new Set(legend.map(({ color }) => color)).size).toBe(legend.length);
      for (const { color, groups } of legend) {
        for (const { modelId, keys } of groups)
          expect(valueAt(models.get(modelId).objects.get(keys[0]), 0)).toEqual({ color });
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("many numbers in one unit become ranges, in numeric order", () => {
  const legend = buildLegend(groupsOf(Array.from({ length: 18 }, (_, at) => `${12 - at} m`)));
  expect(legend.map(({ label }) => label)).toEqual([
    "-5 to -3 m",
    "-2 to 0 m",
    "1 to 3 m",
    "4 to 6 m",
    "7 to 9 m",
    "10 to 12 m",
  ]);
});

test("numbers in different units are not ranged together", () => {
  const legend = buildLegend(groupsOf(Array.from({ length: 18 }, (_, at) => `${at} ${at % 2 ? "m" : "ft"}`)));
  expect(legend).toHaveLength(18);
});

test("storeys keep their order of height, and spaces are not counted", () => {
  const list = {
    storeys: [storey("Ground", 0), storey("First", 3)],
    objects: [
      listed("a"),
      listed("b", { storey: 1 }),
      listed("c", { storey: 0 }),
      listed("d", { storey: 0, kind: "space" }),
    ],
  };
  const legend = buildLegend(listedGroups("m", list, "storey"), "given");
  expect(legend.map(({ label, count }) => [label, count])).toEqual([
    ["Ground", 1],
    ["First", 1],
    ["No storey", 1],
  ]);
});
