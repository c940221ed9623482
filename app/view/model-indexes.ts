import { queryClient } from "@/app/api/client";
import { objectListQuery } from "@/app/objects/object-lists";
import type { ObjectList } from "@/core/models/object-list";
import { indexModel, type ModelIndex } from "@/core/viewpoints/components";
import type { Component } from "@/core/viewpoints/viewpoint";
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
