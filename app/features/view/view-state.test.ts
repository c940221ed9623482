import { expect, test } from "vitest";
import { changeScene, createViewStore, redo, undo } from "./view-state";

const cutAt = (z) => ({ sections: [{ location: [0, 0, z], direction: [0, 0, 1] }] });

test("undo and redo step through changes, and a new change ends the redoing", () => {
  const store = createViewStore();
  const heightAfter = (step) => {
    step(store);
    return store.getState().sections[0]?.location[2];
  };
  changeScene(store, cutAt(1));
  changeScene(store, cutAt(2));
  expect([undo, undo, undo, redo].map(heightAfter)).toEqual([1, undefined, undefined, 1]);
  changeScene(store, cutAt(3));
  expect([redo, undo].map(heightAfter)).toEqual([3, 1]);
});
