import type { Box, Vec3 } from "./frames";

const LEAF_ITEMS = 4;
/** Below this depth, items are halved by count, so that no spread of them makes the tree deep. */
const DEEPEST_SPATIAL_SPLIT = 40;
/** Keeps a flat node from falling between two roundings. */
const MARGIN = 1e-8;
/** Stands for a zero that would be divided by. */
const TINY = 1e-200;

function squaredGap(boxes: Float64Array, at: number, { min, max }: Box): number {
  const x = Math.max(0, boxes[at] - max[0], min[0] - boxes[at + 3]);
  const y = Math.max(0, boxes[at + 1] - max[1], min[1] - boxes[at + 4]);
  const z = Math.max(0, boxes[at + 2] - max[2], min[2] - boxes[at + 5]);
  return x * x + y * y + z * z;
}

/** A bounding volume hierarchy over boxes, which it knows by their places in the list. */
export class BoxTree {
  /** The items, with neighbours in space near each other. */
  readonly order: Uint32Array;
  private readonly bounds: number[] = [];
  private readonly nodeBoxes: Float64Array;
  /** Nodes are in depth-first order. For each: the node after its descendants, and its range of `order`. */
  private readonly links: number[] = [];

  /** Six numbers for each item: its least corner, and its greatest. */
  constructor(private readonly boxes: Float64Array) {
    this.order = new Uint32Array(boxes.length / 6).map((_, item) => item);
    if (this.order.length > 0) this.addNode(0, this.order.length, 0);
    this.nodeBoxes = new Float64Array(this.bounds.splice(0));
  }

  static of(boxes: readonly Box[]): BoxTree {
    const numbers = new Float64Array(6 * boxes.length);
    boxes.forEach(({ min, max }, item) => {
      numbers.set(min, 6 * item);
      numbers.set(max, 6 * item + 3);
    });
    return new BoxTree(numbers);
  }

  /** The items that are no farther than `reach` from the box. */
  near(box: Box, reach: number): number[] {
    const { links, order } = this;
    const found: number[] = [];
    for (let node = 0; 3 * node < links.length; ) {
      const next = links[3 * node];
      const isNear = squaredGap(this.nodeBoxes, 6 * node, box) <= reach * reach;
      if (isNear && next === node + 1) {
        for (let at = links[3 * node + 1]; at < links[3 * node + 2]; at++) {
          if (squaredGap(this.boxes, 6 * order[at], box) <= reach * reach) found.push(order[at]);
        }
      }
      node = isNear ? node + 1 : next;
    }
    return found;
  }

  /** At least the items that `origin + t × direction` passes through, for `t` between `from` and `to`. */
  alongLine(origin: Vec3, direction: Vec3, from: number, to: number): number[] {
    const { links, order, nodeBoxes } = this;
    const found: number[] = [];
    const x = origin[0];
    const y = origin[1];
    const z = origin[2];
    const perX = 1 / (direction[0] || TINY);
    const perY = 1 / (direction[1] || TINY);
    const perZ = 1 / (direction[2] || TINY);
    // Where in a box's six numbers the side is that the line meets first.
    const nearX = perX > 0 ? 0 : 3;
    const nearY = perY > 0 ? 1 : 4;
    const nearZ = perZ > 0 ? 2 : 5;
    for (let node = 0; 3 * node < links.length; ) {
      const box = 6 * node;
      const enter = Math.max(
        from,
        (nodeBoxes[box + nearX] - x) * perX,
        (nodeBoxes[box + nearY] - y) * perY,
        (nodeBoxes[box + nearZ] - z) * perZ,
      );
      const leave = Math.min(
        to,
        (nodeBoxes[box + 3 - nearX] - x) * perX,
        (nodeBoxes[box + 5 - nearY] - y) * perY,
        (nodeBoxes[box + 7 - nearZ] - z) * perZ,
      );
      const next = links[3 * node];
      const isMissed = enter > leave;
      if (!isMissed && next === node + 1) {
        for (let at = links[3 * node + 1]; at < links[3 * node + 2]; at++) found.push(order[at]);
      }
      node = isMissed ? next : node + 1;
    }
    return found;
  }

  /**
   * Offers the items that may be nearer to the box than `limit`, the likeliest first. `measure` returns the limit
   * from then on, and so does this.
   */
  nearest(box: Box, limit: number, measure: (item: number, limit: number) => number): number {
    const { links, order, nodeBoxes } = this;
    let best = limit;
    const waiting = links.length > 0 ? [0] : [];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (squaredGap(nodeBoxes, 6 * node, box) >= best * best) continue;
      if (links[3 * node] === node + 1) {
        for (let at = links[3 * node + 1]; at < links[3 * node + 2]; at++) {
          if (squaredGap(this.boxes, 6 * order[at], box) < best * best) best = measure(order[at], best);
        }
        continue;
      }
      const first = node + 1;
      const second = links[3 * first];
      if (squaredGap(nodeBoxes, 6 * first, box) < squaredGap(nodeBoxes, 6 * second, box)) waiting.push(second, first);
      else waiting.push(first, second);
    }
    return best;
  }

  private addNode(start: number, end: number, depth: number): void {
    const { bounds, boxes, links, order } = this;
    const node = links.length / 3;
    links.push(0, start, end);
    bounds.push(0, 0, 0, 0, 0, 0);
    let [splitAxis, widest, middle] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      let firstCenter = Infinity;
      let lastCenter = -Infinity;
      for (let at = start; at < end; at++) {
        const min = boxes[6 * order[at] + axis];
        const max = boxes[6 * order[at] + 3 + axis];
        if (min < low) low = min;
        if (max > high) high = max;
        if (min + max < firstCenter) firstCenter = min + max;
        if (min + max > lastCenter) lastCenter = min + max;
      }
      bounds[6 * node + axis] = low - MARGIN;
      bounds[6 * node + 3 + axis] = high + MARGIN;
      if (lastCenter - firstCenter > widest) {
        splitAxis = axis;
        widest = lastCenter - firstCenter;
        middle = (firstCenter + lastCenter) / 2;
      }
    }
    if (end - start > LEAF_ITEMS) {
      let split = start;
      for (let at = start; at < end; at++) {
        const item = order[at];
        if (boxes[6 * item + splitAxis] + boxes[6 * item + 3 + splitAxis] >= middle) continue;
        order[at] = order[split];
        order[split++] = item;
      }
      if (split === start || split === end || depth > DEEPEST_SPATIAL_SPLIT) split = (start + end) >> 1;
      this.addNode(start, split, depth + 1);
      this.addNode(split, end, depth + 1);
    }
    links[3 * node] = links.length / 3;
  }
}
