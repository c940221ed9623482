import type { Entity } from "../../step/step-file";
import { required } from "../failures";

/** A corner of an outline, and the radius that rounds it. */
export type Corner = readonly [x: number, y: number, radius?: number];

export interface Sizes {
  /** By the position of the attribute. */
  size(position: number): number;
  /** Zero where it is left out. */
  radius(position: number): number;
  /** The tangent of an angle. */
  slope(position: number): number;
  readonly entity: Entity;
}

export function sizesOf(entity: Entity, radians: number): Sizes {
  return {
    entity,
    size: (position) => required(entity.number(position)),
    radius: (position) => entity.number(position) ?? 0,
    slope: (position) => Math.tan((entity.number(position) ?? 0) * radians),
  };
}

const acrossX = (corners: readonly Corner[]): Corner[] => corners.map(([x, y, r]): Corner => [x, -y, r]).reverse();
const acrossY = (corners: readonly Corner[]): Corner[] => corners.map(([x, y, r]): Corner => [-x, y, r]).reverse();
const withMirror = (half: readonly Corner[], mirror: typeof acrossX): Corner[] => [...half, ...mirror(half)];

interface Flange {
  readonly tip: number;
  readonly web: number;
  readonly thickness: number;
  readonly fillet: number;
  readonly edge: number;
  readonly slope: number;
  /** The X at which a sloping flange has its stated thickness. */
  readonly gauge: number;
}

/** From the outer corner of a flange at the bottom of a section, round its tip, to the web. */
function bottomFlange(depth: number, { tip, web, thickness, fillet, edge, slope, gauge }: Flange): Corner[] {
  const inner = (x: number): number => -depth / 2 + thickness + slope * (gauge - x);
  return [
    [tip, -depth / 2],
    [tip, inner(tip), edge],
    [web, inner(web), fillet],
  ];
}

function centredFlange(width: number, web: number, rest: Omit<Flange, "tip" | "web" | "gauge">): Flange {
  return { ...rest, tip: width / 2, web: web / 2, gauge: width / 4 };
}

export function iShape({ size, radius, slope }: Sizes): Corner[] {
  const flange = centredFlange(size(3), size(5), {
    thickness: size(6),
    fillet: radius(7),
    edge: radius(8),
    slope: slope(9),
  });
  return withMirror(withMirror(bottomFlange(size(4), flange), acrossX), acrossY);
}

export function asymmetricIShape({ size, radius, slope, entity }: Sizes): Corner[] {
  // IFC2x3 ends with a centre of gravity instead of these four.
  const hasEdges = entity.values.length > 12;
  const bottom = { thickness: size(6), fillet: radius(7), edge: hasEdges ? radius(11) : 0, slope: slope(12) };
  const top = { thickness: entity.number(9) ?? size(6), fillet: radius(10), edge: radius(13), slope: slope(14) };
  const lower = bottomFlange(size(4), centredFlange(size(3), size(5), bottom));
  const upper = acrossX(bottomFlange(size(4), centredFlange(size(8), size(5), top)));
  return withMirror([...lower, ...upper], acrossY);
}

export function uShape({ size, radius, slope }: Sizes): Corner[] {
  const [depth, half] = [size(3), size(4) / 2];
  const flange = {
    tip: half,
    web: size(5) - half,
    gauge: 0,
    thickness: size(6),
    fillet: radius(7),
    edge: radius(8),
    slope: slope(9),
  };
  return withMirror([[-half, -depth / 2], ...bottomFlange(depth, flange)], acrossX);
}

export function zShape({ size, radius }: Sizes): Corner[] {
  const [depth, web] = [size(3), size(5) / 2];
  const flange = {
    tip: size(4) - web,
    web,
    gauge: 0,
    thickness: size(6),
    fillet: radius(7),
    edge: radius(8),
    slope: 0,
  };
  const half: Corner[] = [[-web, -depth / 2], ...bottomFlange(depth, flange)];
  return [...half, ...half.map(([x, y, r]): Corner => [-x, -y, r])];
}

export function tShape({ size, radius, slope }: Sizes): Corner[] {
  const [top, tip, web] = [size(3) / 2, size(4) / 2, size(5) / 2];
  const webAt = (y: number): number => web + slope(10) * y;
  const underside = (x: number): number => top - size(6) + slope(11) * (x - tip / 2);
  const root = underside(webAt(0)) / (1 - slope(10) * slope(11));
  const half: Corner[] = [
    [webAt(-top), -top, radius(9)],
    [webAt(root), root, radius(7)],
    [tip, underside(tip), radius(8)],
    [tip, top],
  ];
  return withMirror(half, acrossY);
}

export function lShape({ size, radius, slope, entity }: Sizes): Corner[] {
  const [top, right, thickness] = [size(3) / 2, (entity.number(4) ?? size(3)) / 2, size(5)];
  // Each leg has its stated thickness at its tip, and grows toward the root.
  const [x, y, rate] = [thickness - right, thickness - top, slope(8)];
  const rootX = (x + rate * (top - y - rate * right)) / (1 - rate * rate);
  return [
    [-right, -top],
    [right, -top],
    [right, y, radius(7)],
    [rootX, y + rate * (right - rootX), radius(6)],
    [x, top, radius(7)],
    [-right, top],
  ];
}

export function cShape({ size, radius }: Sizes): Corner[] {
  const [bottom, right, wall, inner] = [-size(3) / 2, size(4) / 2, size(5), radius(7)];
  const outer = inner && inner + wall;
  const half: Corner[] = [
    [-right, bottom, outer],
    [right, bottom, outer],
    [right, bottom + size(6)],
    [right - wall, bottom + size(6)],
    [right - wall, bottom + wall, inner],
    [wall - right, bottom + wall, inner],
  ];
  return withMirror(half, acrossX);
}
