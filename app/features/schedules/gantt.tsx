import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { Unlink2 } from "lucide-react";
import { type ReactNode, useMemo, useRef } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { cssColor } from "@/core/colors";
import { formatDay, now, type Seconds } from "@/core/issues/time";
import { inWholeDays, type Period, spanOf, type Task } from "@/core/schedule/task";
import { SCHEDULE_STATES } from "@/core/viewpoints/side-views";

const ROW_HEIGHT = 24;
const TICKS = [0, 0.25, 0.5, 0.75];
const NAME_COLUMN = "w-2/5 max-w-64 shrink-0";

function percentOf({ start, finish }: Period, time: Seconds): number {
  return Math.min(Math.max((100 * (time - start)) / (finish - start || 1), 0), 100);
}

function describe({ planned, actual }: Task): string {
  const plan = planned ? `planned ${formatDay(planned.start)} to ${formatDay(planned.finish)}` : "no planned dates";
  if (!actual) return plan;
  return `${plan}; actual ${formatDay(actual.start)} ${actual.finish === null ? "onwards" : `to ${formatDay(actual.finish)}`}`;
}

function Bars({ task, span, hasParts }: { task: Task; span: Period; hasParts: boolean }): ReactNode {
  const { planned, actual, kind } = task;
  const between = (from: Seconds, to: Seconds): object => ({
    left: `${percentOf(span, from)}%`,
    right: `${100 - percentOf(span, to)}%`,
  });
  return (
    <span role="img" aria-label={describe(task)} title={describe(task)} className="relative h-full flex-1">
      {planned && (
        <span
          className={clsx("absolute min-w-1 rounded-sm", hasParts ? "top-2.5 h-1 bg-muted" : "top-1.5 h-2.5")}
          style={{
            ...between(planned.start, planned.finish),
            background: hasParts ? undefined : cssColor(SCHEDULE_STATES[kind].color),
          }}
        />
      )}
      {actual && (
        <span
          className="absolute top-4.5 h-0.75 min-w-1 rounded-sm bg-ink"
          style={between(actual.start, actual.finish ?? now())}
        />
      )}
    </span>
  );
}

function DateLine({ span }: { span: Period }): ReactNode {
  const date = useWorkspace((state) => state.date);
  return (
    <div aria-hidden className="pointer-events-none absolute inset-0 flex pr-2">
      <span className={clsx(NAME_COLUMN, "border-r")} />
      <span className="relative flex-1">
        {date !== null && (
          <span className="absolute inset-y-0 border-ink border-l" style={{ left: `${percentOf(span, date)}%` }} />
        )}
      </span>
    </div>
  );
}

/** The chart is narrower than the timeline above it, and so has dates of its own. */
function Axis({ span, hasActuals }: { span: Period; hasActuals: boolean }): ReactNode {
  return (
    <div
      aria-hidden
      className="sticky top-0 z-10 flex h-6 items-center border-b bg-surface pr-2 text-[11px] text-muted"
    >
      <span className={clsx(NAME_COLUMN, "truncate pl-2")}>{hasActuals ? "Planned above, actual below" : "Task"}</span>
      <span className="grid min-w-0 flex-1 grid-cols-2 lg:grid-cols-4">
        {TICKS.map((share) => (
          <span key={share} className="truncate border-line-strong border-l pl-1 max-lg:even:hidden">
            {formatDay(span.start + share * (span.finish - span.start))}
          </span>
        ))}
      </span>
    </div>
  );
}

interface GanttProps {
  tasks: readonly Task[];
  unlinked: readonly number[];
  chosen: number | null;
  onChoose(index: number | null): void;
}

/** A thick bar is the plan, and the thin one under it what happened. */
export function Gantt({ tasks, unlinked, chosen, onChoose }: GanttProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: tasks.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const dated = useMemo(() => spanOf(tasks), [tasks]);
  const span = inWholeDays(dated ?? { start: 0, finish: 0 }, TICKS.length);
  const isUnlinked = useMemo(() => new Set(unlinked), [unlinked]);
  const topLevel = useMemo(() => tasks.reduce((least, { level }) => Math.min(least, level), Infinity), [tasks]);
  return (
    <div ref={scroller} className="min-h-0 min-w-0 flex-1 overflow-y-auto">
      {dated && <Axis span={span} hasActuals={tasks.some(({ actual }) => actual)} />}
      <div className="relative" style={{ height: rows.getTotalSize() }}>
        <ul aria-label="Tasks">
          {rows.getVirtualItems().map(({ index, start }) => {
            const task = tasks[index];
            const hasParts = tasks[index + 1]?.level > task.level;
            return (
              <li key={index} className="absolute inset-x-0" style={{ top: start, height: ROW_HEIGHT }}>
                <button
                  type="button"
                  aria-pressed={index === chosen}
                  className="flex size-full items-center pr-2 text-left text-xs -outline-offset-2 hover:bg-subtle aria-pressed:bg-accent-soft"
                  onClick={() => onChoose(index === chosen ? null : index)}
                >
                  <span
                    className={clsx(NAME_COLUMN, "flex items-center gap-1.5 pr-1.5")}
                    style={{ paddingLeft: 8 + 12 * Math.min(task.level - topLevel, 6) }}
                  >
                    <span className="max-w-1/2 shrink-0 truncate text-muted tabular-nums">{task.code}</span>
                    <span className={clsx("flex-1 truncate", hasParts && "font-semibold")}>{task.name}</span>
                    {isUnlinked.has(index) && <Unlink2 aria-label="No objects" className="size-3 text-muted" />}
                  </span>
                  <Bars task={task} span={span} hasParts={hasParts} />
                </button>
              </li>
            );
          })}
        </ul>
        <DateLine span={span} />
      </div>
    </div>
  );
}
