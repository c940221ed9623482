import { groupBy } from "@/core/collections";
import { parentsOf, type Task } from "./task";

interface Entry {
  readonly task: Task;
  readonly code: string;
  readonly name: string;
  /** Stands for its name and those of the tasks above it. */
  readonly path: number;
}

export const folded = (text: string): string => text.trim().toLowerCase().replace(/\s+/g, " ");

function entriesOf(tasks: readonly Task[], paths: Map<string, number>): Entry[] {
  const [parents, entries]: [number[], Entry[]] = [parentsOf(tasks), []];
  for (const [index, task] of tasks.entries()) {
    const name = folded(task.name);
    const key = `${entries[parents[index]]?.path} ${name}`;
    const path = paths.get(key) ?? paths.size;
    paths.set(key, path);
    entries.push({ task, code: task.code, name, path });
  }
  return entries;
}

interface Likeness {
  /** Empty for a task that cannot be known this way. */
  keyOf(entry: Entry): string;
  /** Tasks that share a key are paired in their order, if there are as many as before. */
  readonly inOrder?: boolean;
}

const byPath = ({ name, path }: Entry): string => name && `${path}`;

/** Many planners' IDs are row numbers, which shift. A task that kept its unique name under a new ID shows that. */
function haveCodesShifted(olds: Iterable<Entry>, news: Iterable<Entry>): boolean {
  const before = groupBy(olds, byPath);
  return [...groupBy(news, byPath)].some(([key, [entry, ...others]]) => {
    const [twin, ...more] = before.get(key) ?? [];
    return key && twin && others.length + more.length === 0 && twin.code !== entry.code;
  });
}

/** The surest first. */
function likenesses(trustsCodes: boolean): Likeness[] {
  const byCodeAndName: Likeness = { keyOf: ({ code, name }) => code && `${code}\n${name}`, inOrder: true };
  const inOutline: Likeness = { keyOf: byPath, inOrder: true };
  const byName: Likeness = { keyOf: ({ name }) => name };
  if (!trustsCodes) return [inOutline, byName, byCodeAndName];
  const byCodeInOutline: Likeness = { keyOf: ({ code, path }) => code && `${path} ${code}` };
  return [byCodeInOutline, inOutline, byCodeAndName, byName, { keyOf: ({ code }) => code }];
}

/** For each task of the newer file that is in the schedule already, the one that it was. */
export function matchTasks(before: readonly Task[], after: readonly Task[]): Map<Task, Task> {
  const paths = new Map<string, number>();
  const [olds, news] = [new Set(entriesOf(before, paths)), new Set(entriesOf(after, paths))];
  const matches = new Map<Task, Task>();
  for (const { keyOf, inOrder } of likenesses(!haveCodesShifted(olds, news))) {
    const oldsByKey = groupBy(olds, keyOf);
    for (const [key, group] of groupBy(news, keyOf)) {
      const twins = oldsByKey.get(key) ?? [];
      if (!key || twins.length !== group.length || (group.length > 1 && !inOrder)) continue;
      for (const [index, entry] of group.entries()) {
        matches.set(entry.task, twins[index].task);
        news.delete(entry);
        olds.delete(twins[index]);
      }
    }
  }
  return matches;
}
