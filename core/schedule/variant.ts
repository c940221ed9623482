import type { Seconds } from "@/core/issues/time";
import type { StepFunction, Style, Variant } from "@/core/variants/variant";
import { SCHEDULE_STATES, type ScheduleView } from "@/core/viewpoints/side-views";
import type { Links } from "./links";
import type { Period, Task, TaskKind } from "./task";

interface Work extends Period {
  readonly kind: TaskKind;
}

/** Says nothing, so the object shows as it otherwise would: a space stays hidden until it is asked for. */
const STANDING: Style = {};
const ABSENT: Style = { present: false };
const COLORED = Object.fromEntries(Object.entries(SCHEDULE_STATES).map(([state, { color }]) => [state, { color }]));

/** Work that has not begun, or not ended, does so at no date. */
function workOf(task: Task, which: "planned" | "actual"): Work {
  return { kind: task.kind, start: task[which]?.start ?? Infinity, finish: task[which]?.finish ?? Infinity };
}

/** 0 before the work, 1 during it, 2 after it. */
const phaseAt = ({ start, finish }: Work, time: Seconds): number => Number(time >= start) + Number(time >= finish);

function styleAt(works: readonly Work[], time: Seconds): Style {
  const active = works.find((work) => phaseAt(work, time) === 1);
  if (active) return COLORED[active.kind];
  const lasting = works.filter(({ kind }) => kind !== "temporary");
  const lastDone = lasting.filter(({ finish }) => finish <= time).sort((a, b) => b.finish - a.finish)[0];
  if (lastDone) return lastDone.kind === "build" ? STANDING : ABSENT;
  // What is demolished before it is ever built stood there from the beginning.
  return lasting[0]?.kind === "demolish" ? STANDING : ABSENT;
}

function deviationAt(planned: readonly Work[], actual: readonly Work[], time: Seconds): Style {
  const leads = planned.flatMap((work, index) =>
    work.start < Infinity ? phaseAt(actual[index], time) - phaseAt(work, time) : [],
  );
  if (leads.some((lead) => lead < 0)) return COLORED.behind;
  if (leads.some((lead) => lead > 0)) return COLORED.ahead;
  return styleAt(actual, time) === ABSENT ? ABSENT : STANDING;
}

/** How an object with these tasks shows over time. Undefined where none of them has a date. */
export function stepsOf(tasks: readonly Task[], view: ScheduleView): StepFunction<Style> | undefined {
  const startOf = ({ planned, actual }: Task): Seconds | undefined => (planned ?? actual)?.start;
  const dated = tasks
    .filter((task) => startOf(task) !== undefined)
    .sort((a, b) => Number(startOf(a)) - Number(startOf(b)));
  if (dated.length === 0) return undefined;
  const [planned, actual] = [dated.map((task) => workOf(task, "planned")), dated.map((task) => workOf(task, "actual"))];
  const times = new Set(
    [...planned, ...actual].flatMap(({ start, finish }) => [start, finish]).filter(Number.isFinite),
  );
  const [keys, values]: [Seconds[], Style[]] = [[], []];
  for (const time of [-Infinity, ...[...times].sort((a, b) => a - b)]) {
    const style =
      view === "deviation" ? deviationAt(planned, actual, time) : styleAt(view === "planned" ? planned : actual, time);
    if (style === values.at(-1)) continue;
    keys.push(time);
    values.push(style);
  }
  return { keys, values };
}

/** Objects without a dated task are left as they are. */
export function scheduleVariant({ tasksOf }: Pick<Links, "tasksOf">, view: ScheduleView): Variant {
  // Most objects share their tasks with many others, and so can share their steps.
  const numbers = new Map<Task, number>();
  const shared = new Map<string, StepFunction<Style> | undefined>();
  function sharedSteps(tasks: readonly Task[]): StepFunction<Style> | undefined {
    const name = tasks.map((task) => numbers.get(task) ?? numbers.set(task, numbers.size).get(task)).join();
    if (!shared.has(name)) shared.set(name, stepsOf(tasks, view));
    return shared.get(name);
  }
  const models = [...tasksOf].map(([modelId, ofObject]) => {
    const objects = new Map<string, StepFunction<Style>>();
    for (const [key, tasks] of ofObject) {
      const steps = sharedSteps(tasks);
      if (steps) objects.set(key, steps);
    }
    return [modelId, { objects }] as const;
  });
  return { models: new Map(models) };
}
