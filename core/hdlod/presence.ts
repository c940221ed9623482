import type { ObjectKey } from "@/core/models/object-ref";
import { type ModelVariant, type StepFunction, valueAt } from "@/core/variants/variant";

/** A number over time, as the original form stores it: zero before the first key. */
export type TimeFunction = StepFunction<number>;

/** When each object is present, for a tree of the original form. */
export type PresenceOf = (key: ObjectKey) => TimeFunction;

/** JSON has no minus infinity. This is in the year 1. */
export const BEGINNING = -62_135_596_800;

export const ALWAYS_PRESENT: TimeFunction = { keys: [BEGINNING], values: [1] };

export const numberAt = (steps: TimeFunction, time: number): number => valueAt(steps, time) ?? 0;

/** Leaves out each key at which nothing changes, so that equal functions are written alike. */
export function sampleAt(times: readonly number[], valueFor: (time: number) => number): TimeFunction {
  const [keys, values]: [number[], number[]] = [[], []];
  for (const time of times) {
    const value = valueFor(time);
    if (value === (values.at(-1) ?? 0)) continue;
    keys.push(time);
    values.push(value);
  }
  return { keys, values };
}

/** Ascending, each once. */
export function keysOfAll(functions: readonly TimeFunction[]): number[] {
  return [...new Set(functions.flatMap(({ keys }) => keys))].sort((a, b) => a - b);
}

/** When each object of a variant is there: 0 or 1. */
export function presencesOf({ objects }: ModelVariant): Map<string, TimeFunction> {
  return new Map(
    [...objects].map(([key, steps]) => {
      const times = [BEGINNING, ...steps.keys.filter((time) => time > BEGINNING)];
      return [key, sampleAt(times, (time) => Number(valueAt(steps, time)?.present !== false))];
    }),
  );
}

/** The method's γ: the seconds for which some of them are present and some are not, between two times. */
export function divergenceOf(presences: readonly TimeFunction[], from: number, to: number): number {
  const changes = presences
    .flatMap(({ keys, values }) =>
      keys.map((time, at) => ({ time: Math.min(Math.max(time, from), to), by: values[at] - (values[at - 1] ?? 0) })),
    )
    .sort((a, b) => a.time - b.time);
  let [present, seconds] = [0, 0];
  for (const [at, { time, by }] of changes.entries()) {
    present += by;
    if (present > 0 && present < presences.length) seconds += (changes[at + 1]?.time ?? to) - time;
  }
  return seconds;
}
