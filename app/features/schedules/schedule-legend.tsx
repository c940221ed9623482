import clsx from "clsx";
import type { ReactNode } from "react";
import { Swatch } from "@/app/shared/ui/badge";
import type { Schedule } from "@/core/schedule/schedule";
import { SCHEDULE_STATES, type ScheduleView } from "@/core/viewpoints/side-views";

interface ScheduleLegendProps {
  schedule: Schedule;
  view: ScheduleView;
  className: string;
}

export function ScheduleLegend({ schedule, view, className }: ScheduleLegendProps): ReactNode {
  const states =
    view === "deviation" ? (["ahead", "behind"] as const) : [...new Set(schedule.tasks.map(({ kind }) => kind))];
  return (
    <ul aria-label="Schedule colours" className={clsx("flex gap-4 text-xs", className)}>
      {states.map((state) => (
        <li key={state} className="flex items-center gap-1.5">
          <Swatch color={SCHEDULE_STATES[state].color} />
          {SCHEDULE_STATES[state].label}
        </li>
      ))}
    </ul>
  );
}
