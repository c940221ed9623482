import { folded, matchTasks } from "./match-tasks";
import type { Task } from "./task";

/** What a newer file does to a schedule's tasks. */
export interface UpdateSummary {
  readonly kept: number;
  readonly added: number;
  readonly removed: number;
  /** Known by their ID alone. */
  readonly renamed: readonly (readonly [from: string, to: string])[];
  /** The removed tasks that take links or actual dates with them. */
  readonly lost: readonly string[];
}

function actualOf({ actual: old }: Task, { actual: fresh }: Task): Task["actual"] {
  if (!fresh || !old) return fresh ?? old;
  const keptFinish = old.finish !== null && old.finish >= fresh.start ? old.finish : null;
  return { start: fresh.start, finish: fresh.finish ?? keptFinish };
}

/** The file has the last word on what it states. "Builds" is also what a file that says nothing gives. */
function updated(old: Task, fresh: Task): Task {
  return {
    ...fresh,
    kind: fresh.kind === "build" ? old.kind : fresh.kind,
    planned: fresh.planned ?? old.planned,
    actual: actualOf(old, fresh),
    globalIds: fresh.globalIds.length > 0 ? fresh.globalIds : old.globalIds,
    objects: old.objects,
    storey: fresh.storey || old.storey,
    type: fresh.type || old.type,
  };
}

const holdsWork = ({ actual, objects, storey, type }: Task): boolean =>
  Boolean(actual || objects.length > 0 || storey || type);

/** The tasks of a newer file, with the links and actual dates that the schedule's tasks have. */
export function updateTasks(
  before: readonly Task[],
  after: readonly Task[],
): { tasks: Task[]; summary: UpdateSummary } {
  const matches = matchTasks(before, after);
  const kept = new Set(matches.values());
  const removed = before.filter((task) => !kept.has(task));
  const renamed = [...matches].filter(([fresh, old]) => folded(fresh.name) !== folded(old.name));
  const tasks = after.map((fresh) => {
    const old = matches.get(fresh);
    return old ? updated(old, fresh) : fresh;
  });
  const summary = {
    kept: kept.size,
    added: after.length - kept.size,
    removed: removed.length,
    renamed: renamed.map(([fresh, old]) => [old.name, fresh.name] as const),
    lost: removed.filter(holdsWork).map(({ code, name }) => name || code),
  };
  return { tasks, summary };
}

/** Whether most tasks are the same by name. IDs alone prove nothing: two unrelated files both count from 1. */
export function isLikelyUpdate({ kept, added, removed, renamed }: UpdateSummary): boolean {
  return 2 * (kept - renamed.length) >= kept + Math.min(added, removed) && kept > renamed.length;
}
