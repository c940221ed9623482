import type { Classification, ObjectRecord, Property, PropertySet, Scalar } from "@/core/models/object-record";

/** One thing that a record says of its object, as text. */
export interface FieldValue {
  /** "Pset_WallCommon.FireRating", or a bare name for what belongs to no set: "Material". */
  readonly field: string;
  readonly value: string;
}

const SIGNIFICANT_DIGITS = 6;

function formatScalar(value: Scalar): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string" || Number.isInteger(value)) return String(value);
  // Drops the noise of 199.99999999997 and keeps three decimals of a survey coordinate.
  return String(Number(Math.abs(value) >= 1000 ? value.toFixed(3) : value.toPrecision(SIGNIFICANT_DIGITS)));
}

/** Empty for a property that has no value. */
export function formatProperty({ value, unit }: Pick<Property, "value" | "unit">): string {
  const text = [value ?? []].flat().map(formatScalar).join(", ").trim();
  return unit && text ? `${text} ${unit}` : text;
}

export function formatClassification({ code, name }: Classification): string {
  return code === name ? code : `${code} ${name}`.trim();
}

export function fieldName(set: PropertySet, property: Property): string {
  return `${set.name}.${property.name}`;
}

/** Objects share their sets and types, so each is formatted once. */
const valuesOfSet = new WeakMap<PropertySet, FieldValue[]>();

function setValues(set: PropertySet): FieldValue[] {
  const values =
    valuesOfSet.get(set) ??
    set.properties.map((property) => ({ field: fieldName(set, property), value: formatProperty(property) }));
  valuesOfSet.set(set, values);
  return values;
}

/** One value a field. An object's own property overrides its type's, as in IFC. */
export function recordValues(record: ObjectRecord): FieldValue[] {
  const joined = (field: string, texts: readonly string[]): FieldValue => ({
    field,
    value: [...new Set(texts)].join(", "),
  });
  const all = [
    ...record.attributes.map((attribute) => ({ field: attribute.name, value: formatProperty(attribute) })),
    ...[...(record.objectType?.propertySets ?? []), ...record.propertySets, ...record.quantitySets].flatMap(setValues),
    { field: "Type name", value: record.objectType?.name ?? "" },
    joined(
      "Material",
      record.materials.map(({ name }) => name),
    ),
    joined("Classification", record.classifications.map(formatClassification)),
    joined("System or zone", record.groups),
  ];
  const byField = new Map<string, FieldValue>();
  for (const entry of all) if (entry.value !== "") byField.set(entry.field, entry);
  return [...byField.values()];
}
