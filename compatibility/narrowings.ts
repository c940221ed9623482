import type { z } from "zod";

export type JsonSchema = z.core.JSONSchema.JSONSchema;
type Part = JsonSchema | boolean | undefined;

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"] as const;
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"] as const;
/** Whether one of these takes in all of another cannot be worked out, so any change counts. */
const OPAQUE = ["pattern", "format", "multipleOf", "allOf", "not", "$ref"] as const;

/** The schema as a list of alternatives, each with one type and at most one value. */
function alternatives(schema: Part): JsonSchema[] {
  if (schema === false) return [];
  if (schema === true || schema === undefined) return [{}];
  const union = schema.anyOf ?? schema.oneOf;
  if (union) return union.flatMap(alternatives);
  if (schema.enum) return schema.enum.map((value) => ({ ...schema, enum: undefined, const: value }));
  return [schema.type].flat().map((type) => ({ ...schema, type }));
}

function ofScalar(old: JsonSchema, now: JsonSchema, path: string): string[] {
  const bound = (schema: JsonSchema, key: string, open: number): number => Number(schema[key] ?? open);
  const tightened = [
    ...LOWER_BOUNDS.filter((key) => bound(now, key, -Infinity) > bound(old, key, -Infinity)),
    ...UPPER_BOUNDS.filter((key) => bound(now, key, Infinity) < bound(old, key, Infinity)),
    ...OPAQUE.filter((key) => key in now && JSON.stringify(now[key]) !== JSON.stringify(old[key])),
  ];
  return tightened.map((key) => `${path} has a new ${key}: ${JSON.stringify(now[key])}`);
}

function ofObject(old: JsonSchema, now: JsonSchema, path: string): string[] {
  const required = (now.required ?? []).filter((key) => !old.required?.includes(key));
  return [
    ...required.map((key) => `${path}.${key} is now required`),
    // An unknown key is dropped without a word, so a key that is no longer named counts as refused.
    ...Object.entries(old.properties ?? {}).flatMap(([key, value]) => {
      const present = now.properties?.[key] ?? now.additionalProperties;
      return present ? narrowings(value, present, `${path}.${key}`) : [`${path}.${key} is gone`];
    }),
    ...narrowings(old.propertyNames, now.propertyNames, `${path} (its keys)`),
    ...narrowings(old.additionalProperties, now.additionalProperties, `${path}.*`),
  ];
}

function ofArray(old: JsonSchema, now: JsonSchema, path: string): string[] {
  const itemAt = (schema: JsonSchema, index: number): Part => schema.prefixItems?.[index] ?? (schema.items as Part);
  const places = Math.max(old.prefixItems?.length ?? 0, now.prefixItems?.length ?? 0) + 1;
  return Array.from({ length: places }, (_, index) =>
    narrowings(itemAt(old, index), itemAt(now, index), `${path}[${index}]`),
  ).flat();
}

function ofAlternative(old: JsonSchema, now: JsonSchema, path: string): string[] | undefined {
  const isSameType = !now.type || now.type === old.type || (now.type === "number" && old.type === "integer");
  if (!isSameType || (now.const !== undefined && now.const !== old.const)) return undefined;
  if (now.type === "object") return [...ofScalar(old, now, path), ...ofObject(old, now, path)];
  return [...ofScalar(old, now, path), ...(now.type === "array" ? ofArray(old, now, path) : [])];
}

/** The ways in which the present schema refuses or ignores input that the released one took. */
export function narrowings(released: Part, present: Part, path = "input"): string[] {
  return alternatives(released).flatMap((old) => {
    const candidates = alternatives(present).map((now) => ofAlternative(old, now, path));
    const [nearest] = candidates.filter((found) => found !== undefined).sort((a, b) => a.length - b.length);
    return nearest ?? [`${path} no longer takes ${JSON.stringify(old.const) ?? old.type ?? "any value"}`];
  });
}
