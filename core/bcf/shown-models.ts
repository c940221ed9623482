import type { ModelIndex } from "@/core/viewpoints/components";
import { isVisibleByDefault, visibilityIn } from "@/core/viewpoints/components";
import type { Component, Visibility } from "@/core/viewpoints/viewpoint";
import type { HeaderFile } from "./topic";

/** A project's models as BCF names them, by model id. */
export type ModelFiles = ReadonlyMap<string, HeaderFile>;

/** Without its folder, its ending and its punctuation, which change as a file is passed around. */
const nameKey = (name: string | null): string =>
  (name ?? "")
    .toLowerCase()
    .replace(/^.*[\\/]|\.(ifc|ifczip|zip)$/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");

/** A topic's header says which models were open. One that names none of the project's says nothing about them. */
export function modelsLeftOut(header: readonly HeaderFile[], models: ModelFiles): string[] {
  const idsWhere = (test: (file: HeaderFile) => boolean): string[] =>
    [...models].filter(([, file]) => test(file)).map(([id]) => id);
  const named = new Set(
    header.flatMap(({ name, ifcProject }) => {
      const key = nameKey(name);
      // Several files of one project often share its GlobalId, so the name goes first.
      const byName = key ? idsWhere((file) => nameKey(file.name) === key) : [];
      return byName.length > 0 || !ifcProject ? byName : idsWhere((file) => file.ifcProject === ifcProject);
    }),
  );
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
