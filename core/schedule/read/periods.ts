import type { Seconds } from "@/core/issues/time";
import type { Period, Task } from "../task";
import { endOf, isPlausibleTime, type Moment } from "./dates";

/** With only one end and no duration, it is a milestone. Null without a date, or where it ends before it begins. */
export function plannedPeriod(start?: Moment, finish?: Moment, duration?: Seconds): Period | null {
  const either = start ?? finish;
  if (!either) return null;
  // A finish is the task's last second, so that five days from Monday end on Friday.
  const length = duration && either.isWholeDay ? duration - 1 : duration;
  const period = {
    start: start?.time ?? (length ? endOf(either) - length : either.time),
    finish: finish || !length ? endOf(finish ?? either) : either.time + length,
  };
  const isPossible = period.start <= period.finish && Object.values(period).every(isPlausibleTime);
  return isPossible ? period : null;
}

export function actualPeriod(start?: Moment, finish?: Moment): Task["actual"] {
  return start && !finish ? { start: start.time, finish: null } : plannedPeriod(start, finish);
}
