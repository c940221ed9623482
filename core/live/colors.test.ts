import fc from "fast-check";
import { expect, test } from "vitest";
import { distinctColors, personColor } from "./colors";

test("up to eight people have a colour each, the first their usual one, and a newcomer changes nobody's", () => {
  const property = fc.property(fc.array(fc.string(), { minLength: 1, maxLength: 20 }), (ids) => {
    const colors = distinctColors(ids);
    expect(new Set(colors).size).toBe(Math.min(ids.length, 8));
    expect(colors[0]).toBe(personColor(ids[0]));
    expect(distinctColors(ids.slice(0, -1))).toEqual(colors.slice(0, -1));
  });
  fc.assert(property, { seed: 1 });
});
