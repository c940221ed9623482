import type { ObjectKind } from "@/core/models/model-geometry";
import type { ObjectList } from "@/core/models/object-list";
import { type ObjectKey, type ObjectRef, objectKey, objectRefId } from "@/core/models/object-ref";
import type { Component, Viewpoint, Visibility } from "./viewpoint";

/** What the rules need to know of one model. */
export interface ModelIndex {
  readonly modelId: string;
  /** The objects with geometry. */
  readonly kinds: ReadonlyMap<ObjectKey, ObjectKind>;
  /** The direct parts of each assembly. A storey or a building is no assembly: what it contains is not its part. */
  readonly parts: ReadonlyMap<ObjectKey, readonly ObjectKey[]>;
}

export function indexModel(modelId: string, { objects }: ObjectList): ModelIndex {
  const kinds = new Map<ObjectKey, ObjectKind>();
  const parts = new Map<ObjectKey, ObjectKey[]>();
  for (const { key, kind, box, parent } of objects) {
    if (box) kinds.set(key, kind);
    if (parent === null) continue;
    if (!parts.has(parent)) parts.set(parent, []);
    parts.get(parent)?.push(key);
  }
  return { modelId, kinds, parts };
}

export interface ObjectColor {
  readonly color: number;
  readonly opacity?: number;
}

/** The objects with geometry that components stand for in one model: those named, and the parts of assemblies. */
export function keysOf(components: readonly Component[], { modelId, kinds, parts }: ModelIndex): Set<ObjectKey> {
  const reached = new Set<ObjectKey>();
  for (const component of components) {
    if (component.key === undefined || (component.modelId ?? modelId) !== modelId) continue;
    reached.add(component.key);
    if (component.modelId !== undefined) continue;
    // A bare GlobalId also means its repeats within the file.
    for (let repeat = 2; kinds.has(objectKey(component.key, repeat)); repeat++) {
      reached.add(objectKey(component.key, repeat));
    }
  }
  // Iterating a Set visits what is added meanwhile, each key once, so a cycle in a broken file ends too.
  for (const key of reached) for (const part of parts.get(key) ?? []) reached.add(part);
  return new Set([...reached].filter((key) => kinds.has(key)));
}

export function objectsOf(components: readonly Component[], models: readonly ModelIndex[]): ObjectRef[] {
  return models.flatMap((model) => [...keysOf(components, model)].map((key) => ({ modelId: model.modelId, key })));
}

/** Whether an object of a kind is visible unless it is an exception. */
export function isVisibleByDefault(visibility: Visibility, kind: ObjectKind): boolean {
  if (kind === "space") return visibility.spaces;
  return kind === "opening" ? visibility.openings : visibility.defaultVisible;
}

/** BCF's rule for one model: the default, then the hints for spaces and openings, then the exceptions, which invert. */
export function visibilityIn(visibility: Visibility, model: ModelIndex): (key: ObjectKey) => boolean {
  if (visibility.hiddenModelIds?.includes(model.modelId)) return () => false;
  const exceptions = keysOf(visibility.exceptions, model);
  return (key) => isVisibleByDefault(visibility, model.kinds.get(key) ?? "element") !== exceptions.has(key);
}

/** Where two groups name an object, the later one wins. */
export function colorsIn(coloring: Viewpoint["coloring"], model: ModelIndex): Map<ObjectKey, ObjectColor> {
  const colors = new Map<ObjectKey, ObjectColor>();
  for (const { components, ...color } of coloring) for (const key of keysOf(components, model)) colors.set(key, color);
  return colors;
}

/** The visibility in which the given objects, and their parts, are shown or hidden, and all else is as before. */
export function withVisible(
  visibility: Visibility,
  objects: readonly ObjectRef[],
  visible: boolean,
  models: readonly ModelIndex[],
): Visibility {
  const known = new Set(models.map(({ modelId }) => modelId));
  const exceptions: Component[] = visibility.exceptions.filter(({ modelId }) => modelId && !known.has(modelId));
  for (const model of models) {
    const keys = keysOf(visibility.exceptions, model);
    for (const key of keysOf(objects, model)) {
      if (isVisibleByDefault(visibility, model.kinds.get(key) ?? "element") === visible) keys.delete(key);
      else keys.add(key);
    }
    for (const key of keys) exceptions.push({ modelId: model.modelId, key });
  }
  return { ...visibility, exceptions };
}

/** The visibility in which only the given objects are shown. */
export function isolating(visibility: Visibility, objects: readonly ObjectRef[]): Visibility {
  const exceptions = objects.map(({ modelId, key }) => ({ modelId, key }));
  const wanted = new Set(objects.map(({ modelId }) => modelId));
  const hiddenModelIds = visibility.hiddenModelIds?.filter((modelId) => !wanted.has(modelId));
  return { ...visibility, defaultVisible: false, spaces: false, openings: false, exceptions, hiddenModelIds };
}

/** The colouring in which the given objects have a colour or, with null, their own again. */
export function withColor(
  coloring: Viewpoint["coloring"],
  objects: readonly ObjectRef[],
  color: number | null,
): Viewpoint["coloring"] {
  const painted = new Set(objects.flatMap((object) => [objectRefId(object), object.key]));
  const isPainted = ({ modelId, key = "" }: Component): boolean =>
    painted.has(modelId ? objectRefId({ modelId, key }) : key);
  const others = coloring
    .map((group) => ({ ...group, components: group.components.filter((component) => !isPainted(component)) }))
    .filter(({ components }) => components.length > 0);
  return color === null ? others : [...others, { color, components: [...objects] }];
}
