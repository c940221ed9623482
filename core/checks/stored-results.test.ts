import { expect, test } from "vitest";
import { withinLimit } from "./stored-results";

test("past the limit, the longest rule is cut, and what is cut is counted", () => {
  const results = [..."aaaaaabb"].map((rule, index) => ({ id: `${rule}${index}`, rule, message: "", objects: [] }));
  const rules = [
    { rule: "a", found: 9, omitted: 3 },
    { rule: "b", found: 2, omitted: 0 },
  ];
  const kept = withinLimit({ results, rules }, 5);
  expect(kept.results.map(({ id }) => id)).toEqual(["a0", "a1", "a2", "b6", "b7"]);
  expect(kept.rules).toEqual([{ rule: "a", found: 9, omitted: 6 }, rules[1]]);
});
