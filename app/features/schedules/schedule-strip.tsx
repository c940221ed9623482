import { ChevronDown, ChevronUp } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useHasRole } from "@/app/features/project/store";
import { useVariant, useViewState } from "@/app/features/view/view-provider";
import { Button } from "@/app/shared/ui/button";
import { LoadingState, Notice } from "@/app/shared/ui/states";
import { lacksActualDates } from "@/core/schedule/legend";
import type { Schedule } from "@/core/schedule/schedule";
import { scheduleVariant } from "@/core/schedule/variant";
import { Gantt } from "./gantt";
import { LinkSettings } from "./link-settings";
import { MotionEditor } from "./motion-editor";
import { ScheduleLegend } from "./schedule-legend";
import { TaskEditor } from "./task-editor";
import { useLinks } from "./use-schedule";

const NONE: readonly number[] = [];

/** Shows a schedule on the model for as long as it is mounted, and its Gantt chart when folded out. */
export function ScheduleStrip({ schedule }: { schedule: Schedule }): ReactNode {
  const mayEdit = useHasRole("editor");
  const view = useViewState((state) => state.schedule?.view ?? "planned");
  const links = useLinks(schedule);
  useVariant(
    "schedule",
    useMemo(() => (links ? scheduleVariant(links, view) : null), [links, view]),
  );
  const reachesNothing = links && [...links.tasksOf.values()].every(({ size }) => size === 0);
  const [isOpen, setOpen] = useState<boolean>();
  // It folds out by itself where there is linking to do, and then stays out.
  if (isOpen === undefined && reachesNothing) setOpen(true);
  const [choice, setChoice] = useState<{ index: number; name: string } | null>(null);
  // An update can put another task in the chosen one's place.
  const chosen = choice && schedule.tasks[choice.index]?.name === choice.name ? choice.index : null;
  const setChosen = (index: number | null): void =>
    setChoice(index === null ? null : { index, name: schedule.tasks[index].name });

  return (
    <section aria-label="Schedule" aria-busy={!links} className="mt-0.5 border-t pt-1">
      <div className="flex items-center gap-2">
        <Button
          variant="ghost"
          size="sm"
          className="min-w-0 shrink!"
          icon={isOpen ? ChevronDown : ChevronUp}
          aria-expanded={Boolean(isOpen)}
          onClick={() => setOpen(!isOpen)}
        >
          <span className="truncate">Tasks of {schedule.name}</span>
        </Button>
        <ScheduleLegend schedule={schedule} view={view} className="ml-auto shrink-0" />
      </div>
      <Notice className="mt-1">
        {lacksActualDates(schedule.tasks, view) &&
          "No task has actual dates, so all work counts as not begun. An editor can enter them on a task, or import a newer file that has them."}
      </Notice>
      {isOpen && (
        <div className="mt-1 flex h-64 max-h-[38dvh] overflow-clip rounded-md border max-md:flex-col">
          <Gantt tasks={schedule.tasks} unlinked={links?.unlinkedTasks ?? NONE} chosen={chosen} onChoose={setChosen} />
          <div className="flex min-h-0 flex-col gap-2 overflow-y-auto p-2.5 max-md:flex-1 max-md:border-t md:w-88 md:border-l xl:w-120">
            {chosen !== null && <TaskEditor key={chosen} schedule={schedule} index={chosen} links={links} />}
            {chosen === null && (links ? <LinkSettings schedule={schedule} links={links} /> : <LoadingState />)}
            {chosen === null && mayEdit && <MotionEditor schedule={schedule} />}
          </div>
        </div>
      )}
    </section>
  );
}
