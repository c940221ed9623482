import { DAY, type Seconds } from "@/core/issues/time";
import type { Keyframe } from "@/core/schedule/schedule";
import { BLANK_TASK, inheritTimes, type Task } from "@/core/schedule/task";
import { STOREYS } from "./sample-building";

/** Where the crane's mast stands. */
export const SAMPLE_CRANE_BASE = [15, 20, 0] as const;

/** For each storey: the work, what it builds, and its first day and length in days. */
const STEPS: [name: string, types: string[], from: number, days: number][] = [
  ["Slab", ["IfcSlab", "IfcFooting"], 0, 6],
  ["Columns", ["IfcColumn"], 6, 5],
  ["Beams and stairs", ["IfcBeam", "IfcStair", "IfcStairFlight"], 11, 7],
  ["Walls", ["IfcWall"], 26, 12],
  ["Ducts", ["IfcDuctSegment", "IfcDuctFitting", "IfcAirTerminal"], 38, 10],
  ["Windows and doors", ["IfcWindow", "IfcDoor", "IfcCurtainWall"], 40, 10],
];
const DAYS_A_STOREY = 18;
const FINISHING = { from: 122, days: 14 };
/** The site is this many days into the work, so the last of it is still to come. */
const DAYS_DONE = 112;

/** The frame began early and then lost a week. */
const slipAt = (day: number): number => (day < 30 ? -2 : Math.min(Math.round((day - 30) / 6), 8));

export interface SampleObjectFacts {
  readonly globalId: string;
  readonly type: string;
  readonly storey: string | undefined;
}

export function sampleSchedule(
  objects: readonly SampleObjectFacts[],
  today: Seconds,
): { tasks: Task[]; keyframes: Keyframe[] } {
  const dayAt = (day: number): Seconds => (Math.floor(today / DAY) - DAYS_DONE + day) * DAY;
  const unplaced = new Set(objects);

  function task(
    code: string,
    name: string,
    from: number,
    days: number,
    builds: (object: SampleObjectFacts) => boolean,
  ): Task {
    const own = [...unplaced].filter(builds);
    for (const object of own) unplaced.delete(object);
    const [began, ended] = [from + slipAt(from), from + days + slipAt(from + days)];
    return {
      ...BLANK_TASK,
      ...{ code, name, level: 1, globalIds: own.map(({ globalId }) => globalId) },
      planned: { start: dayAt(from), finish: dayAt(from + days) - 1 },
      actual: began > DAYS_DONE ? null : { start: dayAt(began), finish: ended > DAYS_DONE ? null : dayAt(ended) - 1 },
    };
  }

  const tasks = STOREYS.flatMap(({ name: storey, code }, floor) => [
    { ...BLANK_TASK, code, name: storey },
    ...STEPS.map(([name, types, from, days], step) =>
      task(
        `${code}.${step + 1}`,
        name,
        floor * DAYS_A_STOREY + from,
        days,
        (object) => object.storey === storey && types.includes(object.type),
      ),
    ).filter(({ globalIds }) => globalIds.length > 0),
  ]);
  const rest = { ...task("F", "Finishes, plant and grounds", FINISHING.from, FINISHING.days, () => true), level: 0 };
  const keyframes = Array.from(
    { length: 14 },
    (_, turn): Keyframe => ({ time: dayAt(turn * 9 - 2), offset: [0, 0, 0], degrees: turn % 2 ? 40 : -40 }),
  );
  return { tasks: inheritTimes([...tasks, rest]), keyframes };
}
