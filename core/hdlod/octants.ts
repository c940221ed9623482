import type { Vec3 } from "@/core/geometry/frames";

/** A set of the eight octants that a line of sight can point into. Bit `x + 2y + 4z` has 1 for each rising axis. */
export type Octants = number;

export const ALL_OCTANTS: Octants = 0xff;

const RISING: readonly Octants[] = [0b10101010, 0b11001100, 0b11110000];

/** Only the signs count, and zero stands for both. */
export function octantsOf(direction: Vec3): Octants {
  return direction.reduce(
    (octants, along, axis) => (along === 0 ? octants : octants & (along > 0 ? RISING[axis] : ~RISING[axis])),
    ALL_OCTANTS,
  );
}
