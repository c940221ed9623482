import { expect, test } from "vitest";
import { cornersWithin } from "./pick";

function cornersOf(points: number[][], ...triangleRuns: number[][]) {
  const positions = Float32Array.from(points.flat());
  const box = { min: [0, 0, 0], max: [20, 20, 20] } as const;
  const runs = triangleRuns.map((run) => ({ object: 0, color: 0, box, positions, indices: Uint32Array.from(run) }));
  return Array.from(
    cornersWithin(runs, [], () => true),
    ({ point }) => point.join(),
  ).sort();
}

test("where a section crosses the diagonals of a wall's sides, there is no corner", () => {
  const wall = [
    [0, 0, 0],
    [0.25, 0, 0],
    [18, 0, 0],
    [18, 0.5, 0],
    [17.75, 0.5, 0],
    [0, 0.5, 0],
  ];
  expect(cornersOf(wall, [0, 1, 5, 1, 4, 5], [1, 2, 4, 2, 3, 4])).toEqual(["0,0,0", "0,0.5,0", "18,0,0", "18,0.5,0"]);
});

test("the inner corner of an L is one, and a vertex in the middle of a fold is not", () => {
  const floor = [
    [0, 0, 0],
    [2, 0, 0],
    [2, 1, 0],
    [1, 1, 0],
    [1, 2, 0],
    [0, 2, 0],
  ];
  expect(cornersOf(floor, [3, 4, 5, 3, 5, 0, 3, 0, 1, 3, 1, 2])).toHaveLength(6);
  const fold = [
    [0, 0, 0],
    [1, 0, 0],
    [2, 0, 0],
    [1, 1, 0],
    [1, 0, 1],
  ];
  expect(cornersOf(fold, [0, 1, 3, 1, 2, 3, 1, 0, 4, 2, 1, 4])).toEqual(["0,0,0", "1,0,1", "1,1,0", "2,0,0"]);
});
