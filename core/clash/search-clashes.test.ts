import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Vec3 } from "@/core/geometry/frames";
import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import { add, cross, distance, dot, length, normalize, scale, subtract } from "@/core/geometry/vec3";
import { fromAxes, multiply, NO_TRANSFORM, rotationAbout, scaling, translation } from "@/core/models/transform";
import { block, moved, objectOf, quadsOfCells, search, shapeOfQuads } from "./testing/scenes";

const RUNS = { seed: 7, numRuns: 15 * Number(process.env.FUZZ_SCALE ?? 1) };
/** The oracles take no side this near to a threshold. */
const UNDECIDED = 2e-4;

const between = (min: number, max: number, step = 1) => fc.noBias(fc.integer({ min, max })).map((n) => n * step);
const triple = (each: fc.Arbitrary<number>) => fc.tuple(each, each, each);
const list = <Item>(each: fc.Arbitrary<Item>, minLength: number, maxLength = minLength) =>
  fc.array(each, { minLength, maxLength, size: "max" });
const turn = fc
  .tuple(triple(between(1, 20)), between(0, 359))
  .map(([axis, degrees]) => rotationAbout([0, 0, 0], axis, degrees));
/** As drawn, or turned and 4,500 km out. */
const site = fc.oneof(
  fc.constant(NO_TRANSFORM),
  turn.map((by) => multiply(translation([612_345.678, 4_500_000.123, 40]), by)),
);

interface Brick {
  center: Vec3;
  axes: Vec3[];
  sizes: Vec3;
}

/** The shortest move that parts two boxes, by their fifteen separating axes. */
function depthOf(a: Brick, b: Brick) {
  const axes = [...a.axes, ...b.axes, ...a.axes.flatMap((u) => b.axes.map((v) => cross(u, v)))];
  const radius = (box: Brick, axis: Vec3) =>
    box.axes.reduce((sum, u, n) => sum + Math.abs((dot(u, axis) * box.sizes[n]) / 2), 0);
  const usable = axes.filter((axis) => length(axis) > 1e-9).map(normalize);
  return Math.min(
    ...usable.map((axis) => radius(a, axis) + radius(b, axis) - Math.abs(dot(axis, subtract(a.center, b.center)))),
  );
}

/** The distance between two boxes, by projecting a point onto each in turn. */
function gapOf(a: Brick, b: Brick) {
  const onto = ({ center, axes, sizes }: Brick, point: Vec3) =>
    axes.reduce((sum, u, n) => {
      const half = Math.abs(sizes[n]) / 2;
      return add(sum, scale(u, Math.max(-half, Math.min(half, dot(u, subtract(point, center))))));
    }, center);
  let [last, point] = [a.center, onto(a, b.center)];
  do [last, point] = [point, onto(a, onto(b, point))];
  while (distance(last, point) > 1e-9);
  return distance(point, onto(b, point));
}

const brick = (center: fc.Arbitrary<Vec3>, size: fc.Arbitrary<number>, by: fc.Arbitrary<Float64Array>) =>
  fc.tuple(center, triple(size), by, fc.boolean()).map(
    ([middle, [width, depth, height], m, isMirrored]): Brick => ({
      center: middle,
      sizes: [isMirrored ? -width : width, depth, height],
      axes: [0, 4, 8].map((at) => [m[at], m[at + 1], m[at + 2]]),
    }),
  );

/** Unlike `UNIT_CUBE`, it has all its faces wound the same way. */
const WOUND_CUBE = shapeOfQuads(quadsOfCells([[-0.5, -0.5, -0.5]]));

const partOf = ({ center, axes: [x, y, z], sizes }: Brick) => ({
  shape: sizes[1] < sizes[2] ? UNIT_CUBE : WOUND_CUBE,
  matrix: multiply(fromAxes(x, y, z, center), scaling(sizes)),
});

