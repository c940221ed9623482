import type { ObjectKey } from "@/core/models/object-ref";
import { constant, type StepFunction, type Style, type Variant } from "@/core/variants/variant";
import { colorsIn, keysOf, type ModelIndex, visibilityIn } from "./components";
import type { Viewpoint, Visibility } from "./viewpoint";

export const XRAY_OPACITY = 0.08;

/** Leaves the object to the variants below: a schedule may still say that it is not built yet. */
const UNTOUCHED = constant<Style>({});
const PRESENT = constant<Style>({ present: true });
const ABSENT = constant<Style>({ present: false });

/** Whether spaces or openings must be named one by one, in every model, to keep them out of the hidden rest. */
export function showsVoidsAmongHidden({ defaultVisible, spaces, openings }: Visibility): boolean {
  return !defaultVisible && (spaces || openings);
}

/** `models` are those that the exceptions name. The viewer's own settings show spaces and openings by default. */
export function visibilityVariant(visibility: Visibility, models: readonly ModelIndex[]): Variant | null {
  if (visibility.defaultVisible && visibility.exceptions.length === 0) return null;
  const hidden: Style = visibility.xray ? { opacity: XRAY_OPACITY } : { present: false };
  const hiddenElement = constant(hidden);

  function stylesOf(model: ModelIndex): Map<ObjectKey, StepFunction<Style>> {
    const isVisible = visibilityIn(visibility, model);
    const keys = keysOf(visibility.exceptions, model);
    if (showsVoidsAmongHidden(visibility)) for (const [key, kind] of model.kinds) if (kind !== "element") keys.add(key);
    const styleOf = (key: ObjectKey): StepFunction<Style> => {
      if (model.kinds.get(key) === "element") return isVisible(key) ? UNTOUCHED : hiddenElement;
      return isVisible(key) ? PRESENT : ABSENT;
    };
    return new Map([...keys].map((key) => [key, styleOf(key)]));
  }

  return {
    models: new Map(models.map((model) => [model.modelId, { objects: stylesOf(model) }])),
    rest: visibility.defaultVisible ? undefined : hidden,
  };
}

export function coloringVariant(coloring: Viewpoint["coloring"], models: readonly ModelIndex[]): Variant | null {
  if (coloring.length === 0) return null;
  const stylesOf = (model: ModelIndex): Map<ObjectKey, StepFunction<Style>> =>
    new Map([...colorsIn(coloring, model)].map(([key, color]) => [key, constant(color)]));
  return { models: new Map(models.map((model) => [model.modelId, { objects: stylesOf(model) }])) };
}
