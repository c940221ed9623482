import type { z } from "zod";
import { FIELDS } from "./registry";
import type { FieldDefinition, FieldType } from "./types";

export type Registry = typeof FIELDS;
export type IssueField = keyof Registry;
export type IssueFields = { readonly [Field in IssueField]: z.output<Registry[Field]["schema"]> };

/** The fields whose entries have this shape. */
export type FieldWith<Shape> = { [Field in IssueField]: Registry[Field] extends Shape ? Field : never }[IssueField];
export type FieldOfType<Type extends FieldType> = FieldWith<{ type: Type }>;

export const ISSUE_FIELDS = Object.keys(FIELDS) as IssueField[];

export const definitionOf = (field: IssueField): FieldDefinition => FIELDS[field];

export function hasType<Type extends FieldType>(field: IssueField, ...types: Type[]): field is FieldOfType<Type> {
  return types.some((type) => type === FIELDS[field].type);
}

export function fieldsOfType<Type extends FieldType>(...types: Type[]): FieldOfType<Type>[] {
  return ISSUE_FIELDS.filter((field) => hasType(field, ...types));
}

export function recordOf<Key extends string, Value>(
  keys: readonly Key[],
  read: (key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, read(key)])) as Record<Key, Value>;
}

export const FIELD_LABELS = recordOf(ISSUE_FIELDS, (field): string => FIELDS[field].label);

/** In a layout, stands for all that it does not name. So a new field has a place without being named. */
export const OTHERS = "…";

export function laidOut<Key extends string>(
  keys: readonly Key[],
  layout: readonly (NoInfer<Key> | typeof OTHERS)[],
): Key[] {
  return layout.flatMap((place) => (place === OTHERS ? keys.filter((key) => !layout.includes(key)) : [place as Key]));
}

/** Those that forms, the table, the bulk edit and reports show by their type alone. In the order of the form. */
export const PLAIN_FIELDS = laidOut(fieldsOfType("choice", "choices", "person", "day"), [
  "status",
  "assignee",
  "priority",
  "dueDate",
  OTHERS,
  "labels",
]);
export type PlainField = (typeof PLAIN_FIELDS)[number];

/** What a menu offers for clearing the field. Null where every issue must have a value. */
export function blankLabelOf(field: IssueField): string | null {
  const { schema, blank, blankLabel = "None" } = definitionOf(field);
  return schema.safeParse(blank).success ? blankLabel : null;
}
