import type { ModelIndex } from "@/core/viewpoints/components";
import { isVisibleByDefault, visibilityIn } from "@/core/viewpoints/components";
import type { Component, Visibility } from "@/core/viewpoints/viewpoint";
import type { HeaderFile } from "./topic";

export interface ModelFile extends HeaderFile {
  /** Some tools name a file as it lies on the disk, and not as its own header does. */
  readonly uploadedAs?: string;
}

/** A project's models as BCF names them, by model id. */
export type ModelFiles = ReadonlyMap<string, ModelFile>;

/** Without its folder, its ending and its punctuation, which change as a file is passed around. */
const nameKey = (name: string | null | undefined): string =>
  (name ?? "")
    .toLowerCase()
    .replace(/^.*[\\/]|\.(ifc|ifczip|zip)$/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");

function narrowed<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  return items.some(test) ? items.filter(test) : items;
}

/** The ids of the models that a header names, in its order. */
export function namedModels(header: readonly HeaderFile[], models: ModelFiles): string[] {
  return header.flatMap(({ name, date, ifcProject }) => {
    const key = nameKey(name);
    const byName = [...models].filter(
      ([, file]) => key && [file.name, file.uploadedAs].some((own) => nameKey(own) === key),
    );
    // Several files of one project often share its GlobalId, so the name goes first. Revit even gives them one name.
    const found =
      byName.length > 0 ? byName : [...models].filter(([, file]) => ifcProject && file.ifcProject === ifcProject);
    const ofProject = narrowed(found, ([, file]) => file.ifcProject === ifcProject);
    return narrowed(ofProject, ([, file]) => date !== null && file.date?.getTime() === date.getTime()).map(
      ([id]) => id,
    );
  });
}

/** A topic's header says which models were open. One that names none of the project's says nothing about them. */
export function modelsLeftOut(header: readonly HeaderFile[], models: ModelFiles): string[] {
  const named = new Set(namedModels(header, models));
  return named.size === 0 ? [] : [...models.keys()].filter((id) => !named.has(id));
}

/** The same objects shown, with the opposite default where that takes fewer exceptions. */
export function withShorterList(visibility: Visibility, models: readonly ModelIndex[]): Visibility {
  // An imported list may name objects that no model here has, and turning it round would lose those.
  if (visibility.exceptions.some(({ modelId }) => !modelId)) return visibility;
  const turned = { ...visibility, defaultVisible: !visibility.defaultVisible };
  const exceptions: Component[] = [];
  for (const model of models) {
    const isVisible = visibilityIn(visibility, model);
    for (const [key, kind] of model.kinds) {
      if (isVisible(key) !== isVisibleByDefault(turned, kind)) exceptions.push({ modelId: model.modelId, key });
    }
  }
  return exceptions.length < visibility.exceptions.length ? { ...turned, exceptions } : visibility;
}
