import { expect, test } from "vitest";
import { chooseCut, type Forest, loadedCut } from "./traversal";

// A node's name is its parent's with one more letter. Capitals have no tile.
const ERRORS: Record<string, number> = { r: 8, ra: 2, rb: 4, raa: 0, rab: 0, rba: 0, rbb: 0 };

function forest(changes: Partial<Forest<string>> = {}): Forest<string> {
  return {
    roots: ["r"],
    childrenOf: (node) => (node === "NEST" ? ["r"] : Object.keys(ERRORS).filter((name) => name.slice(0, -1) === node)),
    hasTile: (node) => node !== "NEST",
    bytesOf: () => 10,
    isPresent: () => true,
    isInView: () => true,
    screenError: (node) => ERRORS[node],
    ...changes,
  };
}

function cutOf(source: Forest<string>, threshold: number, budget = Infinity, missing: string[] = []) {
  return loadedCut(chooseCut(source, { threshold, budget }), source.hasTile, (node) => !missing.includes(node));
}

test("the cut stops where the error is within the threshold", () => {
  expect(cutOf(forest(), 9).nodes).toEqual(["r"]);
  expect(cutOf(forest(), 3).nodes).toEqual(["ra", "rba", "rbb"]);
});

test("a threshold of 0 gives the leaves, even below a parent without error", () => {
  expect(cutOf(forest({ screenError: () => 0 }), 0).nodes).toEqual(["raa", "rab", "rba", "rbb"]);
});

test("a short budget goes to the worst error first", () => {
  expect(cutOf(forest(), 1, 50)).toEqual({ nodes: ["ra", "rba", "rbb"], hasHole: false, isComplete: true });
});

test("a parent is drawn until all its needed children are loaded", () => {
  expect(cutOf(forest(), 1, Infinity, ["rab"])).toEqual({
    nodes: ["ra", "rba", "rbb"],
    hasHole: false,
    isComplete: false,
  });
});

test("a child out of view is not waited for, and is fetched as a spare if the budget allows", () => {
  const source = forest({ isInView: (node) => node !== "ra" });
  expect(cutOf(source, 1, Infinity, ["ra"]).nodes).toEqual(["rba", "rbb"]);
  expect(chooseCut(source, { threshold: 1, budget: 50 }).spares).toEqual(["ra"]);
  expect(chooseCut(source, { threshold: 1, budget: 49 }).spares).toEqual([]);
});

test("an absent child is neither drawn nor fetched", () => {
  const { tiles, spares } = chooseCut(forest({ isPresent: (node) => node !== "ra" }), {
    threshold: 1,
    budget: Infinity,
  });
  expect([...tiles, ...spares]).toEqual(["r", "rb", "rba", "rbb"]);
});

test("a nested tree is a hole until its skeleton and its root are loaded", () => {
  const closed = forest({ roots: ["NEST"], childrenOf: () => null });
  expect(chooseCut(closed, { threshold: 9, budget: 0 }).unopened).toEqual(["NEST"]);
  expect(cutOf(closed, 9)).toEqual({ nodes: [], hasHole: true, isComplete: false });
  expect(cutOf(forest({ roots: ["NEST"] }), 9, 0, ["r"]).hasHole).toBe(true);
  expect(cutOf(forest({ roots: ["NEST"] }), 9, 0)).toEqual({ nodes: ["r"], hasHole: false, isComplete: true });
});
