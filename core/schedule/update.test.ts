import { expect, test } from "vitest";
import { BLANK_TASK } from "./task";
import { isLikelyUpdate, updateTasks } from "./update";

const task = (code: string, name: string, more = {}) => ({ ...BLANK_TASK, code, name, ...more });
const linked = (code: string, name: string, storey: string, level = 0) => task(code, name, { storey, level });
const storeysAfter = (before, after) => updateTasks(before, after).tasks.map(({ storey }) => storey);

test("a task takes its new plan, and keeps what the file does not state", () => {
  const work = { objects: [{ modelId: "m", key: "k" }], storey: "L1", type: "IfcWall", kind: "demolish" };
  const before = [task("A1", "Strip", { ...work, planned: { start: 1, finish: 2 }, actual: { start: 1, finish: 5 } })];
  const planned = { start: 3, finish: 4 };
  expect(updateTasks(before, [task("A1", "Strip", { planned })]).tasks).toMatchObject([
    { ...work, planned, actual: { start: 1, finish: 5 } },
  ]);
  const stated = task("A1", "Strip", { storey: "L2", actual: { start: 2, finish: null } });
  expect(updateTasks(before, [stated]).tasks).toMatchObject([{ storey: "L2", actual: { start: 2, finish: 5 } }]);
});

test("an inserted row shifts the IDs, and no link goes to another task", () => {
  const before = [linked("1", "Dig", "a"), linked("2", "Pour", "b"), linked("3", "Paint", "c")];
  const after = [task("1", "Fence"), task("2", "Dig"), task("3", "Cure"), task("4", "Pour")];
  expect(storeysAfter(before, after)).toEqual(["", "a", "", "b"]);
  expect(updateTasks(before, after).summary).toEqual({ kept: 2, added: 2, removed: 1, renamed: [], lost: ["Paint"] });
});

test("tasks of one name are told apart by their parents, or by their IDs", () => {
  const floor = (code: string, name: string, storey = "") => [
    task(code, name),
    linked(`${code}.1`, "Walls", storey, 1),
  ];
  const before = [...floor("1", "Ground", "g"), ...floor("2", "First", "f")];
  const after = [...floor("1", "Cellar"), ...floor("2", "Ground"), ...floor("3", "First")];
  expect(storeysAfter(before, after)).toEqual(["", "", "", "g", "", "f"]);
  const flat = [linked("A1", "Walls", "g"), linked("A2", "Walls", "f")];
  expect(storeysAfter(flat, [task("A2", "Walls"), task("A1", "Walls")])).toEqual(["f", "g"]);
});

test("a renamed task is known by its ID, but IDs alone do not make a file an update", () => {
  const before = [linked("A1", "Dig", "a"), linked("A2", "Pour", "b")];
  const { tasks, summary } = updateTasks(before, [task("A1", "Dig"), task("A2", "Pour footings")]);
  expect([tasks[1].storey, summary.renamed, isLikelyUpdate(summary)]).toEqual(["b", [["Pour", "Pour footings"]], true]);
  expect(isLikelyUpdate(updateTasks(before, [task("A1", "Tile"), task("A2", "Paint")]).summary)).toBe(false);
});
