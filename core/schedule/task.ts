import { z } from "zod";
import { DAY, type Seconds } from "@/core/issues/time";
import { objectRefSchema } from "@/core/models/object-ref-schema";
import { isPlausibleTime } from "./read/dates";

// A schedule's times are those on the site's wall clock, written as if they were UTC.

export const MAX_TASKS = 100_000;
export const TASK_KINDS = ["build", "demolish", "temporary"] as const;

export type TaskKind = (typeof TASK_KINDS)[number];

const RANGE = "Choose a date between the years 1900 and 2999.";

export const timeSchema = z.number().refine(isPlausibleTime, RANGE);

const isOrdered = ({ start, finish }: { start: Seconds; finish: Seconds | null }): boolean =>
  (finish ?? start) >= start;
const BACKWARDS = "A task cannot finish before it starts.";

/** What a user can change of a task. */
export const taskChangesSchema = z.object({
  kind: z.enum(TASK_KINDS),
  planned: z.object({ start: timeSchema, finish: timeSchema }).refine(isOrdered, BACKWARDS).nullable(),
  /** Without a finish, it is still going on. */
  actual: z.object({ start: timeSchema, finish: timeSchema.nullable() }).refine(isOrdered, BACKWARDS).nullable(),
  /** Linked from the selection. */
  objects: z.array(objectRefSchema).max(100_000).readonly(),
  /** Links the objects of this storey and of this IFC type. Either may be empty, for any. */
  storey: z.string().trim().max(500),
  type: z.string().trim().max(200),
});

export type TaskChanges = z.infer<typeof taskChangesSchema>;
export type Period = NonNullable<TaskChanges["planned"]>;

export interface Task extends Readonly<TaskChanges> {
  /** What the planner calls it: "EC2650". It may be empty, or repeat. */
  readonly code: string;
  readonly name: string;
  /** Tasks are listed in outline order, so the parent is the nearest one before with a lower level. */
  readonly level: number;
  /** Linked by the file. */
  readonly globalIds: readonly string[];
}

export const BLANK_TASK: Task = {
  code: "",
  name: "",
  level: 0,
  kind: "build",
  planned: null,
  actual: null,
  globalIds: [],
  objects: [],
  storey: "",
  type: "",
};

/** From the first start to the last finish, planned or actual. */
export function spanOf(
  tasks: readonly Task[],
  which: readonly ("planned" | "actual")[] = ["planned", "actual"],
): Period | null {
  let [start, finish] = [Infinity, -Infinity];
  for (const task of tasks) {
    for (const period of which.map((name) => task[name])) {
      if (period) [start, finish] = [Math.min(start, period.start), Math.max(finish, period.finish ?? period.start)];
    }
  }
  return start <= finish ? { start, finish } : null;
}

/** Widened to start at midnight, and to divide into `parts` that each do. */
export function inWholeDays({ start, finish }: Period, parts: number): Period {
  const first = Math.floor(start / DAY) * DAY;
  return { start: first, finish: first + Math.max(1, Math.ceil((finish - first) / (parts * DAY))) * parts * DAY };
}

/** The index of each task's parent, or -1. */
export function parentsOf(tasks: readonly Task[]): number[] {
  const open: number[] = [];
  return tasks.map(({ level }, index) => {
    while (open.length > 0 && tasks[open[open.length - 1]].level >= level) open.pop();
    const parent = open.at(-1) ?? -1;
    open.push(index);
    return parent;
  });
}

/** A task without times takes those of its parent. One that still has none spans its parts. */
export function inheritTimes(tasks: readonly Task[]): Task[] {
  const parents = parentsOf(tasks);
  const timed = [...tasks];
  for (const [index, task] of tasks.entries()) {
    const parent = timed[parents[index]];
    if (parent && !task.planned)
      timed[index] = { ...task, planned: parent.planned, actual: task.actual ?? parent.actual };
  }
  const spansParts = timed.map(({ planned }) => !planned);
  for (let index = timed.length - 1; index >= 0; index--) {
    const parent = parents[index];
    if (!spansParts[parent]) continue;
    timed[parent] = { ...timed[parent], planned: spanOf([timed[parent], timed[index]], ["planned"]) };
  }
  return timed;
}
