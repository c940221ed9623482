import { groupBy } from "@/core/collections";
import type { ListedObject, ObjectList } from "@/core/models/object-list";
import type { ObjectKey } from "@/core/models/object-ref";
import type { ValueGroup } from "@/core/objects/color-by";
import type { LinkRule } from "./schedule";
import type { Task } from "./task";

export interface LinkedModel {
  readonly modelId: string;
  readonly list: ObjectList;
}

export interface Links {
  /** The tasks of each object that has geometry, by model id and key. */
  readonly tasksOf: ReadonlyMap<string, ReadonlyMap<ObjectKey, readonly Task[]>>;
  /** The indexes of the tasks that reach no object and have no parts. */
  readonly unlinkedTasks: readonly number[];
  /** Named by the file, and in none of the models. */
  readonly unknownGlobalIds: readonly string[];
  /** What a task can be linked to, in the models in view. */
  readonly storeys: readonly string[];
  readonly types: readonly string[];
}

const folded = (text: unknown): string => String(text).trim().toLowerCase();

/** "Wall" finds IfcWall and IfcWallStandardCase alike. */
const typeFamily = (type: string): string => folded(type).replace(/^ifc|(standard|elemented)case$/g, "");

function finderIn(
  { modelId, list }: LinkedModel,
  rule: LinkRule | null,
  values: readonly ValueGroup[],
): (task: Task) => Set<ObjectKey> {
  const byGlobalId = groupBy(list.objects, ({ globalId }) => globalId);
  const parts = groupBy(list.objects, ({ parent }) => parent);
  const drawn = new Set(list.objects.filter(({ box }) => box).map(({ key }) => key));
  const byValue = groupBy(
    values.filter((group) => group.modelId === modelId),
    ({ value }) => folded(value),
  );
  const storeyOf = ({ storey }: ListedObject): string => (storey === null ? "" : folded(list.storeys[storey].name));
  const places = groupBy(
    list.objects
      .filter(({ kind }) => kind === "element")
      .flatMap((object) => {
        const [storey, type] = [storeyOf(object), typeFamily(object.type)];
        return [`${storey}/${type}`, `${storey}/`, `/${type}`].map((place) => ({ place, key: object.key }));
      }),
    ({ place }) => place,
  );

  return (task) => {
    const ruled = rule && task[rule.equals] ? (byValue.get(folded(task[rule.equals])) ?? []) : [];
    const placed =
      task.storey || task.type ? (places.get(`${folded(task.storey)}/${typeFamily(task.type)}`) ?? []) : [];
    const named = [
      ...task.globalIds.flatMap((globalId) => byGlobalId.get(globalId) ?? []),
      ...task.objects.filter((object) => object.modelId === modelId),
      ...placed,
    ];
    const keys = new Set([...named.map(({ key }) => key), ...ruled.flatMap((group) => group.keys)]);
    // A Set's iterator also visits what is added on the way, and so reaches the parts of parts.
    for (const key of keys) for (const part of parts.get(key) ?? []) keys.add(part.key);
    for (const key of keys) if (!drawn.has(key)) keys.delete(key);
    return keys;
  };
}

function placesIn(models: readonly LinkedModel[]): Pick<Links, "storeys" | "types"> {
  const [storeys, types] = [new Set<string>(), new Set<string>()];
  for (const { list } of models) {
    const elements = list.objects.filter(({ kind }) => kind === "element");
    const used = new Set(elements.map(({ storey }) => storey));
    for (const [index, { name }] of list.storeys.entries()) if (name && used.has(index)) storeys.add(name);
    for (const { type } of elements) types.add(type);
  }
  const families = new Set([...types].map((type) => type.replace(/(Standard|Elemented)Case$/, "")));
  return { storeys: [...storeys], types: [...families].sort() };
}

/** Worked out anew from the revisions in view, so links follow the models. `values` are those of the rule's field. */
export function linkTasks(
  { tasks, rule }: { tasks: readonly Task[]; rule: LinkRule | null },
  models: readonly LinkedModel[],
  values: readonly ValueGroup[] = [],
): Links {
  const linked = new Set<Task>();
  const tasksOf = new Map(
    models.map((model) => {
      const find = finderIn(model, rule, values);
      const ofObject = new Map<ObjectKey, Task[]>();
      for (const task of tasks) {
        for (const key of find(task)) {
          if (!ofObject.get(key)?.push(task)) ofObject.set(key, [task]);
          linked.add(task);
        }
      }
      return [model.modelId, ofObject];
    }),
  );
  const unknown = new Set(tasks.flatMap(({ globalIds }) => globalIds));
  for (const { list } of models) for (const { globalId } of list.objects) unknown.delete(globalId);
  const hasParts = (index: number): boolean => tasks[index + 1]?.level > tasks[index].level;
  const unlinkedTasks = [...tasks.keys()].filter((index) => !linked.has(tasks[index]) && !hasParts(index));
  return { tasksOf, unlinkedTasks, unknownGlobalIds: [...unknown], ...placesIn(models) };
}
