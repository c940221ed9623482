import { describe, expect, it } from "vitest";
import type { Vec3 } from "@/core/geometry/frames";
import { NO_TRANSFORM, rotationAbout, translation } from "@/core/models/transform";
import type { PlacedShape } from "./place-solids";
import { block, moved, objectOf, pipe, quadsOfCells, search, shapeOfQuads } from "./testing/scenes";

const O: Vec3 = [0, 0, 0];
const laidDown = rotationAbout(O, [1, 0, 0], 90);
const shaped = (quads: Vec3[][]) => [{ shape: shapeOfQuads(quads), matrix: NO_TRANSFORM }];
const sheet = moved(shaped(quadsOfCells([O]).slice(-1)), translation([-0.5, -0.5, 0]));

function kindOf(a: PlacedShape[], b: PlacedShape[], tolerance = 0.01, clearance = 0) {
  const [one, other] = [
    [a, b],
    [b, a],
  ].map(([x, y]) => search([objectOf(x)], [objectOf(y)], { tolerance, clearance })[0]?.kind);
  expect(one).toBe(other);
  return one ?? "none";
}

describe("two objects", () => {
  it("clash only if they overlap by more than the tolerance", () => {
    const at = (depth: number) => kindOf(block(O, [1, 1, 1]), block([1 - depth, 0, 0], [1, 1, 1]));
    expect([0, 0.009, 0.01, 0.0102, 0.5].map(at)).toEqual(["none", "none", "none", "hard", "hard"]);
  });

  it("do not clash by touching, even with no tolerance, but then lack any clearance", () => {
    const pair = [block(O, [1, 1, 1]), block([1, 0.2, 0], [1, 1, 1])] as const;
    expect([kindOf(...pair, 0), kindOf(...pair, 0, 0.05)]).toEqual(["none", "clearance"]);
  });

  it("clash if one is enclosed, however small, but not if it is in a cavity", () => {
    const cells = Array.from({ length: 27 }, (_, n): Vec3 => [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)]);
    const grain = block([1.5, 1.5, 1.5], [0.002, 0.002, 0.002]);
    expect(kindOf(shaped(quadsOfCells(cells)), grain)).toBe("hard");
    expect(kindOf(shaped(quadsOfCells(cells.toSpliced(13, 1))), grain)).toBe("none");
  });

  it("are duplicates even if thinner than the tolerance, but not for sharing a box", () => {
    expect(kindOf(block(O, [1, 1, 0.004]), block(O, [1, -1, 0.004]))).toBe("duplicate");
    expect(kindOf(sheet, sheet)).toBe("duplicate");
    const diagonal = (y: number) =>
      shaped(
        quadsOfCells([
          [0, y, 0],
          [1, 1 - y, 0],
        ]),
      );
    expect(kindOf(diagonal(0), diagonal(1))).toBe("none");
  });

  it("clash where sheets cross, and not where one lies on a sheet or on a solid", () => {
    expect(kindOf(sheet, moved(sheet, laidDown))).toBe("hard");
    expect(kindOf(sheet, block(O, [0.2, 0.2, 0.2]))).toBe("hard");
    expect(kindOf(sheet, moved(sheet, translation([0.3, 0, 0])))).toBe("none");
    expect(kindOf(sheet, block([0, 0, 0.1], [0.2, 0.2, 0.2]))).toBe("none");
  });

  it("clash where pipes cross whose walls and facets are smaller than the tolerance", () => {
    const tube = pipe({ outer: 0.05, inner: 0.048, length: 3 });
    const across = (offset: number) => moved(moved(tube, laidDown), translation([offset, 0, 0]));
    expect([0, 0.05, 0.09, 0.1].map((offset) => kindOf(tube, across(offset), 0.025))).toEqual([
      "hard",
      "hard",
      "none",
      "none",
    ]);
  });

  it("do not clash where a bolt and its hole differ only in their facets", () => {
    const washer = pipe({ outer: 0.2, inner: 0.008, length: 0.02, sides: 12 });
    expect(kindOf(washer, pipe({ outer: 0.008, inner: 0, length: 0.1, sides: 17 }), 0.001)).toBe("none");
    expect(kindOf(washer, pipe({ outer: 0.012, inner: 0, length: 0.1, sides: 17 }), 0.001)).toBe("hard");
  });

  it("take a duct without caps to be full, and a hollow pipe to be empty", () => {
    const cable = block(O, [0.02, 0.02, 0.5]);
    expect(kindOf(pipe({ outer: 0.1, length: 3 }), cable)).toBe("hard");
    expect(kindOf(pipe({ outer: 0.1, inner: 0.09, length: 3 }), cable)).toBe("none");
  });
});
