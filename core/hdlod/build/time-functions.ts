import { keysOfAll, numberAt, sampleAt, type TimeFunction } from "../presence";

/** A cluster of the original form over time. */
export interface Timing {
  /** The method's w: the diagonal of its box. */
  readonly size: number;
  /** From 0 to 1, not yet rounded. */
  readonly presence: TimeFunction;
  /** Metres. */
  readonly error: TimeFunction;
}

export const leafTiming = (size: number, presence: TimeFunction): Timing => ({
  size,
  presence,
  error: { keys: [], values: [] },
});

/** A cluster that is mostly there is drawn whole, and one that is mostly absent not at all. Its error says what that costs. */
export function parentTiming(size: number, simplificationError: number, children: readonly Timing[]): Timing {
  const times = keysOfAll(children.flatMap(({ presence, error }) => [presence, error]));
  const weigh = (shareOf: (child: Timing) => number): number =>
    children.reduce((sum, child) => sum + child.size * shareOf(child), 0);
  const presence = sampleAt(times, (time) => weigh((child) => numberAt(child.presence, time)) / weigh(() => 1));
  const error = sampleAt(times, (time) => {
    const share = numberAt(presence, time);
    const own = share >= 0.5 ? simplificationError * (2 * share - 1) + 2 * size * (1 - share) : 2 * size * share;
    return Math.max(own, ...children.map((child) => numberAt(child.error, time)));
  });
  return { size, presence, error };
}

export const roundPresence = (presence: TimeFunction): TimeFunction =>
  sampleAt(presence.keys, (time) => Math.round(numberAt(presence, time)));
