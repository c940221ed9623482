import { queryClient } from "@/app/shared/api/client";
import { EMPTY_BOX, isEmptyBox, unionBox } from "@/core/geometry/box";
import { type Box, boxToProject } from "@/core/geometry/frames";
import type { ObjectList } from "@/core/models/object-list";
import type { ObjectRef } from "@/core/models/object-ref";
import { indexModel, keysOf, type ModelIndex } from "@/core/viewpoints/components";
import type { Component } from "@/core/viewpoints/viewpoint";
import { objectListQuery } from "./object-lists";
import type { ShownModel } from "./view-state";

const indexes = new WeakMap<ObjectList, ModelIndex>();

export function indexOf(modelId: string, list: ObjectList): ModelIndex {
  const index = indexes.get(list) ?? indexModel(modelId, list);
  indexes.set(list, index);
  return index;
}

export async function loadIndex(model: ShownModel): Promise<ModelIndex> {
  return indexOf(model.modelId, await queryClient.fetchQuery(objectListQuery(model)));
}

/** Loads only the models that the components may mean: of hundreds, usually one or two. */
export function loadIndexesFor(components: readonly Component[], models: readonly ShownModel[]): Promise<ModelIndex[]> {
  const named = new Set(components.map(({ modelId }) => modelId));
  return Promise.all(models.filter(({ modelId }) => named.has(modelId) || named.has(undefined)).map(loadIndex));
}

/** The box around objects in the given revisions, whether or not the viewer draws those yet. */
export async function loadBounds(objects: readonly ObjectRef[], models: readonly ShownModel[]): Promise<Box | null> {
  let bounds = EMPTY_BOX;
  for (const index of await loadIndexesFor(objects, models)) {
    const model = models.find(({ modelId }) => modelId === index.modelId);
    if (!model) continue;
    const { byKey } = await queryClient.fetchQuery(objectListQuery(model));
    for (const key of keysOf(objects, index)) {
      const box = byKey.get(key)?.box;
      if (box) bounds = unionBox(bounds, boxToProject(box, model.placement));
    }
  }
  return isEmptyBox(bounds) ? null : bounds;
}
