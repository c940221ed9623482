import fc from "fast-check";
import { expect, test } from "vitest";
import { compilePattern } from "./pattern";

test.each([
  ["EI ?[0-9]+", "EI 60", "REI 60"],
  ["^a$", "^a$", "a"],
  ["[a-z-[aeiou]]+", "xyz", "xaz"],
  ["\\d\\w", "٣é", "3_"],
  ["\\i\\c*", "a-1", "1-a"],
  ["\\p{IsGreek}\\P{Lu}.", "Ωa😀", "ΩA😀"],
  ["[^\\s+-]{2,3}", "ab", "a-"],
])("%s matches %s and not %s, as XML Schema has it", (pattern, fitting, other) => {
  expect([fitting, other].map(compilePattern(pattern))).toEqual([true, false]);
});

test.each([
  ["(a+)+b", /backtrack/],
  ["(\\w+\\s?)*", /backtrack/],
  ["((a{999}){999}){999}", /too large/],
  ["(".repeat(10_000), /nests deeper/],
  ["[a", /not closed/],
  ["(?i)a", /nothing before it/],
  ["\\bwall", /XML Schema does not have/],
])("a pattern that cannot be used is refused with its cause (%#)", (pattern, message) => {
  expect(() => compilePattern(pattern)).toThrow(message);
});

test("patterns on which backtracking would never end get their answer", () => {
  for (const pattern of ["(a|aa)+b", "(.*a){25}b"]) expect(compilePattern(pattern)("a".repeat(200))).toBe(false);
});

test("it agrees with JavaScript on the syntax that they share", () => {
  const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("a", "b", ".", "[ab]", "[^a]", ""),
      fc.tuple(tie("pattern"), fc.constantFrom("", "|"), tie("pattern")).map((parts) => parts.join("")),
      fc
        .tuple(tie("pattern"), fc.constantFrom("?", "*", "+", "{2}", "{0,2}", "{1,}"))
        .map(([part, count]) => `(c${part})${count}`),
    ),
  }));
  const values = fc.array(fc.string({ unit: fc.constantFrom(..."abc"), maxLength: 5 }), {
    minLength: 20,
    maxLength: 20,
  });
  fc.assert(
    fc.property(pattern, values, (source, texts) => {
      let matches: (value: string) => boolean;
      try {
        matches = compilePattern(source);
      } catch (error) {
        fc.pre(!/backtrack/.test(error.message));
        throw error;
      }
      return texts.every((text) => matches(text) === new RegExp(`^(?:${source})$`).test(text));
    }),
    { seed: 1, numRuns: 500 },
  );
});
