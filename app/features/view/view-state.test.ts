import { expect, test } from "vitest";
import { changeSetup, createViewStore, redo, undo } from "./view-state";

const sectionAt = (z) => ({ sections: [{ location: [0, 0, z], direction: [0, 0, 1] }] });

test("undo and redo step through changes, and a new change ends the redoing", () => {
  const store = createViewStore();
  const heightAfter = (step) => {
    step(store);
    return store.getState().sections[0]?.location[2];
  };
  changeSetup(store, sectionAt(1));
  changeSetup(store, sectionAt(2));
  expect([undo, undo, undo, redo].map(heightAfter)).toEqual([1, undefined, undefined, 1]);
  changeSetup(store, sectionAt(3));
  expect([redo, undo].map(heightAfter)).toEqual([3, 1]);
});
