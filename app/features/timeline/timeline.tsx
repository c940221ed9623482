import { Pause, Play } from "lucide-react";
import { memo, type ReactNode, useMemo } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { useWorkspace, useWorkspaceStore } from "@/app/features/project/store";
import { ScheduleMenu } from "@/app/features/schedules/schedule-menu";
import { ScheduleStrip } from "@/app/features/schedules/schedule-strip";
import { useShownSchedule } from "@/app/features/schedules/use-schedule";
import { useDateFormat } from "@/app/features/view/use-date-format";
import { Button, IconButton } from "@/app/shared/ui/button";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import { usePlayback } from "@/app/shared/ui/use-playback";
import { lifeSpan, openOverTime, type TimeSpan } from "@/core/issues/statistics";
import { DAY, now } from "@/core/issues/time";
import { spanOf } from "@/core/schedule/task";
import { Legend } from "./legend";
import { TimelineOptions } from "./timeline-options";
import { useHasTimeline } from "./use-has-timeline";

const SAMPLES = 240;
const STEPS = 1000;
const TICKS = [0, 0.25, 0.5, 0.75];

const timeAt = ({ start, end }: TimeSpan, share: number): number => start + share * (end - start);

function useFormatWithin({ start, end }: TimeSpan): (time: number) => string {
  const { day, dayAndTime } = useDateFormat();
  return end - start < 7 * DAY ? dayAndTime : day;
}

const Chart = memo(function Chart({ span }: { span: TimeSpan }): ReactNode {
  const { issues, lists, passes } = useIssues();
  const counts = useMemo(() => openOverTime(issues, { lists, passes }, span, SAMPLES), [issues, lists, passes, span]);
  const format = useFormatWithin(span);
  const peak = Math.max(...counts);
  const line = counts
    .map((count, index) => `${index ? `H${index}V` : "M0,"}${100 - (92 * count) / (peak || 1)}`)
    .join("");
  return (
    <>
      <svg
        role="img"
        aria-label={`Open issues over time: ${peak} at the most, ${counts.at(-1)} now`}
        viewBox={`0 0 ${SAMPLES - 1} 100`}
        preserveAspectRatio="none"
        className="h-9 w-full border-line-strong border-b text-accent"
      >
        <path d={`${line}V100H0Z`} fill="currentColor" opacity={0.14} />
        <path d={line} fill="none" stroke="currentColor" strokeWidth={1.5} vectorEffect="non-scaling-stroke" />
      </svg>
      <div aria-hidden className="text-[11px] text-muted leading-4">
        <span className="absolute top-1 left-1">Open issues, peak {peak.toLocaleString("en")}</span>
        <div className="grid grid-cols-2 md:grid-cols-4">
          {TICKS.map((share) => (
            <span key={share} className="truncate border-line-strong border-l pl-1 max-md:even:hidden">
              {format(timeAt(span, share))}
            </span>
          ))}
        </div>
      </div>
    </>
  );
});

function Scrubber({ span, onScrub }: { span: TimeSpan; onScrub(): void }): ReactNode {
  const date = useWorkspace((state) => state.date);
  const setDate = useWorkspace((state) => state.setDate);
  const format = useFormatWithin(span);
  const share = date === null ? 1 : Math.min(Math.max((date - span.start) / (span.end - span.start), 0), 1);
  return (
    <>
      <input
        type="range"
        aria-label="Date"
        aria-valuetext={date === null ? "Now" : format(date)}
        min={0}
        max={STEPS}
        value={Math.round(share * STEPS)}
        className="peer absolute -inset-x-2 inset-y-0 h-full w-[calc(100%+1rem)] cursor-ew-resize touch-none opacity-0"
        onChange={({ target: { valueAsNumber: step } }) => {
          onScrub();
          setDate(step === STEPS ? null : timeAt(span, step / STEPS));
        }}
      />
      <div
        className="pointer-events-none absolute top-0 right-0 h-9 border-ink border-l-2 bg-surface/65 peer-focus-visible:*:outline-2"
        style={{ left: `calc(${share * 100}% - 1px)` }}
      >
        <span className="absolute -bottom-1.5 -left-1.75 size-3 rounded-full border-2 border-surface bg-ink outline-accent" />
      </div>
    </>
  );
}

function DateLabel({ span, onReturn }: { span: TimeSpan; onReturn(): void }): ReactNode {
  const date = useWorkspace((state) => state.date);
  const isPlayingSchedule = Boolean(useShownSchedule());
  const format = useFormatWithin(span);
  if (date === null) return <p className="font-semibold">{isPlayingSchedule ? "At the end" : "Now"}</p>;
  return (
    <>
      <p className="whitespace-nowrap font-semibold tabular-nums">{format(date)}</p>
      <Button size="sm" className="h-6!" onClick={onReturn}>
        {isPlayingSchedule ? "To the end" : "Back to now"}
      </Button>
    </>
  );
}

function History(): ReactNode {
  const { issues } = useIssues();
  const setDate = useWorkspace((state) => state.setDate);
  const projectStart = useWorkspace(({ project }) => project.createdAt.getTime() / 1000);
  const schedule = useShownSchedule();
  const works = useMemo(() => schedule && spanOf(schedule.tasks), [schedule]);
  const span = useMemo(
    () => (works ? { start: works.start - DAY, end: works.finish + DAY } : lifeSpan(issues, projectStart, now())),
    [works, issues, projectStart],
  );
  const workspace = useWorkspaceStore();
  const [isPlaying, setPlaying] = usePlayback(span, () => workspace.getState().date, setDate);
  const label = isPlaying ? "Pause" : "Play the history";
  function backToNow(): void {
    setPlaying(false);
    setDate(null);
  }
  useShortcut({ keys: "t", label: "Play or pause the history", group: "Timeline" }, () => setPlaying(!isPlaying));
  useShortcut({ keys: "shift+t", label: "Back to now", group: "Timeline" }, backToNow);

  return (
    <section aria-label="Timeline" className="flex flex-col gap-0.5 px-2 pt-1 pb-1.5 md:px-3">
      <div className="flex h-8 items-center gap-2">
        <IconButton icon={isPlaying ? Pause : Play} label={label} shortcut="t" onClick={() => setPlaying(!isPlaying)} />
        <DateLabel span={span} onReturn={backToNow} />
        <Legend />
        <ScheduleMenu />
        <TimelineOptions />
      </div>
      <div className="relative mx-2">
        <Chart span={span} />
        <Scrubber span={span} onScrub={() => setPlaying(false)} />
      </div>
      {schedule && <ScheduleStrip key={schedule.id} schedule={schedule} />}
    </section>
  );
}

export function Timeline(): ReactNode {
  return useHasTimeline() && <History />;
}
