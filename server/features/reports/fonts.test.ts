import { expect, test } from "vitest";
import { runsOf } from "./fonts";

const glyphsOf = (line: string) => runsOf(line, 400).flatMap(({ face, text }) => face.font.layout(text).glyphs);
/** As they stand on the page, from left to right. */
const printed = (line: string) => glyphsOf(line).map(({ codePoints }) => String.fromCodePoint(...codePoints));

test.each(["덕트가 보와 간섭", "ท่อชนคาน", "✅ ⚠ 🔥", "تعارض", "צינור"])("%s has glyphs in both weights", (line) => {
  for (const weight of [400, 600] as const) {
    const characters = runsOf(line, weight).flatMap(({ text }) => [...text]);
    expect(characters.toSorted()).toEqual([...line].toSorted());
  }
});

test("words of Hebrew run from right to left, and numbers, Latin and brackets within them stay readable", () => {
  expect(printed("אב (B12) גד 35 ✅").join("")).toBe("✅ 35 דג (B12) בא");
  expect(printed("Door אב גד!").join("")).toBe("Door דג בא!");
});

test("Arabic digits run from left to right, and letters are joined unless a non-joiner parts them", () => {
  expect(printed("د ١٢٣").join("")).toBe("١٢٣ د");
  const ids = (line: string) => glyphsOf(line).map(({ id }) => id);
  const apart = [...ids("م"), ...ids("س")];
  expect(ids("سم")).not.toEqual(apart);
  expect(ids("س\u200cم")).toEqual(apart);
});
