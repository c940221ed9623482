import { expect, test } from "vitest";
import { IDENTITY_PLACEMENT } from "@/core/geometry/frames";
import { plansOf } from "./plans";
import { planView, showsPinAt } from "./sections";

const storeysAt = (elevations) => Object.entries(elevations).map(([name, elevation]) => ({ name, elevation }));
const plans = plansOf([
  { placement: IDENTITY_PLACEMENT, storeys: storeysAt({ Site: null, Ground: 0, First: 3.5 }) },
  {
    placement: { ...IDENTITY_PLACEMENT, offset: [0, 0, -100] },
    storeys: storeysAt({ Piles: 97, "Top of slab": 103.4 }),
  },
]);

test("the storeys of a federation are merged by their height in the project frame", () => {
  expect(plans.map(({ name, floor }) => [name, floor])).toEqual([
    ["Piles", -3],
    ["Ground", 0],
    ["First", 3.5],
  ]);
});

test("a plan shows the pins from its floor up to the next, although its section is lower", () => {
  const { sections } = planView({ min: [0, 0, -3], max: [9, 9, 7] }, 0, 1);
  const shown = (plan) => [-0.3, 0, 3.2, 3.5].filter((z) => showsPinAt({ sections, plan }, [1, 1, z]));
  expect(shown(plans[1])).toEqual([0, 3.2]);
  expect(shown(null)).toEqual([-0.3, 0]);
});
