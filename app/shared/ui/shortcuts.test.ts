import { expect, test } from "vitest";
import { matchesKeys } from "./shortcuts";

const press = (key, held = {}) => ({ key, ctrlKey: false, metaKey: false, altKey: false, shiftKey: false, ...held });

test.each([
  ["n", press("n"), true],
  ["n", press("N"), true],
  ["n", press("n", { ctrlKey: true }), false],
  ["h", press("H", { shiftKey: true }), false],
  ["shift+h", press("H", { shiftKey: true }), true],
  ["mod+z", press("z", { metaKey: true }), true],
  ["mod+z", press("z"), false],
  ["space", press(" "), true],
  ["+", press("+", { shiftKey: true }), true],
  // A German keyboard.
  ["/", press("/", { shiftKey: true }), true],
  ["[", press("[", { ctrlKey: true, altKey: true }), true],
  ["[", press("[", { metaKey: true }), false],
])("%s against %j is %s", (keys, event, matches) => {
  expect(matchesKeys(keys, event)).toBe(matches);
});
