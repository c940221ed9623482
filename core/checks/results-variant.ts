import { groupBy } from "@/core/collections";
import { constant, type Style, type Variant } from "@/core/variants/variant";
import type { CheckResult } from "./result";
import { coloredObjects } from "./results-view";

/** Faint, since most results are inside the building. */
const REST: Style = { color: 0xb8bcc4, opacity: 0.1 };

/** Null where none of the results has a place, so that a fault of the file as a whole leaves the model as it is. */
export function resultsVariant(results: readonly CheckResult[]): Variant | null {
  if (!results.some(({ box }) => box)) return null;
  const models = [...groupBy(coloredObjects(results), ({ object }) => object.modelId)].map(([modelId, colored]) => {
    const styles = colored.map(({ object, color }) => [object.key, constant<Style>({ color, opacity: 1 })] as const);
    return [modelId, { objects: new Map(styles) }] as const;
  });
  return { models: new Map(models), rest: REST };
}
