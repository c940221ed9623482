import clsx from "clsx";
import type { ReactNode } from "react";
import { Swatch } from "@/app/shared/ui/badge";
import { legendOf } from "@/core/schedule/legend";
import type { Schedule } from "@/core/schedule/schedule";
import type { ScheduleView } from "@/core/viewpoints/side-views";

interface ScheduleLegendProps {
  schedule: Schedule;
  view: ScheduleView;
  className: string;
}

export function ScheduleLegend({ schedule, view, className }: ScheduleLegendProps): ReactNode {
  return (
    <ul aria-label="Schedule colours" className={clsx("flex gap-4 text-xs", className)}>
      {legendOf(schedule.tasks, view).map(({ label, color }) => (
        <li key={label} className="flex items-center gap-1.5">
          {color !== undefined && <Swatch color={color} />}
          {label}
        </li>
      ))}
    </ul>
  );
}
