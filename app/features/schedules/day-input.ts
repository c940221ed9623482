import { DAY, isoDay, type Seconds, startOfDay } from "@/core/issues/time";

/** The value of a date input. */
export const dayValue = (time: Seconds | null | undefined): string => (typeof time === "number" ? isoDay(time) : "");

/** A day that was left as it was keeps its time of day. A new finish is the end of its day. */
export function timeFromDay(day: string, before: Seconds | null | undefined, end: "start" | "finish"): Seconds | null {
  if (day === dayValue(before)) return before ?? null;
  return day ? startOfDay(day) + (end === "finish" ? DAY - 1 : 0) : null;
}
