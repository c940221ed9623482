import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { wrap } from "./wrap";

const measure = (text: string) => [...text].length;

describe("wrapping text", () => {
  it("breaks after spaces and hyphens, keeps blank lines, and starts no line with Japanese punctuation", () => {
    expect(wrap("a fire-rated door\r\n\nnext", { width: 8, measure })).toEqual([
      "a fire-",
      "rated",
      "door",
      "",
      "next",
    ]);
    expect(wrap("梁を貫通。確認", { width: 4, measure })).toEqual(["梁を貫", "通。確認"]);
  });

  it("ends what it cuts short with an ellipsis", () => {
    expect(wrap("one two three four", { width: 7, maxLines: 1, measure })).toEqual(["one tw…"]);
    expect(wrap("ROOT-prefab_stairs", { width: 14, maxLines: 1, measure })).toEqual(["ROOT-prefab_s…"]);
    expect(wrap("one\ntwo", { width: 7, maxLines: 1, measure })).toEqual(["one…"]);
  });

  it("loses no character and overfills no line", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab -\n梁。「😀"), maxLength: 80 });
    fc.assert(
      fc.property(text, fc.integer({ min: 1, max: 12 }), (value, width) => {
        const lines = wrap(value, { width, measure });
        expect(lines.join("").replace(/\s/g, "")).toBe(value.replace(/\s/g, ""));
        expect(Math.max(...lines.map(measure))).toBeLessThanOrEqual(width);
      }),
      { seed: 1 },
    );
  });
});
