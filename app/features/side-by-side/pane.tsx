import { Link2, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { dayValue, timeFromDay } from "@/app/features/schedules/day-input";
import { ScheduleLegend } from "@/app/features/schedules/schedule-legend";
import { useShownSchedule } from "@/app/features/schedules/use-schedule";
import { IconButton } from "@/app/shared/ui/button";
import { Input, Select } from "@/app/shared/ui/field";
import { SCHEDULE_VIEW_LABELS, SCHEDULE_VIEWS } from "@/core/viewpoints/side-views";
import { changePane, closePane, type PaneChoice } from "./panes";
import { usePane } from "./use-pane";

export function Pane({ choice, name }: { choice: PaneChoice; name: string }): ReactNode {
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const schedule = useShownSchedule();
  const timelineDate = useWorkspace((state) => state.date);
  const { id, date, isLinked } = choice;
  const shows = schedule ? choice.shows : "issues";
  usePane(canvas, { ...choice, shows });

  return (
    <section aria-label={name} className="relative select-none overflow-clip bg-canvas">
      <canvas
        ref={setCanvas}
        tabIndex={0}
        aria-label={`${name} in 3D`}
        className="absolute inset-0 size-full touch-none"
      />
      <div className="floating absolute top-2 left-2 mr-2 flex flex-wrap items-center gap-1 p-1">
        <Select
          aria-label="What it shows"
          value={shows}
          onChange={({ target }) =>
            changePane(id, { shows: SCHEDULE_VIEWS.find((view) => view === target.value) ?? "issues" })
          }
          className="w-38"
        >
          <option value="issues">Issue states</option>
          {SCHEDULE_VIEWS.map((view) => (
            <option key={view} value={view} disabled={!schedule}>
              {SCHEDULE_VIEW_LABELS[view]}
            </option>
          ))}
        </Select>
        <span className="w-32">
          <Input
            type="date"
            aria-label="Its date"
            title="Clear it to follow the timeline"
            value={dayValue(date ?? timelineDate)}
            onChange={({ target }) => changePane(id, { date: timeFromDay(target.value, null, "finish") })}
          />
        </span>
        <IconButton
          icon={Link2}
          label="Link the camera"
          pressed={isLinked}
          onClick={() => changePane(id, { isLinked: !isLinked })}
        />
        <IconButton icon={X} label="Close this view" onClick={() => closePane(id)} />
      </div>
      {schedule && shows !== "issues" && (
        <ScheduleLegend schedule={schedule} view={shows} className="floating absolute bottom-2 left-2 px-2 py-1" />
      )}
    </section>
  );
}
