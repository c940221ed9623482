import { groupBy } from "@/core/collections";
import { MAX_TASKS, type Task } from "../task";

export interface OutlineNode<Id> {
  readonly id: Id;
  readonly parentId: Id | null | undefined;
  readonly task: Task;
}

export const parseLevel = (text: string | null): number =>
  Math.min(Math.max(Number.parseInt(text ?? "", 10) || 0, 0), MAX_TASKS);

/** Lists each task after its parent, with its level. Those in a circle of parents come out too. */
export function toOutline<Id>(nodes: readonly OutlineNode<Id>[]): Task[] {
  const ids = new Set<Id | null | undefined>(nodes.map(({ id }) => id));
  const children = groupBy(nodes, ({ parentId }) => parentId);
  const tasks = new Map<OutlineNode<Id>, Task>();
  for (const root of [...nodes.filter(({ parentId }) => !ids.has(parentId)), ...nodes]) {
    const waiting = [{ node: root, level: 0 }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { node, level } = next;
      if (tasks.has(node)) continue;
      tasks.set(node, { ...node.task, level });
      for (const child of children.get(node.id)?.toReversed() ?? []) waiting.push({ node: child, level: level + 1 });
      // Where an id repeats, the first to have it has the children.
      children.delete(node.id);
    }
  }
  return [...tasks.values()];
}
