import type { Vec3 } from "@/core/geometry/frames";

/**
 * A set of viewing directions, grouped into eight octants by the signs of their X, Y and Z. An octant is bit
 * `x + 2y + 4z`, where each is 1 for a positive direction along that axis and 0 for a negative one.
 */
export type Octants = number;

export const ALL_OCTANTS: Octants = 0xff;

const POSITIVE: readonly Octants[] = [0b10101010, 0b11001100, 0b11110000];

/** A direction that is zero along an axis lies in the octants on both sides of it. */
export function octantsOf(direction: Vec3): Octants {
  return direction.reduce(
    (octants, along, axis) => (along === 0 ? octants : octants & (along > 0 ? POSITIVE[axis] : ~POSITIVE[axis])),
    ALL_OCTANTS,
  );
}
