/** A line between two points of a plane. */
export type Segment = readonly [x0: number, y0: number, x1: number, y1: number];

/** Ends nearer than a tenth of a millimetre are one point. */
const STEPS_PER_METRE = 10_000;
/** With more loose ends than this a mesh is no solid, and pairing them all would take too long. */
const MOST_LOOSE_ENDS = 256;

interface Joint {
  readonly x: number;
  readonly y: number;
  readonly links: Set<Link>;
}

type Link = readonly [Joint, Joint];

function addLink(link: Link): void {
  if (link[0] !== link[1]) for (const joint of link) joint.links.add(link);
}

function jointsOf(segments: readonly Segment[]): Joint[] {
  const joints = new Map<string, Joint>();
  const jointAt = (x: number, y: number): Joint => {
    const key = `${Math.round(x * STEPS_PER_METRE)} ${Math.round(y * STEPS_PER_METRE)}`;
    const joint = joints.get(key) ?? { x, y, links: new Set() };
    joints.set(key, joint);
    return joint;
  };
  for (const [x0, y0, x1, y1] of segments) addLink([jointAt(x0, y0), jointAt(x1, y1)]);
  return [...joints.values()];
}

/** Exported solids are often not quite closed, where a face meets the middle of another's edge. */
function bridgeGaps(joints: readonly Joint[], gap: number): void {
  const loose = new Set(joints.filter(({ links }) => links.size % 2 === 1));
  if (loose.size > MOST_LOOSE_ENDS) return;
  for (const joint of loose) {
    loose.delete(joint);
    const away = (other: Joint): number => Math.hypot(other.x - joint.x, other.y - joint.y);
    const [nearest] = [...loose].filter((other) => away(other) <= gap).sort((a, b) => away(a) - away(b));
    if (nearest && loose.delete(nearest)) addLink([joint, nearest]);
  }
}

function dropOpenChains(joints: readonly Joint[]): void {
  const ends = joints.filter(({ links }) => links.size === 1);
  for (const end of ends) {
    for (const link of end.links) {
      for (const joint of link) if (joint.links.delete(link) && joint.links.size === 1) ends.push(joint);
    }
  }
}

const xAt = ([low, high]: Link, y: number): number => low.x + ((high.x - low.x) * (y - low.y)) / (high.y - low.y);

/**
 * Triangles, as x and y for each corner, that cover what the closed loops among the segments enclose. A loop within
 * a loop is a hole. Ends up to `gap` apart count as joined; chains that stay open enclose nothing.
 */
export function fillLoops(segments: readonly Segment[], gap: number): number[] {
  const joints = jointsOf(segments);
  bridgeGaps(joints, gap);
  dropOpenChains(joints);
  const rising = [...new Set(joints.flatMap(({ links }) => [...links]))]
    .map(([a, b]): Link => (a.y <= b.y ? [a, b] : [b, a]))
    .sort(([a], [b]) => a.y - b.y);
  const levels = [...new Set(rising.flatMap(([low, high]) => [low.y, high.y]))].sort((a, b) => a - b);

  // Sweeps upwards. A trapezoid between two sides grows for as long as they stay neighbours.
  const corners: number[] = [];
  let growing = new Map<Link, { right: Link; bottom: number }>();
  let crossing: Link[] = [];
  let next = 0;
  for (const [level, y] of levels.entries()) {
    while (next < rising.length && rising[next][0].y <= y) crossing.push(rising[next++]);
    const middle = (y + levels[level + 1]) / 2;
    crossing = crossing.filter(([, high]) => high.y > y).sort((a, b) => xAt(a, middle) - xAt(b, middle));
    const before = growing;
    growing = new Map();
    for (let at = 0; crossing.length % 2 === 0 && at < crossing.length; at += 2) {
      const [left, right] = [crossing[at], crossing[at + 1]];
      const known = before.get(left);
      growing.set(left, known?.right === right && before.delete(left) ? known : { right, bottom: y });
    }
    for (const [left, { right, bottom }] of before) {
      corners.push(xAt(left, bottom), bottom, xAt(right, bottom), bottom, xAt(right, y), y);
      corners.push(xAt(left, bottom), bottom, xAt(right, y), y, xAt(left, y), y);
    }
  }
  return corners;
}
