import fc from "fast-check";
import { expect, test } from "vitest";
import { boxCenter } from "@/core/geometry/box";
import type { Vec3 } from "@/core/geometry/frames";
import { boxOfPoints } from "@/core/geometry/mesh";
import { NO_ID, Rasteriser } from "@/core/geometry/rasteriser";
import { normalize, scale, subtract } from "@/core/geometry/vec3";
import { TwoWayView } from "./two-way-view";

const PIXEL = 0.25;

test("each side shows what the general rasteriser does from that end", () => {
  const soup = fc.array(fc.noBias(fc.nat(1_000_003)), { minLength: 180, maxLength: 180 });
  const way = fc.constantFrom<Vec3>([1, 0, 0], [-1, 1, 0], [1, 1, 1], [0, -1, 1]);
  const property = fc.property(soup, way, (numbers, along) => {
    const positions = Float32Array.from(numbers, (number) => number / 100_000);
    const indices = Uint32Array.from({ length: 60 }, (_, at) => at);
    const box = boxOfPoints(positions);
    const view = new TwoWayView(positions, box, PIXEL);
    view.lookAlong(normalize(along));
    view.draw(indices, 0, 20);
    const [width, height] = [view.width, view.pixelCount / view.width];
    for (const { sign, ids } of view.sides) {
      const direction = scale(normalize(along), sign);
      const position = subtract(boxCenter(box), scale(direction, 20));
      const camera = {
        projection: "orthographic",
        position,
        direction,
        up: [0, 0, 1],
        viewHeight: height * PIXEL,
      } as const;
      const general = new Rasteriser({ width, height, camera });
      general.draw({ positions, indices });
      // From the far end, left and right change places.
      const expected = general.ids.map((_, at) => general.ids[sign > 0 ? at : at + width - 1 - 2 * (at % width)]);
      expect(expected.filter((id) => id !== NO_ID).length).toBeGreaterThan(100);
      expect(ids.subarray(0, view.pixelCount).join()).toBe(expected.join());
    }
  });
  fc.assert(property, { seed: 5, numRuns: 20, endOnFailure: true });
});
