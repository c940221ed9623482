/** `values`: every value is as it was. `keys`: every key is there with the same type, whatever its value. */
export type Strictness = "values" | "keys";

function typeOf(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

const show = (value: unknown): string => JSON.stringify(value).slice(0, 200);

function listDifferences(released: unknown[], present: unknown[], strictness: Strictness, path: string): string[] {
  if (strictness === "values") {
    if (released.length !== present.length) return [`${path} had ${released.length} items, and has ${present.length}`];
    return released.flatMap((item, index) => differences(item, present[index], strictness, `${path}[${index}]`));
  }
  // Items may differ in shape, and may come in another order. Each needs one that is like it.
  return released.flatMap((item, index) => {
    const at = `${path}[${index}]`;
    if (present.some((other) => differences(item, other, strictness, at).length === 0)) return [];
    return differences(item, present[index] ?? present[0], strictness, at);
  });
}

/** Where a reader of the released JSON would be let down by the present one. A new key is no difference. */
export function differences(released: unknown, present: unknown, strictness: Strictness, path = "$"): string[] {
  if (present === undefined) return [`${path} is gone`];
  const changed = (): string[] => [`${path} was ${show(released)}, and is ${show(present)}`];
  if (released === null && strictness === "keys") return [];
  if (typeOf(released) !== typeOf(present)) return changed();
  if (Array.isArray(released)) return listDifferences(released, present as unknown[], strictness, path);
  // Such a key holds JSON as text, which its reader parses.
  if (path.endsWith("Json") && typeof released === "string") {
    return differences(JSON.parse(released), JSON.parse(present as string), strictness, `${path}(parsed)`);
  }
  if (typeOf(released) !== "object") return strictness === "values" && released !== present ? changed() : [];
  return Object.entries(released as object).flatMap(([key, value]) =>
    differences(value, (present as Record<string, unknown>)[key], strictness, `${path}.${key}`),
  );
}