/** `reach` is the share of the true depth that the search must prove. */
function holdsAgainstBruteForce(bricks: fc.Arbitrary<Brick>, reach: number) {
  const seen = { hard: 0, clearance: 0, clear: 0 };
  const scene = list(fc.record({ parts: list(bricks, 1, 3), sets: fc.constantFrom("a", "b", "ab") }), 10);
  const limits = fc.record({ tolerance: fc.constantFrom(0, 0.005, 0.025), clearance: fc.constantFrom(0, 0.075) });
  const property = fc.property(scene, site, limits, (things, frame, options) => {
    const objects = things.map(({ parts }, index) => objectOf(moved(parts.map(partOf), frame), index));
    const set = (name: string) => objects.filter(({ index }) => things[index].sets.includes(name));
    const clashes = search(set("a"), set("b"), options);
    const found = new Map(clashes.map((clash) => [String(clash.pair), clash]));
    expect(found.size).toBe(clashes.length);
    for (const [i, ours] of things.entries()) {
      expect(found.has(`${i},${i}`)).toBe(false);
      for (const [j, theirs] of [...things.entries()].slice(i + 1)) {
        const clash = found.get(`${i},${j}`);
        if (ours.sets === theirs.sets && ours.sets !== "ab") {
          expect(clash).toBeUndefined();
          continue;
        }
        const pairs = ours.parts.flatMap((a) => theirs.parts.map((b) => ({ a, b, depth: depthOf(a, b) })));
        const depth = Math.max(...pairs.map((pair) => pair.depth));
        if (reach * depth > options.tolerance + UNDECIDED)
          expect(clash?.kind, JSON.stringify([options, pairs.find((pair) => pair.depth === depth)])).toMatch(
            /hard|duplicate/,
          );
        if (clash?.kind === "duplicate") continue;
        if (clash?.kind === "hard") {
          expect(clash.metres).toBeGreaterThan(options.tolerance);
          expect(clash.metres).toBeLessThan(depth + UNDECIDED);
          seen.hard++;
          continue;
        }
        const near = pairs.filter((pair) => -pair.depth < options.clearance);
        const gap = Math.min(...near.map((pair) => (pair.depth >= 0 ? 0 : gapOf(pair.a, pair.b))));
        if (clash) expect(Math.abs(clash.metres - gap)).toBeLessThan(UNDECIDED);
        if (options.clearance === 0 || Math.abs(gap - options.clearance) > UNDECIDED) {
          expect(clash !== undefined).toBe(gap < options.clearance);
        }
        seen[clash ? "clearance" : "clear"]++;
      }
    }
  });
  fc.assert(property, { ...RUNS, endOnFailure: true });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(RUNS.numRuns / 2);
}

describe("the clash search, against brute force", () => {
  it("agrees on parallel boxes, thin and thick, that often touch, lie flush or overlap a little", () => {
    const center = triple(fc.tuple(between(0, 8, 0.1), fc.constantFrom(0, 0, 0, 0.004, 0.02)).map(([a, b]) => a + b));
    holdsAgainstBruteForce(brick(center, fc.constantFrom(0.004, 0.2, 0.2, 0.4, 0.6, 1), fc.constant(NO_TRANSFORM)), 1);
  });

  it("never overstates the depth of boxes at any angle, and misses none twice as deep as the tolerance", () => {
    holdsAgainstBruteForce(brick(triple(between(0, 1200, 0.001)), between(2, 900, 0.001), turn), 0.5);
  });

  it("finds hollow and winding solids to clash just where they share a cell, however their faces are written", () => {
    const cells = Array.from({ length: 27 }, (_, n): Vec3 => [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)]);
    const forms = {
      closed: (quads: Vec3[][]) => [quads],
      insideOut: (quads: Vec3[][]) => [quads.map((quad) => quad.toReversed())],
      someFlipped: (quads: Vec3[][]) => [quads.map((quad, n) => (n % 5 ? quad : quad.toReversed()))],
      partPerFace: (quads: Vec3[][]) => quads.map((quad) => [quad]),
    };
    const form = fc.constantFrom(...Object.values(forms));
    const nudge = triple(fc.constantFrom(0, 0, 0.003, -0.003));
    const owners = list(fc.constantFrom(0, 1, 2), 27);
    const shared = fc.option(between(0, 26), { freq: 2 });
    const property = fc.property(owners, shared, form, form, nudge, site, (owner, common, formA, formB, by, frame) => {
      const [a, b] = [formA, formB].map((write, index) => {
        const quads = quadsOfCells(cells.filter((_, n) => owner[n] === index || n === common));
        const matrix = multiply(frame, multiply(translation(scale(by, index)), scaling([0.3, 0.3, 0.3])));
        return objectOf(
          write(quads).map((part) => ({ shape: shapeOfQuads(part), matrix })),
          index,
        );
      });
      expect(search([a], [b], { tolerance: 0.01, clearance: 0 })).toHaveLength(common === null ? 0 : 1);
    });
    fc.assert(property, { ...RUNS, endOnFailure: true });
  });

  it("puts the point and the box on the overlap, 4,500 km from the origin", () => {
    const far: Vec3 = [612_345, 4_500_000, 0];
    const wall = objectOf(block(far, [10, 0.2, 3]));
    const duct = objectOf(block(add(far, [2, 1, 0.5]), [0.4, 6, 0.3]));
    const [{ point, box }] = search([wall], [duct], { tolerance: 0.001, clearance: 0 });
    expect(distance(point, add(far, [2, 0, 0.5]))).toBeLessThan(0.001);
    expect(distance(subtract(box.max, box.min), [0.4, 0.2, 0.3])).toBeLessThan(0.001);
  });
});
