import fc from "fast-check";
import { expect, test } from "vitest";
import { projectPoint } from "@/core/geometry/frames";
import { gatherPins, pinOn, pinPosition } from "./pins";
import { MODEL, summary } from "./testing/logs";

test("gathered pins are all counted once, never crowd each other, and show their most pressing issue", () => {
  const spots = fc.array(fc.tuple(fc.nat(300), fc.nat(200), fc.nat(9)), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(spots, (positions) => {
      const pins = positions.map(([x, y, rank], index) => ({ x, y, shown: { issue: summary(index), rank } }));
      const groups = gatherPins(pins, 40);
      expect(new Set(groups.flatMap((group) => group.pins))).toHaveLength(pins.length);
      for (const group of groups) {
        const isNear = ({ x, y }) => Math.hypot(x - group.x, y - group.y) < 40;
        expect(group.pins.every(isNear)).toBe(true);
        expect(groups.filter(isNear)).toHaveLength(1);
        expect(group.mostPressing.rank).toBe(Math.min(...group.pins.map(({ shown }) => shown.rank)));
      }
    }),
    { seed: 5, numRuns: 60 },
  );
});

test("a pin on an object moves with its model", () => {
  const pin = pinOn({ modelId: MODEL, key: "a" }, projectPoint([11, 2, 3]), {
    offset: [10, 0, 0],
    rotation: 0,
    scale: 1,
  });
  expect(pinPosition(pin, new Map([[MODEL, { offset: [0, 0, 5], rotation: 0, scale: 1 }]]))).toEqual([1, 2, 8]);
  expect(pinPosition(pin, new Map())).toBeNull();
});
