import { boxDiagonal, boxGap, shiftBox, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import type { LeafObjects } from "../object-index";
import { type FinishedNode, nodesOf } from "./finished-tree";

/** What lies farther from the model than so many of the model's diagonals is a stray. */
const STRAY_DIAGONALS = 1.5;
/** With this many leaves, the leaves' boxes are used in place of the objects': strays have leaves of their own. */
const ENOUGH_LEAVES = 32;

interface Mass {
  readonly box: Box;
  readonly objects: number;
}

function objectMasses({ origin, keys, boxes: b }: LeafObjects): Mass[] {
  return keys.map((_, index) => {
    const at = 6 * index;
    const box: Box = { min: [b[at], b[at + 1], b[at + 2]], max: [b[at + 3], b[at + 4], b[at + 5]] };
    return { box: shiftBox(box, origin), objects: 1 };
  });
}

/** The first masses, in the order of `measure`, that together have half the objects. */
function firstHalf(masses: readonly Mass[], measure: (box: Box) => number): Mass[] {
  let left = masses.reduce((sum, mass) => sum + mass.objects, 0) / 2;
  const ranked = masses.map((mass) => ({ mass, rank: measure(mass.box) })).sort((a, b) => a.rank - b.rank);
  const half: Mass[] = [];
  for (const { mass } of ranked) {
    if (left <= 0) break;
    half.push(mass);
    left -= mass.objects;
  }
  return half;
}

/** The box of the model without its strays. It starts from the half of the objects nearest their median, and grows. */
export function focusOf(root: FinishedNode): Box {
  const leaves = nodesOf(root).flatMap(({ built: { record, objects } }) =>
    objects ? { box: record.box, objects } : [],
  );
  const masses = leaves.flatMap(({ box, objects }) =>
    leaves.length < ENOUGH_LEAVES ? objectMasses(objects) : { box, objects: objects.keys.length },
  );
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const middleOf = (box: Box): number => (box.min[axis] + box.max[axis]) / 2;
    const lower = firstHalf(masses, middleOf);
    return middleOf(lower[lower.length - 1].box);
  });
  const median: Box = { min: [x, y, z], max: [x, y, z] };
  const around = (members: readonly Mass[]): Box => members.map((mass) => mass.box).reduce(unionBox);
  let focus = around(firstHalf(masses, (box) => boxDiagonal(unionBox(box, median))));
  for (let reach = -1; reach < STRAY_DIAGONALS * boxDiagonal(focus); ) {
    reach = STRAY_DIAGONALS * boxDiagonal(focus);
    focus = around(masses.filter(({ box }) => boxGap(box, focus) <= reach));
  }
  return focus;
}
