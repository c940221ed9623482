import { expect, test } from "vitest";
import { panesFromText, panesToText } from "./panes";

test("side views come back from the URL with their dates and cameras", () => {
  const panes = [
    { id: 1, shows: "actual", date: 86_400, isLinked: true },
    { id: 2, shows: "issues", date: null, isLinked: false },
  ] as const;
  expect(panesToText(panes)).toBe("actual_1970-01-02T00:00:00.000Z,issues_free");
  expect(panesFromText("actual_1970-01-02T00:00:00.000Z,issues_free")).toEqual(panes);
  expect([panesToText([]), panesFromText(null)]).toEqual([null, []]);
});

test("a mangled link gives the side views that can be read, up to the limit", () => {
  expect(panesFromText("nonsense,planned_soon")).toEqual([{ id: 1, shows: "planned", date: null, isLinked: true }]);
  expect(panesFromText("issues,".repeat(9))).toHaveLength(3);
});
