import { SCHEDULE_STATES, type ScheduleView } from "@/core/viewpoints/side-views";
import type { Task } from "./task";

/** Whether the view goes by actual dates while no task has any, so that all work counts as not begun. */
export const lacksActualDates = (tasks: readonly Task[], view: ScheduleView): boolean =>
  view !== "planned" && !tasks.some(({ actual }) => actual);

/** The colours that a view of these tasks can show. An entry without a colour is a remark. */
export function legendOf(tasks: readonly Task[], view: ScheduleView): { label: string; color?: number }[] {
  const states = view === "deviation" ? (["ahead", "behind"] as const) : [...new Set(tasks.map(({ kind }) => kind))];
  const remarks = lacksActualDates(tasks, view) ? [{ label: "No actual dates yet" }] : [];
  return [...states.map((state) => SCHEDULE_STATES[state]), ...remarks];
}
